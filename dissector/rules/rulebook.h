// Which rules apply to what. They read, and report; none changes the state.
#pragma once

#include "dissector/rules/findings.h"
#include "dissector/state/verdicts.h"

namespace rsvp_attr {

/// The rules that one message is enough for.
void check_message(const Arrival& arrival, Findings& findings);

/// The rules that hold a Resv against its Path.
Ruling check_answer(const Network& network, const Answer& answer, Findings& findings);

} // namespace rsvp_attr
