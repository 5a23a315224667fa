#pragma once

#include "dissector/state/arrival.h"
#include "dissector/state/network.h"

namespace rsvp_attr {

/// Gives numbers to the LSPs and leaves that `message` names, and notes that it named them. For the same
/// bytes in the same network, it would give the same and change nothing.
void number_lsps(Network& network, const Message& message, const PacketInfo& packet, Numbering& numbering);

} // namespace rsvp_attr
