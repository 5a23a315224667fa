// Runs of attribute flags.
#pragma once

#include "dissector/rules/definition.h"

namespace rsvp_attr {

using BitOutOfPlace = Definition<Rule::bit_out_of_place>;
template <>
struct Definition<Rule::bit_out_of_place> {
    static constexpr RuleInfo info{
        .id = "bit_out_of_place",
        .severity = Severity::warning,
        .scope = Scope::message,
        .reference = "IANA Attribute Flags registry",
        .summary = "Attribute flag where IANA does not list it",
        .meaning = R"(
            An assigned bit stands in a Resv's attribute object or in subobject 5, and IANA does not list it
            for that place.)",
        .router = R"(
            For subobject 5, the router whose address stands before it; otherwise the sender or the egress.)",
        .advice = "Whether it echoes the Path's whole flag word instead of the bits that it acted on.",
        .lookalikes = newer_rfc,
    };
};

using UnassignedBit = Definition<Rule::unassigned_bit>;
template <>
struct Definition<Rule::unassigned_bit> {
    static constexpr RuleInfo info{
        .id = "unassigned_bit",
        .severity = Severity::note,
        .scope = Scope::message,
        .reference = "RFC 5420 section 3.1",
        .summary = "Unassigned attribute flag",
        .meaning = "A bit above 18 is set.",
        .router = sender_or_origin,
        .advice = R"(
            Whether it uses a private extension. In class 67, other routers will reject the Path.)",
        .lookalikes = newer_rfc,
    };
};

} // namespace rsvp_attr
