// Which rules apply to what. They read, and report; none changes the state.
#pragma once

#include "dissector/rules/findings.h"

namespace rsvp_attr {

/// The rules that one message is enough for.
void check_message(const Arrival& arrival, Findings& findings);

} // namespace rsvp_attr
