// Echoes that nobody owed.
#pragma once

#include "dissector/rules/definition.h"
#include "dissector/state/answer.h"

#include <algorithm>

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

    FlagWord flags;
    Frame requested_in;

    [[nodiscard]] Evidence evidence() const { return {requested_in}; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format("Transit router {} echoed {} for {}, which is for the egress to do", names.router,
                           request_text(flags), names.lsp);
    }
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
        .explained_by = set_of_rules(Rule::flag_modified),
    };

    FlagWord flags;
    Frame path_in;

    [[nodiscard]] Evidence evidence() const { return {path_in}; }
    [[nodiscard]] FlagWord about() const { return flags; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format("Egress {} echoed {} for {}, which the Path in frame {} did not request",
                           names.router, request_text(flags), names.lsp, path_in);
    }
};

/// On a P2MP LSP, a transit router may be a leaf too.
inline void check_transit_echo(const Answer& answer, const Reporter& report) {
    const std::span<const Hop> transit = answer.egress->transit;
    const auto hop = std::ranges::find_if(
        transit, [](const Hop& each) { return !each.hidden() && (each.flags() & rfc6511_flags) != 0; });
    if (hop != transit.end() && !answer.descriptor.key.p2mp) {
        report(hop->attributes, EchoFromTransit{hop->flags() & rfc6511_flags, answer.requested_in()},
               hop->address());
    }
}

inline void check_unrequested_echo(const Answer& answer, const Reporter& report) {
    if (const FlagWord unasked = answer.echoed & rfc6511_flags & ~answer.asked;
        unasked != 0 && answer.path != nullptr) {
        report(answer.egress->bytes(), EchoUnrequested{unasked, answer.requested_in()}, answer.leaf.address);
    }
}

} // namespace rsvp_attr
