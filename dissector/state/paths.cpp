#include "dissector/state/paths.h"

#include "dissector/state/disputes.h"
#include "dissector/state/life.h"
#include "dissector/state/transit.h"
#include "dissector/state/verdicts.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

/// Of any age: with refresh reduction, a Path that is repeated after hours is no new request.
FlagWord standing_request(const Leaf& leaf) {
    FlagWord flags = 0;
    for (const Link& link : leaf.links) {
        flags |= link.path.installed ? link.asked() : 0;
    }
    return flags;
}

/// What was seen before a link's first Path may show that Path to be a change.
void note_challenges(const Leaf& leaf, Link& link) {
    using enum Contradiction::About;
    const bool other_request = std::ranges::any_of(leaf.links, [&](const Link& other) {
        return other.has_path() && other.differs_from(link) && !other.upstream_of(link);
    });
    const std::optional<FlagWord>& echoed = link.resv.content.echoed;
    if (other_request) {
        link.path.proof.challenge(request);
    }
    if (other_request || leaf.status.label.null || (echoed && (link.asked() & ~*echoed) != 0)) {
        for (const Contradiction::About answer : {non_php_echo, oob_echo, label}) {
            link.path.proof.challenge(answer);
        }
    }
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
    const Links& links = network_.leaf(leaf).links;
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
        return network_.lsps().add_link(leaf, id_);
    }
    found->id = id_;
    return &*found;
}

std::optional<PathOnLink> PathFollower::follow(std::uint32_t named_leaf) {
    const Subject subject = path_.subject(0, named_leaf);
    Leaf& leaf = network_.leaf(subject.leaf);
    note_request(network_.lsp(subject.lsp));
    if (!path_.message.name.empty()) {
        network_.lsps().name_leaf(leaf, path_.message.name.chars());
    }
    Link* link = find_link(leaf);
    if (link == nullptr) {
        return std::nullopt;
    }
    catch_up(*link, path_);
    if (!request_) {
        forget_path(subject.leaf, *link);
        return std::nullopt;
    }
    const FlagWord asked_before = standing_request(leaf);
    const bool first_path = !link->path.installed;
    const bool changed = !link->path.repeated_by(path_.numbering.digest);
    const bool first_ever = !link->has_path();
    link = &update(leaf, *link, named_leaf);
    network_.install_path(subject.leaf, *link, sender_.sub_group);
    const bool new_life = open_link(network_, subject.leaf, *link, path_);
    record_request(leaf, new_life ? 0 : asked_before, path_.time);
    record_proofs(leaf, *link);
    if (changed) {
        learn_routers(network_, leaf, *link);
    }
    return PathOnLink{path_, subject, leaf, *link, first_path, first_ever};
}

/// After a Path whose request cannot be read, it is as if none had been seen on that link.
void PathFollower::forget_path(LeafIndex index, Link& link) {
    Leaf& leaf = network_.leaf(index);
    network_.remove_path(index, link);
    ids_.release_both(link);
    link.path.message_in = no_frame;
    link.path.refreshed_in = path_.frame;
    link.path.refreshed = path_.time;
    link.path.content.parameters = {};
    link.path.content.first_leaf = false;
    open_link(network_, index, link, path_);
    if (!leaf.stands()) {
        leaf.status.non_php = leaf.status.oob = Verdict::unknown;
    }
}

PathParameters PathFollower::parameters_for(std::uint32_t named_leaf) const {
    constexpr FlagWord relevant = rfc6511_flags | flag_stitching;
    const Route* ero = path_.message.route(path_.message.leaves[named_leaf].explicit_route);
    return {.request = {request_->flags & relevant, request_->in_class_197 & rfc6511_flags},
            .label_kind = path_.message.label_kind,
            .has_rro = sender_.rro != none,
            .egress_control = ero != nullptr && ero->ends_in_label};
}

Link& PathFollower::update(Leaf& leaf, Link& link, std::uint32_t named_leaf) {
    PathState& state = link.path;
    const bool repeated = state.repeated_by(path_.numbering.digest);
    if (repeated) {
        note_refresh(state, path_);
    } else {
        replace_content(link, named_leaf);
    }
    const bool same_id = ids_.hold(state);
    confirm_disputes(state.proof, path_, same_id);
    confirm_disputes(state.attributes_proof, path_, same_id);
    leaf.status.attributes = state.content.attributes;
    link.path_sequence = network_.next_sequence();
    if (state.proof.original && state.proof.since_in == path_.frame) {
        note_challenges(leaf, link);
        challenge_first_attributes(leaf, link);
    }
    return repeated ? link : leaf.links.reorder(link);
}

void PathFollower::replace_content(Link& link, std::uint32_t named_leaf) const {
    PathState& state = link.path;
    PathContent& content = state.content;
    const PathParameters parameters = parameters_for(named_leaf);
    const Time old_lifetime = state.lifetime();
    const bool changed = link.has_path() && content.parameters != parameters; // A first Path is no change.
    if (is_ended(link.state) && link.has_path()) {
        link.resv
            .content = {}; // The reservation went with the last life, so the next Resv refreshes nothing.
    }
    note_refresh(state, path_);
    if (changed) {
        content.asked_before = link.asked();
        // With MESSAGE_IDs a change is resent until it is acknowledged, so it does not wait for a refresh.
        const Time lifetime = std::max(state.lifetime(), old_lifetime);
        state.proof.settled = path_.time + (path_.message.id ? std::min(lifetime, spreading_time) : lifetime);
    }
    if (changed || !state.installed || state.voided()) {
        state.proof.restart(path_.frame, path_.time);
    }
    if (content.attributes != path_.numbering.attributes || !state.installed || state.voided()) {
        state.attributes_proof.restart(path_.frame, path_.time);
    }
    content.attributes = path_.numbering.attributes;
    content.required_of_hops = path_.numbering.required_of_hops;
    content.parameters = parameters;
    content.first_leaf = named_leaf == sender_.first_leaf;
    const Route* ero = path_.message.route(path_.message.leaves[named_leaf].explicit_route);
    content.last_hop =
        content.first_leaf && ero != nullptr && ero->sound() && ero->hop_count == 1 && !ero->has_loose_hop;
    content.detour = path_.message.detour;
    content.routes = path_.numbering.routes;
}

} // namespace rsvp_attr
