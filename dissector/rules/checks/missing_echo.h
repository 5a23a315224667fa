// An egress that recognises a flag must echo it.
#pragma once

#include "dissector/rules/definition.h"

namespace rsvp_attr {

using EchoOmitted = Definition<Rule::echo_omitted>;
template <>
struct Definition<Rule::echo_omitted> {
    static constexpr RuleInfo info{
        .id = "echo_omitted",
        .severity = Severity::error,
        .scope = Scope::answer,
        .reference = "RFC 6511 sections 2.1 and 2.2",
        .summary = "Egress knows the flag but did not echo it",
        .meaning = R"(
            The egress's own Resv lacks the echo, although the Path on that link asked in class 197 and had
            an RRO, and the capture shows that this egress knows the flag.)",
        .router = the_egress,
        .advice = "What differs between this LSP and the one in the frame that the finding cites.",
        .lookalikes = R"(
            An egress that does not know the flag, and a route pruned further upstream, give only the
            `_unacknowledged` warnings.)",
    };
};

using NonPhpUnacknowledged = Definition<Rule::non_php_unacknowledged>;
template <>
struct Definition<Rule::non_php_unacknowledged> {
    static constexpr RuleInfo info{
        .id = "non_php_unacknowledged",
        .severity = Severity::warning,
        .scope = Scope::answer,
        .reference = "RFC 6511 section 2.1",
        .summary = "Non-PHP requested but not acknowledged",
        .meaning = R"(
            Non-PHP was requested, and the egress's entries have no echo; or there is no route and the LABEL
            is NULL.)",
        .router = "The egress; then the transit routers.",
        .advice = R"(
            That the egress supports RFC 6511, and that the request still stands in the Path on the last
            link.)",
        .lookalikes = R"(
            An egress that does not know the flag ignores it lawfully, and a border router may prune the
            route.)",
    };
};

using OobUnacknowledged = Definition<Rule::oob_unacknowledged>;
template <>
struct Definition<Rule::oob_unacknowledged> {
    static constexpr RuleInfo info{
        .id = "oob_unacknowledged",
        .severity = Severity::warning,
        .scope = Scope::answer,
        .reference = "RFC 6511 section 2.2",
        .summary = "OOB mapping requested but not acknowledged",
        .meaning = R"(
            OOB mapping was requested, and the egress's entries have no echo. It may forward traffic before
            the mapping arrives.)",
        .router = "The egress; then the transit routers.",
        .advice = R"(
            That the egress supports the OOB flag, which is separate from non-PHP, and that the request
            reaches it.)",
        .lookalikes = R"(
            An egress that does not know the flag ignores it lawfully, and a border router may prune the
            route.)",
    };
};

using EgressUnknown = Definition<Rule::egress_unknown>;
template <>
struct Definition<Rule::egress_unknown> {
    static constexpr RuleInfo info{
        .id = "egress_unknown",
        .severity = Severity::note,
        .scope = Scope::answer,
        .reference = "RFC 3209 section 4.4.3",
        .summary = "The answer to a request cannot be read",
        .meaning = R"(
            A Path Key hides the egress (RFC 5553 section 3), or the Path had an RRO and the Resv has no
            route for the leaf.)",
        .router = "The border router, or the router that dropped the RRO.",
        .advice = "Nothing need be wrong. Capture nearer the egress.",
        .lookalikes = "Hiding a domain is lawful, and so is dropping an RRO that has grown too large.",
    };
};

} // namespace rsvp_attr
