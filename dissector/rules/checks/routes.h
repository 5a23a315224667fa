// The subobjects of explicit and recorded routes.
#pragma once

#include "dissector/rules/definition.h"

namespace rsvp_attr {

using MalformedSubobject = Definition<Rule::malformed_subobject>;
template <>
struct Definition<Rule::malformed_subobject> {
    static constexpr RuleInfo info{
        .id = "malformed_subobject",
        .severity = Severity::error,
        .scope = Scope::encoding,
        .reference = "RFC 5420 section 7.2",
        .summary = "Impossible length in a recorded route",
        .meaning = R"(
            An RRO or SRRO subobject has a length that is no multiple of 4, runs past the object, or does
            not suit its type (under 8 for type 5). The route gets no verdict.)",
        .router = "The router whose address stands last before the fault, or the sender.",
        .advice = "How it encodes the subobject: Length counts the whole subobject.",
        .lookalikes = damage_on_the_way,
    };
};

using MalformedEro = Definition<Rule::malformed_ero>;
template <>
struct Definition<Rule::malformed_ero> {
    static constexpr RuleInfo info{
        .id = "malformed_ero",
        .severity = Severity::warning,
        .scope = Scope::encoding,
        .reference = "RFC 3209 section 4.3.3",
        .summary = "Impossible length in an explicit route",
        .meaning = R"(
            An ERO or SERO subobject has an impossible length. Hop Attributes behind it are not decoded, and
            the route is not used to put links in order.)",
        .router = "The ingress, or the router that expanded a loose hop.",
        .advice = "How it encodes the highlighted subobject.",
        .lookalikes = damage_on_the_way,
    };
};

using OrphanSubobject = Definition<Rule::orphan_subobject>;
template <>
struct Definition<Rule::orphan_subobject> {
    static constexpr RuleInfo info{
        .id = "orphan_subobject",
        .severity = Severity::error,
        .scope = Scope::encoding,
        .reference = "RFC 5420 section 7.3.1",
        .summary = "Attributes subobject with no address before it",
        .meaning = R"(
            Subobject 5 stands ahead of every address in a recorded route, so it belongs to no router.)",
        .router = "The router that sent the message, since it writes the front of the route.",
        .advice = "The order in which it pushes subobjects: label, attributes, then address.",
        .lookalikes = R"(
            Address, label, attributes is an unusual order, but its meaning is clear and it is accepted.)",
    };
};

} // namespace rsvp_attr
