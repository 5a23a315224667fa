// How each kind of message changes whether a leaf is up.
#pragma once

#include "dissector/state/arrival.h"
#include "dissector/state/network.h"

namespace rsvp_attr {

void open_link(Network& network, Leaf& leaf, Link& link, const Arrival& path);
/// Not for a Resv that has crossed a PathTear.
void answer_link(Network& network, Leaf& leaf, Link& link, const Arrival& resv);

/// Each of these returns the link whose state it set, if any.
const Link* follow_path_tear(Network& network, const Arrival& tear, LeafIndex index);
const Link* follow_resv_tear(Network& network, const Arrival& tear, LeafIndex index);
/// For a PathErr, ResvErr or Notify.
const Link* follow_error(Network& network, const Arrival& arrival, LeafIndex index);

/// Takes the leaf's state from its links.
void update_state(Leaf& leaf, const PacketInfo& now);

} // namespace rsvp_attr
