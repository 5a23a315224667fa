// An egress that recognises non-PHP must allocate a label that is not NULL.
#pragma once

#include "dissector/rules/definition.h"

namespace rsvp_attr {

using NullLabel = Definition<Rule::null_label>;
template <>
struct Definition<Rule::null_label> {
    static constexpr RuleInfo info{
        .id = "null_label",
        .severity = Severity::error,
        .scope = Scope::answer,
        .reference = "RFC 6511 section 2.1",
        .summary = "Egress acknowledged non-PHP but gave a NULL label",
        .meaning = R"(
            Non-PHP was requested and echoed, yet the egress's label is 0, 2 or 3. The ingress believes that
            the request was met, while traffic reaches the egress with no label that identifies the LSP.)",
        .router = the_egress,
        .advice = "Its implicit-null or explicit-null setting, which the request must override.",
        .lookalikes = R"(
            An egress that does not echo may give NULL. Upstream labels, egress control, and labels that are
            not MPLS packet labels are left out; the doubtful cases give `null_label_suspected`.)",
    };
};

using NullLabelSuspected = Definition<Rule::null_label_suspected>;
template <>
struct Definition<Rule::null_label_suspected> {
    static constexpr RuleInfo info{
        .id = "null_label_suspected",
        .severity = Severity::warning,
        .scope = Scope::answer,
        .reference = "RFC 6511 section 2.1",
        .summary = "Non-PHP echoed with a NULL label, but not proved wrong",
        .meaning = R"(
            As `null_label`, with a doubt that the finding names: no Path was seen, the request changed
            lately, stitching was agreed too, or the echo may be the previous router's.)",
        .router = the_egress,
        .advice = "As for `null_label`. A longer capture on the last link usually removes the doubt.",
        .lookalikes = R"(
            An echo that nobody asked for; a Resv that answers an older Path; a stitched segment that ends
            the LSP (RFC 5150 section 5.1.1.1); a P2MP bud node next to the leaf.)",
    };
};

} // namespace rsvp_attr
