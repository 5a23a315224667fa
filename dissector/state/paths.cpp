#include "dissector/state/paths.h"

#include "dissector/state/verdicts.h"

namespace rsvp_attr {
namespace {

constexpr std::uint32_t default_refresh_ms = 30'000; // RFC 2205 section 3.7

std::span<const Hop> readable_hops(const Message& message, std::uint32_t index) {
    const Route* route = message.route(index);
    return route != nullptr && route->sound() ? message.hops_of(*route) : std::span<const Hop>{};
}

/// Of any age: with refresh reduction, a Path that is repeated after hours is no new request.
FlagWord standing_request(const Leaf& leaf) {
    FlagWord flags = 0;
    for (const Link& link : leaf.links) {
        flags |= link.ended ? 0 : link.request.asked();
    }
    return flags;
}

} // namespace

PathFollower::PathFollower(Network& network, const Arrival& path, PathRoutes& routes)
    : network_(network), path_(path), sender_(path.message.descriptors.front()),
      request_(path.message.request()), routes_(routes) {
    const Message& message = path.message;
    routes.recorded.assign(readable_hops(message, sender_.rro));
    routes.ahead.assign(readable_hops(
        message, sender_.leaf_count != 0 ? message.leaves[sender_.first_leaf].explicit_route : none));
    note_request(network.lsp(path.subject().lsp));
}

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

std::optional<PathOnLink> PathFollower::follow(std::uint32_t named_leaf) {
    const Subject subject = path_.subject(0, named_leaf);
    if (!request_) {
        forget_link(subject.leaf);
        return std::nullopt;
    }
    Leaf& leaf = network_.leaf(subject.leaf);
    const FlagWord asked_before = standing_request(leaf);
    Link* link = leaf.link(path_.message.hop);
    if (link == nullptr) {
        link = network_.add_link(leaf, path_.message.hop);
        if (link == nullptr) {
            return std::nullopt;
        }
        link->request = *request_; // A first Path is no change.
    }
    const bool first_path = link->ended;
    update(*link, named_leaf);
    network_.raise(subject.leaf, *link, sender_.sub_group);
    record_request(leaf, asked_before, path_.time);
    leaf.status.torn_down = false;
    return PathOnLink{path_, subject, leaf, *link, first_path};
}

/// After a Path whose request cannot be read, it is as if none had been seen on that link.
void PathFollower::forget_link(LeafIndex index) {
    Leaf& leaf = network_.leaf(index);
    if (Link* link = leaf.link(path_.message.hop)) {
        network_.end(index, *link);
        leaf.links.erase(leaf.links.begin() + (link - leaf.links.data()));
    }
    if (!leaf.stands()) {
        leaf.status.non_php = leaf.status.oob = Verdict::unknown;
    }
    leaf.status.torn_down = false;
}

void PathFollower::update(Link& link, std::uint32_t named_leaf) {
    const Message& message = path_.message;
    const Time old_lifetime = link.lifetime();
    const bool changed = link.request.asked() != request_->asked();
    link.seen = path_.time;
    link.refresh_ms = message.refresh_ms != 0 ? message.refresh_ms : default_refresh_ms;
    link.frame = path_.frame;
    link.turn = network_.next_turn();
    link.request = *request_;
    if (changed) {
        link.settled = link.seen + std::max(link.lifetime(), old_lifetime);
    }
    if (changed || link.ended) {
        link.request_frame = link.frame;
    }
    const Route* ero = message.route(message.leaves[named_leaf].explicit_route);
    link.egress_control = ero != nullptr && ero->ends_in_label;
    link.label_kind = message.label_kind;
    link.had_rro = sender_.rro != none;
    link.first_leaf = named_leaf == sender_.first_leaf;
    if (!link.routes || *link.routes != routes_) {
        if (!shared_routes_) {
            shared_routes_ = std::make_shared<const PathRoutes>(routes_);
        }
        link.routes = shared_routes_;
    }
}

void follow_path_tear(Network& network, const Arrival& tear, LeafIndex index) {
    Leaf& leaf = network.leaf(index);
    if (Link* link = leaf.link(tear.message.hop)) {
        network.end(index, *link);
    }
    leaf.status.torn_down = !leaf.stands();
}

} // namespace rsvp_attr
