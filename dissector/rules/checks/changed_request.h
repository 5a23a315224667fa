// No router but the ingress may change the request.
#pragma once

#include "dissector/rules/definition.h"

namespace rsvp_attr {

using FlagModified = Definition<Rule::flag_modified>;
template <>
struct Definition<Rule::flag_modified> {
    static constexpr RuleInfo info{
        .id = "flag_modified",
        .severity = Severity::error,
        .scope = Scope::network,
        .reference = "RFC 6511 sections 2.1 and 2.2",
        .summary = "A transit router changed the request",
        .meaning = R"(
            Bit 7 or 8 differs from the nearest link upstream, whose Path is fresh, and neither link's
            request has changed lately. Dropping the whole object counts as clearing the bits.)",
        .router = "The second router that the finding names, and any between the two.",
        .advice = "That it forwards class 197 unchanged, even if it does not understand it.",
        .lookalikes = R"(
            A change by the ingress that is still spreading, and a fast-reroute detour, give
            `flag_mismatch`. Make-before-break and facility backup signal another LSP.)",
    };
};

using FlagMismatch = Definition<Rule::flag_mismatch>;
template <>
struct Definition<Rule::flag_mismatch> {
    static constexpr RuleInfo info{
        .id = "flag_mismatch",
        .severity = Severity::warning,
        .scope = Scope::network,
        .reference = "RFC 6511 sections 2.1 and 2.2",
        .summary = "The request differs between two links",
        .meaning = R"(
            As `flag_modified`, with a doubt that the finding names: the upstream Path is stale, a request
            changed lately, this Path is a detour, or the order of the links or of the Paths is not known.)",
        .router = "The two routers that the finding names, and any between them.",
        .advice = R"(
            Capture both links together for three minutes with route recording on: a real fault becomes
            `flag_modified`.)",
        .lookalikes = R"(
            A change by the ingress, captures that do not overlap in time, skewed clocks, a fast-reroute
            detour.)",
    };
};

} // namespace rsvp_attr
