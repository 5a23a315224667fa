#include "dissector/state/life.h"

#include "dissector/state/message_id_tracker.h"
#include "dissector/state/traffic.h"

namespace rsvp_attr {
namespace {

void set_state(Network& network, Leaf& leaf, Link& link, State state, const PacketInfo& now) {
    if (link.state != state) {
        link.state = state;
        link.state_sequence = network.next_sequence();
    }
    update_state(leaf, now);
}

const Link* fail(Network& network, Leaf& leaf, const Arrival& arrival) {
    Link* link = network.link_of(leaf, LinkId::of(arrival.message, arrival.destination));
    const MessageIdTracker ids(network.kept(), arrival);
    if (link == nullptr || link->torn || !ids.admits(link)) {
        return nullptr;
    }
    ids.release(*link);
    unbind_label(network.grants(), *link, arrival.frame);
    set_state(network, leaf, *link, State::failed, arrival);
    return link;
}

} // namespace

void update_state(Leaf& leaf, const PacketInfo& now) {
    const Link* link = leaf.links.size() == 1 ? leaf.links.data() : leaf.deciding_link(now.time);
    const State state = link != nullptr ? link->state : State::unknown;
    if (state == State::up && leaf.status.state != State::up) {
        leaf.up_frame = now.frame;
        leaf.up_since = now.time;
        leaf.oob_timed_out = leaf.oob_timed_out && leaf.status.state != State::failed;
    }
    leaf.first_frame = leaf.first_frame == no_frame ? now.frame : leaf.first_frame;
    leaf.status.state = state;
    leaf.status.torn_down = link != nullptr && link->torn;
}

/// A Path that is only repeated leaves a refused LSP failed.
void open_link(Network& network, Leaf& leaf, Link& link, const Arrival& path) {
    const bool anew = link.torn || link.state == State::unknown;
    leaf.oob_timed_out = leaf.oob_timed_out && !leaf.status.torn_down;
    link.torn = false;
    link.heard = path.time;
    set_state(network, leaf, link, anew ? State::pending : link.state, path);
}

void answer_link(Network& network, Leaf& leaf, Link& link, const Arrival& resv) {
    if (!link.has_path() && resv.message.refresh_ms != 0) {
        link.refresh_ms = resv.message.refresh_ms;
    }
    link.heard = resv.time;
    set_state(network, leaf, link, State::up, resv);
}

const Link* follow_path_tear(Network& network, const Arrival& tear, LeafIndex index) {
    Leaf& leaf = network.leaf(index);
    Link* link = network.link_of(leaf, LinkId::of(tear.message, tear.destination));
    const MessageIdTracker ids(network.kept(), tear);
    if (link == nullptr || !ids.admits(link)) {
        return nullptr;
    }
    ids.release(*link);
    network.remove_path(index, *link);
    unbind_label(network.grants(), *link, tear.frame);
    link->torn = true;
    set_state(network, leaf, *link, link->state == State::failed ? State::failed : State::closed, tear);
    return link;
}

const Link* follow_resv_tear(Network& network, const Arrival& tear, LeafIndex index) {
    return fail(network, network.leaf(index), tear);
}

const Link* follow_error(Network& network, const Arrival& arrival, LeafIndex index) {
    Leaf& leaf = network.leaf(index);
    const ErrorSpec& error = arrival.message.error;
    network.note_error(leaf, {Address(error.node), error.code(), error.value()}, arrival.frame);
    leaf.oob_timed_out = leaf.oob_timed_out || error.oob_timeout();
    if (arrival.message.type != msg_path_err) {
        return nullptr;
    }
    const Link* link = leaf.link_of(LinkId::of(arrival.message, arrival.destination));
    const bool refused =
        (link != nullptr ? link->state : leaf.status.state) == State::pending && error.code() != error_notify;
    return refused || error.path_state_removed() ? fail(network, leaf, arrival) : nullptr;
}

} // namespace rsvp_attr
