// The subobjects of explicit and recorded routes.
#pragma once

#include "dissector/rules/checks/objects.h"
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

    std::uint32_t type;
    std::uint32_t length;

    [[nodiscard]] std::string sentence(const Names& names) const {
        return names.sent(
            fmt::format("an RRO subobject of type {} with the impossible length {}", type, length));
    }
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

    std::uint32_t type;
    std::uint32_t length;

    [[nodiscard]] std::string sentence(const Names& names) const {
        return names.sent(
            fmt::format("an ERO subobject of type {} with the impossible length {}", type, length));
    }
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

    static std::string sentence(const Names& names) {
        return names.sent("an Attributes subobject with no address before it");
    }
};

/// Checks the subobjects in `part`: a hop, or what stands ahead of the first one.
inline void check_subobjects(const Route& route, Bytes part, bool address_seen, ContentReporter& report) {
    constexpr FlagWord rro_flags = flags_allowed(in_rro);
    bool attributes_seen = false;
    route.each(part, [&](const Subobject& subobject) {
        if (subobject.type == sub_hop_attributes) {
            check_tlvs(TlvList(subobject.body(), false), in_hop, assigned_flags, report);
        } else if (subobject.type == sub_attributes && route.recorded()) {
            if (!address_seen) {
                report(subobject.bytes, OrphanSubobject{});
            } else if (attributes_seen) {
                return report(subobject.bytes, DuplicateIgnored{0});
            }
            attributes_seen = true;
            check_flags(subobject.body(), rro_flags, BitOutOfPlace::Where::subobject, report);
        }
    });
}

inline void check_route(const Arrival& arrival, const Route& route, Findings& findings) {
    if (!route.has_attributes && route.unread.empty()) {
        return;
    }
    ContentReporter report({findings, arrival, arrival.subject(route.descriptor, route.leaf)});
    if (const Bytes unread = route.unread; !unread.empty() && route.recorded()) {
        report(unread, MalformedSubobject{unread.u8(0), unread.u8(1)});
    } else if (!unread.empty()) {
        report(unread, MalformedEro{unread.u8(0) & 0x7FU, unread.u8(1)});
    }
    if (route.ignored) {
        return;
    }
    check_subobjects(route, arrival.message.preamble_of(route), false, report);
    bool address_seen = false;
    for (const Hop& hop : arrival.message.hops_of(route)) {
        address_seen = address_seen || !hop.hidden();
        report.blame(route.recorded() ? hop.address() : Address{});
        check_subobjects(route, hop.bytes, address_seen, report);
    }
}

} // namespace rsvp_attr
