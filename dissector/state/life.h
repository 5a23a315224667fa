// Turns each kind of message into events for the state machine in link_state.h.
#pragma once

#include "dissector/state/answer.h"

namespace rsvp_attr {

/// Before a Path, Resv or tear is noted on a link: what the time since the last one has done.
void catch_up(Link& link, const Arrival& arrival);

/// After a Path has been noted. Returns whether the leaf as a whole has begun a new life.
bool open_link(Network& network, LeafIndex index, Link& link, const Arrival& path);
/// Not for a Resv that has crossed a PathTear. Returns the link in its new place.
Link& answer_link(Network& network, Link& link, const Arrival& resv, std::uint32_t descriptor,
                  std::uint32_t named_leaf);

/// Each of these returns the link whose state it set, if any.
/// `tear` may also be a P2MP Path that leaves the leaf out of its sub-group.
const Link* follow_path_tear(Network& network, const Arrival& tear, LeafIndex index);
const Link* follow_resv_tear(Network& network, const Arrival& tear, LeafIndex index);
/// For a PathErr, ResvErr or Notify.
const Link* follow_error(Network& network, const Arrival& arrival, LeafIndex index);
/// For an ICMP error that quotes one of the leaf's Paths.
const Link* follow_unreachable(Network& network, const PacketInfo& icmp, LeafIndex index);
const Link* follow_lost_neighbour(Network& network, const PacketInfo& hello, const LostNeighbour& lost,
                                  Neighbour& neighbour, LeafIndex index);

} // namespace rsvp_attr
