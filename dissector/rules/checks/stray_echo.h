// Echoes that nobody owed.
#pragma once

#include "dissector/rules/definition.h"

namespace rsvp_attr {

using EchoFromTransit = Definition<Rule::echo_from_transit>;
template <>
struct Definition<Rule::echo_from_transit> {
    static constexpr RuleInfo info{
        .id = "echo_from_transit",
        .severity = Severity::warning,
        .scope = Scope::answer,
        .reference = "RFC 6511 sections 2.1 and 2.2",
        .summary = "A transit router echoes non-PHP or OOB",
        .meaning = R"(
            On a P2P LSP, a hop before the egress's sets bit 7 or 8. An ingress could mistake it for the
            answer.)",
        .router = "The router that the finding names.",
        .advice = "Whether it copies the Path's flags into its subobject 5.",
        .lookalikes = "An egress that records several addresses without marking one as its node-id.",
    };
};

using EchoUnrequested = Definition<Rule::echo_unrequested>;
template <>
struct Definition<Rule::echo_unrequested> {
    static constexpr RuleInfo info{
        .id = "echo_unrequested",
        .severity = Severity::note,
        .scope = Scope::answer,
        .reference = "RFC 6511 section 2.1",
        .summary = "Echo of a flag that was not requested",
        .meaning = "The egress echoes a flag that the answered Path does not set.",
        .router = "The egress, and the transit routers after this link.",
        .advice = "Whether the Path on the last link has the flag: a transit router may have added it.",
        .lookalikes = "It is not forbidden. The ingress may also just have withdrawn the request.",
    };
};

} // namespace rsvp_attr
