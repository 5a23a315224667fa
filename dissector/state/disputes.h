// Follows each contradiction until it is proved or dropped.
#pragma once

#include "dissector/state/arrival.h"
#include "dissector/state/leaf.h"

namespace rsvp_attr {

/// What the capture proves of `contradiction`, which has just arrived, against what stands on `link`.
Proof proof_of(const Contradiction& contradiction, const Link& link, const Arrival& arrival);

/// Notes how a Path or Resv on link `by` contradicts the leaf's other messages, and that it does so in no
/// other way.
void record_contradictions(Leaf& leaf, const Link& by, std::span<const Contradiction> found,
                           const Arrival& arrival);

/// What has stood has been seen again, unchanged.
void confirm_disputes(ProofState& stood, const Arrival& refresh, bool same_id);

} // namespace rsvp_attr
