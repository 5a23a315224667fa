// No router but the ingress may change the request.
#pragma once

#include "dissector/rules/definition.h"
#include "dissector/state/disputes.h"
#include "dissector/state/paths.h"

#include <algorithm>
#include <utility>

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
            Bit 7 or 8 differs from the nearest link upstream, and the capture [proves](method.md#proof)
            that the upstream Path stood at the time. Dropping the whole object counts as clearing the bits.)",
        .router = "The second router that the finding names, and any between the two.",
        .advice = "That it forwards class 197 unchanged, even if it does not understand it.",
        .lookalikes = R"(
            A change by the ingress that is still spreading, and a fast-reroute detour, give
            `flag_mismatch`. Make-before-break and facility backup signal another LSP.)",
    };

    FlagWord upstream_flags;
    FlagWord downstream_flags;
    Proof proof;

    [[nodiscard]] Evidence evidence() const { return frames_of(proof); }
    [[nodiscard]] FlagWord about() const { return upstream_flags ^ downstream_flags; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format(
            "The request of {}{} changed between {}, which sent {} in frame {}, and {}, which sent {}{}",
            names.lsp, names.to_leaf, names.other_router, request_text(upstream_flags), proof.since,
            names.router, request_text(downstream_flags), confirmation(proof));
    }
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
            As `flag_modified`, with a doubt that the finding names: the upstream Path is stale or has not
            been seen again yet, a request changed lately, this Path is a detour, or the order of the links
            or of the Paths is not known.)",
        .router = "The two routers that the finding names, and any between them.",
        .advice = R"(
            Capture both links together for six minutes with route recording on: a real fault becomes
            `flag_modified`.)",
        .lookalikes = R"(
            A change by the ingress, captures that do not overlap in time, skewed clocks, a fast-reroute
            detour.)",
        .explained_by = set_of_rules(Rule::flag_modified),
    };

    enum class Doubt {
        detour,
        settling,
        stale_upstream,
        order_unknown,
        downstream_came_first,
        unconfirmed
    } doubt;
    FlagWord own_flags;
    FlagWord other_flags;
    Frame other_in;

    [[nodiscard]] Evidence evidence() const { return {other_in}; }
    [[nodiscard]] FlagWord about() const { return own_flags ^ other_flags; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        constexpr std::array doubts{"this Path is a detour",
                                    "the request changed lately",
                                    "the upstream Path is stale",
                                    "the order of the links is unknown",
                                    "the downstream Path came first; clocks may be skewed",
                                    "the upstream Path has not been seen again"};
        return fmt::format(
            "For {}{}, {} sent {} but {} sent {} in frame {}; no proof of a change in transit, as {}",
            names.lsp, names.to_leaf, names.router, request_text(own_flags), names.other_router,
            request_text(other_flags), other_in, doubts[static_cast<std::size_t>(doubt)]);
    }
    /// A difference that came again is not ended by a PathTear, which would end a real fault just as well.
    static Frame over(const Review& review) {
        const Leaf& leaf = review.leaf;
        if (leaf.status.torn_down) {
            return review.now_if(!review.repeated && leaf.status.state == State::closed);
        }
        const auto changed_since = [&](const Link& link) {
            return !(link.path.installed && link.path.fresh(review.now.time)) &&
                   std::ranges::any_of(leaf.links, [&](const Link& other) {
                       return other.has_path() && other.path.proof.since > link.path.refreshed;
                   });
        };
        std::optional<FlagWord> agreed;
        for (const Link& link : leaf.links) {
            if (link.has_path() && !changed_since(link) &&
                std::exchange(agreed, link.asked()).value_or(link.asked()) != link.asked()) {
                return no_frame;
            }
        }
        return review.now.frame;
    }
};

inline void report_mismatch(const PathOnLink& seen, const Link& other, FlagMismatch::Doubt doubt,
                            const Reporter& report) {
    const RouteMap map = report.network().route_map(seen.leaf);
    RouterList suspects{other.id.hop, seen.link.id.hop};
    if (other.precedes(seen.link) || seen.link.precedes(other)) {
        suspects = other.precedes(seen.link) ? map.between(other, seen.link) : map.between(seen.link, other);
    } else if (other.id.hop == seen.link.id.hop) {
        suspects.pop_back();
    }
    report(seen.path.message.request_bytes(),
           FlagMismatch{doubt, seen.link.asked(), other.asked(), other.path.message_in}, {}, other.id.hop,
           suspects);
}

inline std::optional<Contradiction> check_against_upstream(const PathOnLink& seen, const Link& upstream,
                                                           const Reporter& report) {
    using enum FlagMismatch::Doubt;
    if (seen.path.message.detour) {
        report_mismatch(seen, upstream, detour, report);
        return std::nullopt;
    }
    const Contradiction found{.about = Contradiction::About::request,
                              .against = upstream.index,
                              .by = seen.link.index,
                              .router = seen.link.id.hop,
                              .flags = seen.link.asked(),
                              .first_on_link = seen.first_ever};
    const Time now = seen.path.time;
    if (const Proof proof = proof_of(found, upstream, seen.path)) {
        report(seen.path.message.request_bytes(), FlagModified{upstream.asked(), found.flags, proof},
               found.router, upstream.id.hop,
               report.network().route_map(seen.leaf).between(upstream, seen.link));
    } else if (upstream.settling(now) || seen.link.settling(now)) {
        if (seen.path.repeated == nullptr && !upstream.just_overtook(seen.link, now)) {
            report_mismatch(seen, upstream, settling, report);
        }
    } else {
        report_mismatch(seen, upstream, upstream.path.fresh(now) ? unconfirmed : stale_upstream, report);
    }
    return found;
}

/// For a link with none known to be upstream of it.
inline void check_against_others(const PathOnLink& seen, const Reporter& report) {
    using enum FlagMismatch::Doubt;
    const Time now = seen.path.time;
    for (const Link& other : seen.leaf.links) {
        if (!other.path.live(now) || !other.differs_from(seen.link) || other.settling(now) ||
            seen.link.settling(now)) {
            continue;
        }
        // A difference from a downstream link is reported there, unless that Path was captured first.
        if (const bool downstream = seen.link.upstream_of(other); seen.first_path || !downstream) {
            return report_mismatch(seen, other, downstream ? downstream_came_first : order_unknown, report);
        }
    }
}

inline std::optional<Contradiction> check_changed_request(const PathOnLink& seen, const Reporter& report) {
    if (std::ranges::none_of(seen.leaf.links, [&](const Link& other) {
            return other.path.installed && other.differs_from(seen.link);
        })) {
        return std::nullopt;
    }
    const Link* upstream = seen.leaf.links.nearest_upstream(
        seen.link, seen.path.time, [&](const Link& other) { return other.differs_from(seen.link); });
    if (upstream == nullptr) {
        check_against_others(seen, report);
    } else if (upstream->differs_from(seen.link)) {
        return check_against_upstream(seen, *upstream, report);
    }
    return std::nullopt;
}

} // namespace rsvp_attr
