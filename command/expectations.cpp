#include "command/expectations.h"

#include "command/hosts.h"
#include "dissector/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace rsvp_attr {
namespace {

bool is_of_tunnels(Expectation expected) {
    return expected == Expectation::up || expected == Expectation::stable;
}

std::string wish(Expectation expected) {
    if (is_of_tunnels(expected)) {
        return expected == Expectation::up ? "Expected the tunnel to be up"
                                           : "Expected the tunnel to come up and have no outage";
    }
    if (expected == Expectation::mapping || expected == Expectation::traffic) {
        return expected == Expectation::mapping ? "Expected BGP to send the leaf its mapping"
                                                : "Expected traffic at the egress";
    }
    return fmt::format("Expected {} to be acknowledged",
                       request_text(expected == Expectation::oob ? flag_oob : flag_non_php));
}

/// The brief reason and the full one; both are empty when the expectation is met.
using Reasons = std::pair<std::string, std::string>;

Reasons shortfall(const LeafRecord& leaf, Expectation expected, const RouterNames& names = {}) {
    const LeafStatus& status = leaf.status;
    if (status.state == State::failed) {
        return {"failed", status.last_error_in != no_frame
                              ? "the LSP has failed; its last error is " + last_error_text(leaf, names)
                              : "the LSP has failed"};
    }
    if (status.tunnel_state == TunnelState::down || status.tunnel_state == TunnelState::unknown) {
        return {name_of(status.tunnel_state),
                fmt::format("the tunnel's state is {}", name_of(status.tunnel_state))};
    }
    if (expected == Expectation::mapping) {
        return status.mapping == Mapping::sent || leaf.closed_with_mapping
                   ? Reasons{}
                   : Reasons{name_of(status.mapping),
                             fmt::format("the mapping is {}", name_of(status.mapping))};
    }
    if (expected == Expectation::traffic) {
        return status.traffic == Traffic::at_egress
                   ? Reasons{}
                   : Reasons{name_of(status.traffic),
                             fmt::format("the traffic is {}", name_of(status.traffic))};
    }
    if (const Verdict verdict = expected == Expectation::oob ? status.oob : status.non_php;
        verdict != Verdict::acknowledged) {
        return {name_of(verdict), fmt::format("the verdict is {}", name_of(verdict))};
    }
    if (expected == Expectation::oob && leaf.oob_timed_out) {
        return {"timed out", "the egress gave up waiting for its mapping"};
    }
    return {};
}

Reasons shortfall(const TunnelRecord& tunnel, Expectation expected) {
    const bool standing = tunnel.state == TunnelState::up ||
                          (expected == Expectation::stable &&
                           (tunnel.state == TunnelState::closed || tunnel.state == TunnelState::pending));
    if (!standing) {
        const bool explained = tunnel.state == TunnelState::down && !tunnel.outages.empty() &&
                               tunnel.outages.back().ended_in == no_frame;
        return {name_of(tunnel.state), fmt::format("its state is {}{}", name_of(tunnel.state),
                                                   explained ? ": " + tunnel.outages.back().reason : "")};
    }
    if (expected == Expectation::stable && tunnel.outage_count != 0) {
        return {"with an outage",
                tunnel.outage_count == 1 ? "it had one" : fmt::format("it had {}", tunnel.outage_count)};
    }
    return tunnel.came_up ? Reasons{} : Reasons{"never up", "it never came up"};
}

} // namespace

std::vector<Unmet> find_unmet(const Digest& digest, const Options& options) {
    const std::set<Expectation>& expected = options.expected;
    std::vector<Unmet> unmet;
    const auto note = [&](Subject about, Expectation each, Reasons reasons) {
        if (!reasons.first.empty()) {
            unmet.push_back({about, each, std::move(reasons.first), wish(each) + ", but " + reasons.second});
        }
    };
    for (const Expectation each : expected) {
        if (digest.tunnels.empty()) {
            note({}, each, {"capture with no leaf", "the capture has no leaf"});
        }
        if (is_of_tunnels(each)) {
            for (const TunnelRecord& tunnel : digest.tunnels) {
                note(tunnel.latest, each, shortfall(tunnel, each));
            }
            continue;
        }
        for (const LspRecord& lsp : digest.lsps) {
            for (const LeafRecord& leaf : lsp.leaves) {
                if (!leaf.replaced && !leaf.status.backup) {
                    note({lsp.index, leaf.index}, each,
                         shortfall(leaf, each, names_in(options.hosts, lsp.network)));
                }
            }
        }
    }
    for (const Digest::Finding& finding : digest.findings) {
        const bool still_lost = finding.rule == Rule::traffic_lost && finding.cleared_in == no_frame;
        if (const LeafRecord* leaf = still_lost && expected.contains(Expectation::traffic)
                                         ? digest.leaf(finding.subject)
                                         : nullptr;
            leaf != nullptr && !leaf->replaced && shortfall(*leaf, Expectation::traffic).first.empty()) {
            note(finding.subject, Expectation::traffic,
                 {"losing packets", "its packets have since stopped on the way"});
        }
    }
    std::ranges::stable_sort(unmet, {}, &Unmet::subject);
    return unmet;
}

} // namespace rsvp_attr
