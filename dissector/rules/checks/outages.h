// A tunnel that does not come up, goes down, or lives on its backup.
#pragma once

#include "dissector/rules/definition.h"
#include "dissector/state/outages.h"
#include "dissector/state/silence.h"
#include "dissector/state/suspects.h"

#include <algorithm>

namespace rsvp_attr {

struct OutageFacts {
    std::uint8_t code;
    Cause cause;
    std::uint16_t value;
    Frame error_in;
    Frame path_in;
    Frame resv_in;
    Frame failed_in;
    std::uint32_t revised; ///< It corrects the suspects of the finding before.

    [[nodiscard]] Evidence evidence() const { return {path_in, resv_in, error_in, failed_in}; }
    [[nodiscard]] std::string tell(const Names& names, const char* what) const {
        const auto error = error_in != no_frame ? std::optional(RsvpError{{}, code, value}) : std::nullopt;
        return fmt::format("{}{} {}: {}", names.tunnel, names.to_leaf, what,
                           failure_text(cause, error, error_in, names.suspects, most_named));
    }
    /// An outage never clears, but a backup that was taken for a tunnel had none.
    static Frame over(const Review& review) { return review.now_if(review.leaf.is_backup()); }
};

using SetupFailed = Definition<Rule::setup_failed>;
template <>
struct Definition<Rule::setup_failed> : OutageFacts {
    static constexpr RuleInfo info{
        .id = "setup_failed",
        .severity = Severity::warning,
        .scope = Scope::tunnel,
        .reference = "RFC 3209 section 2.2",
        .summary = "A tunnel did not come up",
        .meaning = R"(
            An [outage](tunnels.md#why-an-lsp-fails) began because a router refused the tunnel's Path or
            label, or because nobody answered the Path, and no other LSP of the tunnel is up.)",
        .router =
            "The router that refused it. If nobody answered, each router that may have dropped the message.",
        .advice = R"(
            What the error says: most often a route, bandwidth or a policy. With no error, that RSVP is on
            and that no filter drops it.)",
        .lookalikes = R"(
            A refused attempt to move a working tunnel, if the capture never showed the LSP that works. That
            happens with refresh reduction, when the capture begins after the set-up.)",
    };

    [[nodiscard]] std::string sentence(const Names& names) const { return tell(names, "did not come up"); }
};

using TunnelLost = Definition<Rule::tunnel_lost>;
template <>
struct Definition<Rule::tunnel_lost> : OutageFacts {
    static constexpr RuleInfo info{
        .id = "tunnel_lost",
        .severity = Severity::warning,
        .scope = Scope::tunnel,
        .reference = "RFC 2205 section 3.7, RFC 5711 section 2",
        .summary = "A tunnel went down",
        .meaning = R"(
            An [outage](tunnels.md#why-an-lsp-fails) began because the tunnel's last working LSP was
            preempted, ended by an error, torn from downstream, left to time out, or lost with a neighbour.)",
        .router = "The router that ended it or fell silent, or each router that may have.",
        .advice = R"(
            Its log at that time. For a preemption, the priorities and the bandwidth on its outgoing link;
            for silence, whether it restarted or lost a link.)",
        .lookalikes = "A tunnel that has moved to a route on which nothing is captured.",
    };

    [[nodiscard]] std::string sentence(const Names& names) const { return tell(names, "went down"); }
};

using OneSidedLink = Definition<Rule::one_sided_link>;
template <>
struct Definition<Rule::one_sided_link> {
    static constexpr RuleInfo info{
        .id = "one_sided_link",
        .severity = Severity::warning,
        .scope = Scope::tunnel,
        .reference = "RFC 3209 section 2.2",
        .summary = "Paths get no answer, and no RSVP at all comes back",
        .meaning = R"(
            Three Paths over 60 s have had no answer on any link, and the capture holds no RSVP from the far
            end of this one. The LSP stays `pending`.)",
        .router = "The capture first; then the router at the far end of the link.",
        .advice = R"(
            That the capture or the mirror port takes both directions. If it does, that RSVP is on at the far
            end, and that no filter drops it.)",
        .lookalikes = "A healthy tunnel in a one-way capture.",
    };

    Frame path_in;

    [[nodiscard]] Evidence evidence() const { return {path_in}; }
    static std::string sentence(const Names& names) {
        return fmt::format(
            "{} has had no RSVP back for {}{}: either the capture is one-way, or {} drops RSVP",
            names.other_router, names.lsp, names.to_leaf, names.router);
    }
    static Frame over(const Review& review) {
        return review.now_if(review.leaf.is_backup() ||
                             std::ranges::any_of(review.leaf.links, [&](const Link& link) {
                                 return link.resv.refreshed_in == review.now.frame;
                             }));
    }
};

using RunningOnBackup = Definition<Rule::running_on_backup>;
template <>
struct Definition<Rule::running_on_backup> {
    static constexpr RuleInfo info{
        .id = "running_on_backup",
        .severity = Severity::note,
        .scope = Scope::tunnel,
        .reference = "RFC 4090 section 6.5",
        .summary = "A tunnel runs on its fast-reroute backup",
        .meaning = R"(
            A recorded route says "local protection in use", or a PathErr 25/3 has come for the LSP that is
            up. The tunnel works, but may not survive a second failure.)",
        .router = "The repair point, which the finding names.",
        .advice = "The link or router after it, and why the ingress has not yet moved the tunnel.",
        .lookalikes = "None, but it is normal for the few seconds that the ingress takes to move it.",
    };

    static std::string sentence(const Names& names) {
        return fmt::format("{}{} runs on a backup: {} repaired it locally", names.tunnel, names.to_leaf,
                           names.router);
    }
};

inline Address repair_point(const Network& network, const Leaf& leaf) {
    if (leaf.repaired_by.error_in != no_frame) {
        return network.error(leaf.repaired_by.error).node;
    }
    for (const Link& link : leaf.links) {
        const std::vector<Hop> hops = link.resv.content.route.hops();
        if (const auto hop = std::ranges::find_if(hops, &Hop::protection_in_use); hop != hops.end()) {
            return hop->address();
        }
    }
    return {};
}

inline void check_outage(const Network& network, const TunnelChange& change, Time now, Findings& findings) {
    const Link* link = network.leaf(change.subject.leaf).links.deciding(now);
    if (!change.failure || link == nullptr) {
        return;
    }
    const Failure& failure = *change.failure;
    const RsvpError error = failure.error_in != no_frame ? network.error(failure.error) : RsvpError{};
    const OutageFacts facts{error.code,
                            failure.cause,
                            error.value,
                            failure.error_in,
                            link->path.message_in,
                            link->resv.message_in,
                            link->changed_in,
                            change.before == TunnelState::down ? 1U : 0U};
    if (failure.cause == Cause::refused || failure.cause == Cause::unanswered) {
        findings.report(change.subject, SetupFailed{facts}, network.suspects(failure.suspects));
    } else {
        findings.report(change.subject, TunnelLost{facts}, network.suspects(failure.suspects));
    }
}

inline void check_backup(const Network& network, const TunnelChange& change, Findings& findings) {
    if (change.on_backup && !change.was_on_backup) {
        const LeafIndex index = network.tunnels()[change.tunnel].up.back();
        const Leaf& leaf = network.leaf(index);
        findings.report({leaf.lsp, index}, RunningOnBackup{}, repair_point(network, leaf));
    }
}

/// For a leaf that a Path has just left pending. The finding is for the last link on which the Path goes on.
inline void check_one_sided(const Network& network, Subject about, const PacketInfo& path,
                            Findings& findings) {
    const Leaf& leaf = network.leaf(about.leaf);
    const auto link = std::ranges::find_if(leaf.links, [&](const Link& each) {
        return each.path.refreshed_in == path.frame && !each.path.content.detour &&
               answer_is_overdue(each, path.time);
    });
    if (link == leaf.links.end() || leaf.is_backup() || link->neighbour->two_way()) {
        return;
    }
    const auto says_more = [&](const Link& other) {
        return other.resv.installed ||
               (link->precedes(other) && other.path.installed && other.path.fresh(path.time));
    };
    if (std::ranges::none_of(leaf.links, says_more) &&
        leaf.status.last_error_in < link->path.proof.since_in) {
        findings.report(about, OneSidedLink{link->path.proof.since_in},
                        suspects_of_failure(network, leaf, *link, path.time), link->id.hop);
    }
}

} // namespace rsvp_attr
