// An egress that recognises a flag must echo it.
#pragma once

#include "dissector/rules/definition.h"
#include "dissector/state/disputes.h"
#include "dissector/state/transit.h"
#include "dissector/state/verdicts.h"

#include <algorithm>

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
            an RRO. The capture shows that this egress knows the flag, and [proves](method.md#proof) that
            the Path stood at the time.)",
        .router = the_egress,
        .advice = "What differs between this LSP and the one in the frame that the finding cites.",
        .lookalikes = R"(
            An egress that does not know the flag, a route pruned further upstream, and a Resv that may have
            crossed the Path give only the `_unacknowledged` warnings.)",
    };

    FlagWord flags;
    Frame knowledge_in;
    Proof proof;

    [[nodiscard]] Evidence evidence() const { return frames_of(proof, knowledge_in); }
    [[nodiscard]] FlagWord about() const { return flags; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format(
            "Egress {} did not echo {} for {}{}{}, though frame {} shows that it knows the flag",
            names.router, request_text(flags), names.lsp, requested(proof.since), confirmation(proof),
            knowledge_in);
    }
    /// The echo that showed the egress to know the flag was another router's.
    static Frame over(const Review& review) {
        const LeafStatus& status = review.leaf.status;
        return review.now_if(
            status.non_php != Verdict::violated && status.oob != Verdict::violated &&
            std::ranges::any_of(links_with_modified_answer(review.leaf), [](const Link* link) {
                return (link->resv.content.echoed.value_or(0) & rfc6511_flags) != 0;
            }));
    }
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
        .explained_by = set_of_rules(Rule::flag_modified, Rule::echo_omitted),
    };

    enum class Sign { no_echo, null_without_route } sign;
    Frame requested_in;
    MplsLabel label{};

    [[nodiscard]] Evidence evidence() const { return {requested_in}; }
    static FlagWord about() { return flag_non_php; }
    static Frame over(const Review& review) { return review.now_if(is_met(review.leaf.status.non_php)); }
    [[nodiscard]] std::string sentence(const Names& names) const {
        if (sign == Sign::null_without_route) {
            return names.sent(label_text(label, true) + " and no RRO") + ", so non-PHP is not in force" +
                   requested(requested_in);
        }
        return fmt::format("Egress {} did not acknowledge non-PHP for {}{}", names.router, names.lsp,
                           requested(requested_in));
    }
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
        .explained_by = set_of_rules(Rule::flag_modified, Rule::echo_omitted),
    };

    Frame requested_in;

    [[nodiscard]] Evidence evidence() const { return {requested_in}; }
    static FlagWord about() { return flag_oob; }
    static Frame over(const Review& review) { return review.now_if(is_met(review.leaf.status.oob)); }
    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format("Egress {} did not acknowledge OOB mapping for {}{}", names.router, names.lsp,
                           requested(requested_in));
    }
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
            A Path Key hides the egress (RFC 5553 section 3), the last router recorded a label and no
            address, or the Path had an RRO and the Resv has no route for the leaf.)",
        .router = "The border router, or the router that dropped the RRO.",
        .advice = "Nothing need be wrong. Capture nearer the egress.",
        .lookalikes = "Hiding a domain is lawful, and so is dropping an RRO that has grown too large.",
    };

    enum class Why : std::uint32_t { no_route, path_key, no_address } why;
    FlagWord flags;
    Frame requested_in;

    [[nodiscard]] Evidence evidence() const { return {requested_in}; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        constexpr std::array routes{"a Resv with no recorded route",
                                    "a Resv with a Path Key in place of the egress",
                                    "a Resv whose last router recorded no address"};
        return names.sent(routes.at(number(why))) + fmt::format("{}, so the answer to {}{} cannot be read",
                                                                names.to_leaf, request_text(flags),
                                                                requested(requested_in));
    }
};

inline void check_missing_echo(const Answer& answer, FlagWord flag, const Reporter& report, Ruling& ruling) {
    if (!answer.asks(flag) || answer.echoes(flag)) {
        return;
    }
    const Link& path = *answer.path;
    const Address& leaf = answer.leaf.address;
    const Bytes bytes = answer.egress->bytes();
    const bool obliged = answer.own && (path.parameters().request.in_class_197 & flag) != 0 &&
                         &path == answer.link && path.parameters().has_rro;
    if (const Frame shown_in = obliged ? answer.knowledge().of(flag) : no_frame; shown_in != no_frame) {
        Contradiction& found = ruling.contradictions.emplace_back(answer.contradiction(
            flag == flag_non_php ? Contradiction::About::non_php_echo : Contradiction::About::oob_echo,
            flag));
        found.knowledge_in = shown_in;
        if (const Proof proof = proof_of(found, path, answer.resv)) {
            ruling.violated |= flag;
            return report(bytes, EchoOmitted{flag, shown_in, proof}, leaf);
        }
    }
    if (flag == flag_non_php) {
        report(bytes, NonPhpUnacknowledged{NonPhpUnacknowledged::Sign::no_echo, path.path.proof.since_in},
               leaf);
    } else {
        report(bytes, OobUnacknowledged{path.path.proof.since_in}, leaf);
    }
}

/// For a Resv that does not show the egress's hops.
inline void check_silence(const Answer& answer, const Reporter& report) {
    if (answer.popped()) {
        const Label& label = answer.descriptor.label;
        report(label.bytes, NonPhpUnacknowledged{NonPhpUnacknowledged::Sign::null_without_route,
                                                 answer.requested_in(), label.value()});
    }
    const bool hidden = answer.route != nullptr && answer.route->hop_count != 0;
    const auto why_hidden = [&] {
        return answer.resv.message.hops_of(*answer.route).back().hidden() ? EgressUnknown::Why::path_key
                                                                          : EgressUnknown::Why::no_address;
    };
    if (answer.asked != 0 && (hidden || answer.path->parameters().has_rro)) {
        report(answer.route != nullptr ? answer.route->object : answer.descriptor.sender_object,
               EgressUnknown{hidden ? why_hidden() : EgressUnknown::Why::no_route, answer.asked,
                             answer.requested_in()});
    }
}

} // namespace rsvp_attr
