#include "dissector/state/life.h"

#include "dissector/state/message_id_tracker.h"
#include "dissector/state/silence.h"
#include "dissector/state/traffic.h"
#include "dissector/state/transit.h"

#include <algorithm>
#include <utility>

namespace rsvp_attr {
namespace {

/// A PathTear so soon after a PathErr is the ingress's answer to it.
constexpr Time tear_follows_error = std::chrono::seconds(10);

/// Takes the leaf's state from its links.
void update_state(Leaf& leaf, const PacketInfo& now) {
    const Link* link = leaf.links.deciding(now.time);
    const State state = link != nullptr ? shown(current_state(*link)) : State::unknown;
    if (state == State::up && leaf.status.state != State::up) {
        leaf.up_frame = now.frame;
        leaf.up_since = now.time;
        leaf.oob_timed_out = leaf.oob_timed_out && leaf.status.state != State::failed;
    }
    leaf.first_frame = leaf.first_frame == no_frame ? now.frame : leaf.first_frame;
    leaf.status.state = state;
    leaf.status.torn_down = link != nullptr && link->torn();
}

/// The leaf's latest PathErr, if it came within `window`, and since the link last changed.
std::optional<Failure> recent_error(const Leaf& leaf, const Link& link, Time window, Time now) {
    const PathError& error = leaf.path_error;
    return error.frame > link.changed_in && abs(now - error.time) <= window
               ? std::optional(Failure{.error = error.index, .error_in = error.frame})
               : std::nullopt;
}

/// `why` is what the packet says of a failure, should the event be one.
void apply(Network& network, LeafIndex index, Link& link, LinkEvent event, const PacketInfo& now,
           const Failure& why = {}) {
    Leaf& leaf = network.leaf(index);
    const Transition next = next_state(link.state, event);
    if (next.cause) {
        const bool unexplained = next.cause == Cause::torn || next.cause == Cause::timed_out;
        const auto error = unexplained ? recent_error(leaf, link, link.lifetime(), now.time) : std::nullopt;
        link.failure = error.value_or(why);
        link.failure.cause = error ? Cause::error : *next.cause;
    }
    if (next.cause || is_ended(next.state)) {
        link.resv.installed = false;
        unbind_label(network.grants(), link, now.frame);
    }
    if (shown(std::exchange(link.state, next.state)) != shown(next.state)) {
        link.state_sequence = network.next_sequence();
        link.changed = now.time;
        link.changed_in = now.frame;
        if (link.neighbour != nullptr && (next.state == LinkState::pending || next.state == LinkState::up)) {
            link.neighbour->add(index);
        }
    }
    update_state(leaf, now);
}

/// An answer shows the far end of a link better than an ERO does.
void set_far_end(Network& network, LeafIndex index, Link& link, const PacketInfo& packet,
                 const Address& far_end) {
    if (link.neighbour != nullptr && link.far_end() == far_end &&
        link.neighbour->near_end.address == link.id.hop) {
        return;
    }
    link.neighbour =
        network.neighbours().link(packet.scoped(link.id.hop), far_end, link.id.interface_hash != 0);
    if (link.neighbour != nullptr && (link.state == LinkState::pending || link.state == LinkState::up)) {
        link.neighbour->add(index);
    }
}

/// What one life of an LSP showed says nothing of the next.
void forget_life(Network& network, Leaf& leaf, Frame now) {
    leaf.status.label = {};
    leaf.status.ping = Ping::never;
    leaf.answered_ping = now;
    for (Link& link : leaf.links) {
        link.label_use.restart(network.grants());
    }
}

/// The link that an upstream message is on, unless the message is out of date.
Link* link_for(Network& network, LeafIndex index, const Arrival& arrival) {
    Link* link =
        network.lsps().link_of(network.leaf(index), LinkId::of(arrival.message, arrival.destination));
    if (link == nullptr || link->torn() || !MessageIdTracker(network.kept(), arrival).admits(link)) {
        return nullptr;
    }
    if (!link->resv.seen()) {
        set_far_end(network, index, *link, arrival, arrival.sender());
    }
    return link;
}

const Link* follow_path_error(Network& network, const Arrival& arrival, LeafIndex index, const Failure& why) {
    Leaf& leaf = network.leaf(index);
    const ErrorSpec& error = arrival.message.error;
    const Link* known = leaf.links.find(LinkId::of(arrival.message, arrival.destination));
    if (known == nullptr || !known->path.content.detour) {
        if (error.is(error_notify, notify_locally_repaired)) {
            leaf.repaired_by = why;
        } else if (!error.is_notice() && why.error_in != no_frame) {
            leaf.path_error = {arrival.time, why.error, arrival.frame};
        }
    }
    const bool pending = (known != nullptr ? shown(known->state) : leaf.status.state) == State::pending;
    if (!error.path_state_removed() && (error.is_notice() || !(pending || error.is_preemption()))) {
        return nullptr;
    }
    Link* link = link_for(network, index, arrival);
    if (link == nullptr) {
        return nullptr;
    }
    if (pending) { // A link that shows the refusal had the Path, whether or not that was captured.
        link->state = next_state(link->state, LinkEvent::path).state;
    }
    if (!error.is_notice()) {
        apply(network, index, *link, error.is_preemption() ? LinkEvent::preemption : LinkEvent::path_error,
              arrival, why);
    }
    if (error.path_state_removed()) {
        network.remove_path(index, *link);
        MessageIdTracker(network.kept(), arrival).release_both(*link);
        apply(network, index, *link, LinkEvent::path_state_removed, arrival, why);
    }
    return link;
}

} // namespace

void catch_up(Link& link, const Arrival& arrival) {
    link.state = state_before(link, arrival);
    if (arrival.message.type != msg_resv) {
        count_silence(link, arrival.time);
    }
}

bool open_link(Network& network, LeafIndex index, Link& link, const Arrival& path) {
    Leaf& leaf = network.leaf(index);
    leaf.oob_timed_out = leaf.oob_timed_out && !leaf.status.torn_down;
    const auto leaf_has_ended = [&] {
        const Link* deciding = leaf.links.deciding(path.time);
        return deciding != nullptr && is_ended(deciding->state);
    };
    const bool begins = link.state != LinkState::pending &&
                        next_state(link.state, LinkEvent::path).state == LinkState::pending;
    const bool had_ended = begins && leaf_has_ended();
    if (begins) {
        const bool again = is_ended(link.state);
        // A message with a MESSAGE_ID is sent whole when it is new, and is then only listed.
        link.life = {path.time, path.time, 1, again, again || (path.message.id && path.repeated == nullptr)};
        link.resv.installed = false;
        if (again) {
            link.label_use.restart(network.grants());
        }
    }
    if (link.neighbour == nullptr || !link.replied()) {
        set_far_end(network, index, link, path, path.message.next_hop());
    }
    apply(network, index, link, LinkEvent::path, path);
    if (const std::optional<LinkEvent> silence = silence_at_path(link, path.time)) {
        apply(network, index, link, *silence, path);
    }
    if (!had_ended || leaf_has_ended()) {
        return false;
    }
    forget_life(network, leaf, path.frame);
    return true;
}

Link& answer_link(Network& network, Link& link, const Arrival& resv, std::uint32_t descriptor,
                  std::uint32_t named_leaf) {
    const Message& message = resv.message;
    const LeafIndex index = resv.subject(descriptor, named_leaf).leaf;
    Leaf& leaf = network.leaf(index);
    ResvContent& content = link.resv.content;
    catch_up(link, resv);
    const MplsLabel label = message.descriptors[descriptor].label.value();
    const bool same_label = std::exchange(content.label, label) == label;
    const bool repeated = link.resv.repeated_by(resv.numbering.digest);
    if (!repeated) {
        const Route* route = message.route(message.leaves[named_leaf].recorded_route);
        const bool readable = route != nullptr && route->sound();
        const Bytes object = readable ? route->object : Bytes{};
        const AttributesIndex attributes = network.attributes().of_resv(message, descriptor);
        if (!link.resv.installed || link.resv.voided() || attributes != content.attributes ||
            object.chars() != content.route.bytes().chars()) {
            link.resv.proof.restart(resv.frame, resv.time);
            content.route = RecordedRoute(object);
            content.attributes = attributes;
        }
        const bool in_use = readable && std::ranges::any_of(message.hops_of(*route), &Hop::protection_in_use);
        if (std::exchange(content.protection_in_use, in_use) && !in_use) {
            leaf.repaired_by = {}; // The traffic is back on its own route.
        }
        set_far_end(network, index, link, resv, resv.sender());
    }
    note_refresh(link.resv, resv);
    link.resv.installed = true;
    link.life.silent_since = resv.time;
    Link& placed = repeated ? link : leaf.links.reorder(link);
    if (!repeated) {
        learn_routers(network, leaf, placed);
    }
    if (placed.resv.proof.original && placed.resv.proof.since_in == resv.frame) {
        challenge_first_resv(network, leaf, placed);
    }
    apply(network, index, placed, same_label ? LinkEvent::resv_with_same_label : LinkEvent::resv, resv);
    return placed;
}

const Link* follow_path_tear(Network& network, const Arrival& tear, LeafIndex index) {
    Leaf& leaf = network.leaf(index);
    Link* link = network.lsps().link_of(leaf, LinkId::of(tear.message, tear.destination));
    const MessageIdTracker ids(network.kept(), tear);
    // A leaf that has moved to another sub-group is not torn with its old one (RFC 4875 section 14.2).
    if (link == nullptr || !ids.admits(link) ||
        (link->path.installed &&
         link->path.content.sub_group != tear.message.descriptors.front().sub_group)) {
        return nullptr;
    }
    catch_up(*link, tear);
    if (const std::optional<Failure> error = recent_error(leaf, *link, tear_follows_error, tear.time)) {
        apply(network, index, *link, LinkEvent::fatal_error, tear, *error);
    } else if (const std::optional<LinkEvent> silence = silence_at_tear(*link, tear.time)) {
        apply(network, index, *link, *silence, tear);
    }
    ids.release_both(*link);
    network.remove_path(index, *link);
    apply(network, index, *link, LinkEvent::path_tear, tear);
    return link;
}

const Link* follow_resv_tear(Network& network, const Arrival& tear, LeafIndex index) {
    Link* link = link_for(network, index, tear);
    if (link != nullptr) {
        MessageIdTracker(network.kept(), tear).release_resv(*link);
        apply(network, index, *link, LinkEvent::resv_tear, tear);
    }
    return link;
}

const Link* follow_error(Network& network, const Arrival& arrival, LeafIndex index) {
    Leaf& leaf = network.leaf(index);
    const ErrorSpec& error = arrival.message.error;
    network.note_error(leaf, {Address(error.node), error.code(), error.value()}, arrival.frame);
    leaf.oob_timed_out = leaf.oob_timed_out || error.oob_timeout();
    // Past the limit on errors, this one was not kept.
    const Failure why{.error = leaf.status.last_error,
                      .error_in = leaf.status.last_error_in == arrival.frame ? arrival.frame : no_frame};
    if (arrival.message.type == msg_path_err) {
        return follow_path_error(network, arrival, index, why);
    }
    Link* link = arrival.message.type == msg_resv_err && error.is(error_routing, routing_unacceptable_label)
                     ? leaf.links.find(LinkId::of(arrival.message, arrival.destination))
                     : nullptr;
    if (link != nullptr) {
        apply(network, index, *link, LinkEvent::label_error, arrival, why);
    }
    return link;
}

/// The error goes to the ingress, and so holds for every link on which the Path waits.
const Link* follow_unreachable(Network& network, const PacketInfo& icmp, LeafIndex index) {
    const Link* first = nullptr;
    for (Link& link : network.leaf(index).links) {
        if (link.state == LinkState::pending && !link.path.content.detour) {
            apply(network, index, link, LinkEvent::path_error, icmp,
                  {.suspects = network.keep_suspects({icmp.source})});
            first = first != nullptr ? first : &link;
        }
    }
    return first;
}

const Link* follow_lost_neighbour(Network& network, const PacketInfo& hello, const LostNeighbour& lost,
                                  Neighbour& neighbour, LeafIndex index) {
    Leaf& leaf = network.leaf(index);
    const auto link = std::ranges::find_if(leaf.links, [&](const Link& each) {
        const LinkState state = state_before(each, hello);
        return each.neighbour == &neighbour && (state == LinkState::pending || state == LinkState::up);
    });
    if (link == leaf.links.end()) {
        return nullptr;
    }
    if (leaf.on_backup() || link->changed > lost.lost_by) {
        neighbour.add(index);
        return nullptr;
    }
    RouterList suspects = lost.suspects;
    if (suspects.back() == link->id.hop) {
        std::ranges::reverse(suspects);
    }
    apply(network, index, *link, LinkEvent::neighbour_lost, hello,
          {.suspects = network.keep_suspects(suspects)});
    return &*link;
}

} // namespace rsvp_attr
