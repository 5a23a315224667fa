// The limits of the analysis itself.
#pragma once

#include "dissector/rules/definition.h"

namespace rsvp_attr {

using StateLimit = Definition<Rule::state_limit>;
template <>
struct Definition<Rule::state_limit> {
    static constexpr RuleInfo info{
        .id = "state_limit",
        .severity = Severity::warning,
        .scope = Scope::network,
        .reference = "",
        .summary = "A limit of the analysis was reached",
        .meaning = R"(
            The capture passed the limit that the finding names; it is reported once for each limit. The
            rules for one message go on, but not everything was judged.)",
        .router = "None: look at the capture.",
        .advice = "Raise the limit if it is a preference, or split the capture by tunnel.",
        .lookalikes = "Scale tests, and damaged packets whose random bytes look like new LSPs.",
    };
};

} // namespace rsvp_attr
