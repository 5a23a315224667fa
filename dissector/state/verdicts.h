// How Paths and Resvs change a leaf's verdicts.
#pragma once

#include "dissector/state/answer.h"

namespace rsvp_attr {

/// What was found wrong with an answer.
struct Ruling {
    FlagWord violated = 0;
    FlagWord suspected = 0;
    std::vector<Contradiction> contradictions;
};

/// `asked_before` is what the leaf's standing links asked for before this Path.
void record_request(Leaf& leaf, FlagWord asked_before, Time now);
/// For the answers that the Path on `link` has just proved wrong.
void record_proofs(Leaf& leaf, const Link& link);
/// Sets the verdicts, and notes what the egress has shown that it knows.
void record_answer(Network& network, const Answer& answer, const Ruling& ruling);
void record_label(Leaf& leaf, const Answer& answer);

} // namespace rsvp_attr
