#include "dissector/state/life.h"

#include "dissector/state/message_id_tracker.h"
#include "dissector/state/traffic.h"

#include <utility>

namespace rsvp_attr {
namespace {

void apply(Network& network, Leaf& leaf, Link& link, LinkEvent event, const PacketInfo& now) {
    const LinkState before = std::exchange(link.state, next_state(link.state, event));
    if (shown(before) != shown(link.state)) {
        link.state_sequence = network.next_sequence();
    }
    update_state(leaf, now);
}

const Link* fail(Network& network, Leaf& leaf, LinkEvent event, const Arrival& arrival) {
    Link* link = network.lsps().link_of(leaf, LinkId::of(arrival.message, arrival.destination));
    const MessageIdTracker ids(network.kept(), arrival);
    if (link == nullptr || link->torn() || !ids.admits(link)) {
        return nullptr;
    }
    ids.release(*link);
    link->resv.installed = false;
    unbind_label(network.grants(), *link, arrival.frame);
    apply(network, leaf, *link, event, arrival);
    return link;
}

} // namespace

void update_state(Leaf& leaf, const PacketInfo& now) {
    const Link* link = leaf.links.size() == 1 ? &*leaf.links.begin() : leaf.links.deciding(now.time);
    const State state = link != nullptr ? shown(link->state) : State::unknown;
    if (state == State::up && leaf.status.state != State::up) {
        leaf.up_frame = now.frame;
        leaf.up_since = now.time;
        leaf.oob_timed_out = leaf.oob_timed_out && leaf.status.state != State::failed;
    }
    leaf.first_frame = leaf.first_frame == no_frame ? now.frame : leaf.first_frame;
    leaf.status.state = state;
    leaf.status.torn_down = link != nullptr && link->torn();
}

void open_link(Network& network, Leaf& leaf, Link& link, const Arrival& path) {
    leaf.oob_timed_out = leaf.oob_timed_out && !leaf.status.torn_down;
    apply(network, leaf, link, LinkEvent::path, path);
}

void answer_link(Network& network, Leaf& leaf, Link& link, const Arrival& resv) {
    note_refresh(link.resv, resv);
    link.resv.installed = true;
    apply(network, leaf, link, LinkEvent::resv, resv);
}

const Link* follow_path_tear(Network& network, const Arrival& tear, LeafIndex index) {
    Leaf& leaf = network.leaf(index);
    Link* link = network.lsps().link_of(leaf, LinkId::of(tear.message, tear.destination));
    const MessageIdTracker ids(network.kept(), tear);
    if (link == nullptr || !ids.admits(link)) {
        return nullptr;
    }
    ids.release(*link);
    network.remove_path(index, *link);
    unbind_label(network.grants(), *link, tear.frame);
    link->resv.installed = false;
    apply(network, leaf, *link, LinkEvent::path_tear, tear);
    return link;
}

const Link* follow_resv_tear(Network& network, const Arrival& tear, LeafIndex index) {
    return fail(network, network.leaf(index), LinkEvent::resv_tear, tear);
}

const Link* follow_error(Network& network, const Arrival& arrival, LeafIndex index) {
    Leaf& leaf = network.leaf(index);
    const ErrorSpec& error = arrival.message.error;
    network.note_error(leaf, {Address(error.node), error.code(), error.value()}, arrival.frame);
    leaf.oob_timed_out = leaf.oob_timed_out || error.oob_timeout();
    if (arrival.message.type != msg_path_err) {
        return nullptr;
    }
    const Link* link = leaf.links.find(LinkId::of(arrival.message, arrival.destination));
    const bool refused = (link != nullptr ? shown(link->state) : leaf.status.state) == State::pending &&
                         error.code() != error_notify;
    // A link that shows the refusal and never showed the Path is known to have had one.
    if (Link* unseen = refused && link == nullptr
                           ? network.lsps().link_of(leaf, LinkId::of(arrival.message, arrival.destination))
                           : nullptr) {
        unseen->state = next_state(unseen->state, LinkEvent::path);
    }
    if (error.path_state_removed()) {
        return fail(network, leaf, LinkEvent::path_state_removed, arrival);
    }
    return refused ? fail(network, leaf, LinkEvent::path_error, arrival) : nullptr;
}

} // namespace rsvp_attr
