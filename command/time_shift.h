// The values of --time-shift.
#pragma once

#include "command/options.h"

namespace rsvp_attr {

/// Takes FILE=SECONDS, once the captures and --merge are in `options`. Throws Problem.
void add_time_shift(Options& options, const std::string& value);

} // namespace rsvp_attr
