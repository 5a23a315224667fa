#include "dissector/state/paths.h"

#include "dissector/state/disputes.h"
#include "dissector/state/life.h"
#include "dissector/state/verdicts.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

/// Of any age: with refresh reduction, a Path that is repeated after hours is no new request.
FlagWord standing_request(const Leaf& leaf) {
    FlagWord flags = 0;
    for (const Link& link : leaf.links) {
        flags |= link.ended ? 0 : link.asked();
    }
    return flags;
}

/// What was seen before a link's first Path may show that Path to be a change.
void note_challenges(const Leaf& leaf, Link& link) {
    link.request_challenged = std::ranges::any_of(leaf.links, [&](const Link& other) {
        return other.has_path() && other.differs_from(link) && !other.upstream_of(link);
    });
    link.answer_challenged = link.request_challenged || leaf.status.label.null ||
                             (link.answered && (link.asked() & ~link.echoed) != 0);
}

} // namespace

PathFollower::PathFollower(Network& network, const Arrival& path)
    : network_(network), path_(path), sender_(path.message.descriptors.front()),
      id_(LinkId::of(path.message, path.destination)), ids_(network.kept(), path),
      request_(path.message.request()) {}

void PathFollower::note_request(Lsp& lsp) const {
    const bool asks_oob = request_ && (request_->flags & flag_oob) != 0;
    if (lsp.standing_links == 0) {
        lsp.oob_frame = no_frame;
    }
    if (asks_oob && lsp.oob_frame == no_frame) {
        lsp.oob_frame = path_.frame;
        lsp.oob_asked = path_.time;
    }
    lsp.path_seen = true;
    lsp.may_have_asked_oob = lsp.may_have_asked_oob || asks_oob || !request_;
}

bool PathFollower::admits(LeafIndex leaf) const {
    const std::vector<Link>& links = network_.leaf(leaf).links;
    const auto found = std::ranges::find(links, id_, &Link::id);
    return ids_.admits(found != links.end() ? &*found : nullptr);
}

/// A link that was known by its Resv alone may not have shown its whole id.
Link* PathFollower::find_link(Leaf& leaf) const {
    auto found = std::ranges::find(leaf.links, id_, &Link::id);
    if (found == leaf.links.end()) {
        found = std::ranges::find_if(leaf.links,
                                     [&](const Link& link) { return !link.has_path() && link.id.fits(id_); });
    }
    if (found == leaf.links.end()) {
        return network_.add_link(leaf, id_);
    }
    found->id = id_;
    return &*found;
}

std::optional<PathOnLink> PathFollower::follow(std::uint32_t named_leaf) {
    const Subject subject = path_.subject(0, named_leaf);
    Leaf& leaf = network_.leaf(subject.leaf);
    note_request(network_.lsp(subject.lsp));
    if (!path_.message.name.empty()) {
        network_.name_leaf(leaf, path_.message.name.chars());
    }
    Link* link = find_link(leaf);
    if (link == nullptr) {
        return std::nullopt;
    }
    if (!request_) {
        forget_path(subject.leaf, *link);
        return std::nullopt;
    }
    const FlagWord asked_before = standing_request(leaf);
    const bool first_path = link->ended;
    const bool first_ever = !link->has_path();
    update(leaf, *link, named_leaf);
    network_.install_path(subject.leaf, *link, sender_.sub_group);
    open_link(network_, leaf, *link, path_);
    record_request(leaf, asked_before, path_.time);
    record_proofs(leaf, *link);
    return PathOnLink{path_, subject, leaf, *link, first_path, first_ever};
}

/// After a Path whose request cannot be read, it is as if none had been seen on that link.
void PathFollower::forget_path(LeafIndex index, Link& link) {
    Leaf& leaf = network_.leaf(index);
    network_.remove_path(index, link);
    ids_.release(link);
    link.frame = no_frame;
    link.terms = {};
    link.first_leaf = false;
    open_link(network_, leaf, link, path_);
    if (!leaf.stands()) {
        leaf.status.non_php = leaf.status.oob = Verdict::unknown;
    }
}

Terms PathFollower::terms_for(std::uint32_t named_leaf) const {
    constexpr FlagWord relevant = rfc6511_flags | flag_stitching;
    const Route* ero = path_.message.route(path_.message.leaves[named_leaf].explicit_route);
    return {.request = {request_->flags & relevant, request_->in_class_197 & rfc6511_flags},
            .label_kind = path_.message.label_kind,
            .has_rro = sender_.rro != none,
            .egress_control = ero != nullptr && ero->ends_in_label};
}

void PathFollower::update(const Leaf& leaf, Link& link, std::uint32_t named_leaf) {
    const Terms terms = terms_for(named_leaf);
    const Time old_lifetime = link.lifetime();
    const bool changed = link.has_path() && link.terms != terms; // A first Path is no change.
    if (link.torn && link.has_path()) {
        link.answered = false; // The reservation went with the PathTear, so the next Resv refreshes nothing.
    }
    link.refresh_ms = path_.message.refresh_ms != 0 ? path_.message.refresh_ms : Link::default_refresh_ms;
    if (changed) {
        link.asked_before = link.asked();
        // With MESSAGE_IDs a change is resent until it is acknowledged, so it does not wait for a refresh.
        const Time lifetime = std::max(link.lifetime(), old_lifetime);
        link.settled = path_.time + (path_.message.id ? std::min(lifetime, spreading_time) : lifetime);
    }
    if (changed || link.ended || link.void_path()) {
        link.first_terms = link.request_frame == no_frame;
        link.disputes.reset();
        link.request_frame = path_.frame;
        link.since = path_.time;
    }
    link.terms = terms;
    link.seen = path_.time;
    link.seen_in = path_.frame;
    link.frame = path_.repeated != nullptr ? link.frame : path_.frame;
    confirm_disputes(link, path_, ids_.hold(link));
    link.sequence = network_.next_sequence();
    link.first_leaf = named_leaf == sender_.first_leaf;
    const Route* ero = path_.message.route(path_.message.leaves[named_leaf].explicit_route);
    link.last_hop =
        link.first_leaf && ero != nullptr && ero->sound() && ero->hop_count == 1 && !ero->has_loose_hop;
    link.routes = path_.numbering.routes;
    if (link.first_terms && link.request_frame == path_.frame) {
        note_challenges(leaf, link);
    }
}

} // namespace rsvp_attr
