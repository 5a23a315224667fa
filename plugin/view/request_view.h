// Outlines each flag that a leaf's Path asked for, beside the routers that a Resv shows to have reported it.
#pragma once

#include "dissector/state/path_attributes.h"
#include "plugin/view/outline.h"

namespace rsvp_attr {

/// `route` is empty if the Resv recorded none.
void outline_request(Outline& outline, const AttributeSet& asked, std::span<const Hop> route, Bytes bytes);

} // namespace rsvp_attr
