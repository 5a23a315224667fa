// A tunnel that is up, and whose packets stop on the way.
#pragma once

#include "dissector/rules/definition.h"

#include <algorithm>

namespace rsvp_attr {

using TrafficLost = Definition<Rule::traffic_lost>;
template <>
struct Definition<Rule::traffic_lost> {
    static constexpr RuleInfo info{
        .id = "traffic_lost",
        .severity = Severity::warning,
        .scope = Scope::tunnel,
        .reference = "RFC 3031 section 3.13",
        .summary = "A tunnel's packets stop between two links",
        .meaning = R"(
            At least 10 frames over 10 s have come under the LSP's label on one link, and none since on any
            later link where it has a label above 15, though RSVP is still captured there. It clears with a
            frame on the later link, and still counts then, since packets were lost.)",
        .router = "Each router between the two links.",
        .advice = R"(
            That its forwarding table holds the label that it granted, and its drop counters. If the later
            link shows no labelled frame at all, check that capture's filter first.)",
        .lookalikes = R"(
            A capture filter that drops MPLS; a bypass that the capture does not show to be in use; packets
            that are too big for the next link, or whose TTL runs out.)",
    };

    Frame first_lost; ///< One of the first, if the loss began long ago.
    Frame later_resv_in;
    LinkIndex later;
    std::uint32_t later_shows_no_label;

    [[nodiscard]] Evidence evidence() const { return {later_resv_in, first_lost}; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        const std::string what =
            names.suspects.size() == 1
                ? fmt::format("Packets of {}{} enter {} and none come out", names.lsp, names.to_leaf,
                              names.router)
                : fmt::format("Packets of {}{} do not reach the next captured link. {}", names.lsp,
                              names.to_leaf, who_it_is(names.suspects, most_named));
        return what + (later_shows_no_label != 0
                           ? ". That link shows no labelled frame at all: check its capture filter"
                           : "");
    }
    static Frame over(const Review& review) {
        const auto later = std::ranges::find(review.leaf.links, review.leaf.loss.link, &Link::index);
        const GrantIndex grant = later != review.leaf.links.end() ? later->label_use.grant : no_grant;
        const FrameLog* log = grant != no_grant ? review.network.grants()[grant].log.get() : nullptr;
        return log != nullptr && log->resumed_in() > review.leaf.loss.found_in ? log->resumed_in() : no_frame;
    }
};

/// Returns the link that the packets do not reach, if there is one.
inline std::optional<Loss> check_traffic(const Network& network, Subject about, const PacketInfo& now,
                                         Findings& findings) {
    const Leaf& leaf = network.leaf(about.leaf);
    const Grants& grants = network.grants();
    const auto grant_of = [&](const Link& link) {
        const GrantIndex index = link.label_use.grant;
        return index != no_grant && link.state == LinkState::up && grants[index].stands() ? &grants[index]
                                                                                          : nullptr;
    };
    // From the egress backwards, so that the first pair to be found is the nearest.
    for (auto first = leaf.links.end(); first != leaf.links.begin();) {
        const Grant* entering = grant_of(*--first);
        if (entering == nullptr || !entering->log) {
            continue;
        }
        const Link* next = nullptr;
        Time quiet_since = entering->since;
        for (auto later = first + 1; later != leaf.links.end(); ++later) {
            if (const Grant* leaving = grant_of(*later); leaving != nullptr && first->precedes(*later)) {
                quiet_since = std::max(
                    {quiet_since, leaving->since, leaving->log ? leaving->log->last() : Time::min()});
                next = next != nullptr ? next : &*later;
            }
        }
        const FrameLog::Mark* run = next != nullptr ? entering->log->run_after(quiet_since) : nullptr;
        if (run == nullptr || next->neighbour == nullptr ||
            std::max(next->heard(), next->neighbour->last_heard()) < run->time + FrameLog::run_time) {
            continue;
        }
        const Grant& leaving = *grant_of(*next);
        // In a merged capture, each file is another interface, until a Resv ties the label to that one.
        if (leaving.key->hop.basis != DataLinkHop::Basis::addresses && leaving.refreshed < run->time) {
            continue;
        }
        // While it lasts, the finding stays the same from one refresh to the next.
        const bool goes_on =
            leaf.loss.link == next->index && (!leaving.log || leaving.log->resumed_in() < leaf.loss.found_in);
        const Loss loss = goes_on ? leaf.loss : Loss{next->index, run->frame, now.frame};
        findings.report(about,
                        TrafficLost{loss.first_lost, leaving.resv_in, next->index,
                                    grants.has_shown_labels(leaving.key->hop) ? 0U : 1U},
                        network.route_map(leaf).between(*first, *next));
        return loss;
    }
    return std::nullopt;
}

} // namespace rsvp_attr
