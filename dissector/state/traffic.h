// Ties the label of a Resv to its link, so that the frames under it count for the leaf.
#pragma once

#include "dissector/state/answer.h"

namespace rsvp_attr {

void bind_label(Network& network, Link& link, const Answer& answer);
void unbind_label(Grants& grants, Link& link, Frame frame);

} // namespace rsvp_attr
