// Which frames prove the findings, and what to say on each.
#pragma once

#include "command/judgement.h"

namespace rsvp_attr {

struct EvidencePlan {
    /// By frame: the lines of its comment.
    std::map<Frame, std::vector<std::string>> frames;
    std::set<Rule> errors;
    std::size_t findings = 0;
    std::size_t left_out = 0;
};

/// A few examples of each fault, errors first, in at most `most_frames`.
EvidencePlan plan_evidence(const Judgement& judgement, std::size_t most_frames);

} // namespace rsvp_attr
