// Warns of merged files whose clocks disagree.
#pragma once

#include "command/tshark/merge.h"
#include "dissector/report/digest.h"

namespace rsvp_attr {

/// Adds a `clock_offset` for each such pair, and clears the errors that rest on frames of both.
void check_clocks(Digest& digest, const Merge& merge);

} // namespace rsvp_attr
