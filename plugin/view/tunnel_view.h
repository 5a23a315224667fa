// Outlines a leaf's tunnel, as a packet left it.
#pragma once

#include "dissector/rules/outcome.h"
#include "plugin/view/outline.h"

namespace rsvp_attr {

/// The number that the tunnel has now. A first message with no name may have had another, of a tunnel that
/// then proved to be part of an earlier one.
TunnelIndex tunnel_of(const LeafSnapshot& snapshot, const Network& network);

void outline_tunnel(Outline& outline, const LeafSnapshot& snapshot, const Network& network, Frame frame,
                    Bytes bytes);

} // namespace rsvp_attr
