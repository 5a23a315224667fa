// Runs of attribute flags.
#pragma once

#include "dissector/rules/definition.h"

#include <bit>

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

    enum class Where { resv_object, subobject } where;
    std::uint32_t bit;

    [[nodiscard]] std::string sentence(const Names& names) const {
        const char* place =
            where == Where::subobject ? "an RRO Attributes subobject" : "a Resv's attribute object";
        return names.sent(fmt::format("bit {} in {}", bit_text(bit), place)) +
               "; IANA does not list it there";
    }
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
        .forwarded = true,
        .advice = R"(
            Whether it uses a private extension. In class 67, other routers will reject the Path.)",
        .lookalikes = newer_rfc,
    };

    std::uint32_t bit;

    [[nodiscard]] std::string sentence(const Names& names) const {
        return names.sent(fmt::format("the unassigned attribute bit {}", bit));
    }
};

/// `allowed` holds the assigned bits that may stand here.
inline void check_flags(Bytes flags, FlagWord allowed, BitOutOfPlace::Where where, ContentReporter& report) {
    const FlagWord first = flags.u32(0);
    if (const FlagWord stray = first & assigned_flags & ~allowed; stray != 0) {
        report(flags, BitOutOfPlace{where, static_cast<std::uint32_t>(std::countl_zero(stray))});
    }
    if ((first & ~assigned_flags) != 0 || !flags.from(4).all_zero()) {
        each_set_bit(flags, [&](std::uint32_t bit) {
            if (bit >= flag_registry.size()) {
                report(flags.sub(bit / 8, 1), UnassignedBit{bit});
            }
            return bit < flag_registry.size();
        });
    }
}

} // namespace rsvp_attr
