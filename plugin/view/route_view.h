// Outlines a route as a list of hops.
#pragma once

#include "dissector/wire/rsvp/egress.h"
#include "dissector/wire/rsvp/message.h"
#include "plugin/view/outline.h"

namespace rsvp_attr {

/// The egress's hops, if `route` is a leaf's route in a whole Resv.
std::optional<Egress> egress_of(const Message& message, const Route& route);

void outline_route(Outline& outline, const Message& message, const Route& route);

} // namespace rsvp_attr
