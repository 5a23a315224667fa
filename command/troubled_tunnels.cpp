#include "command/troubled_tunnels.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

std::optional<Trouble> trouble_of(const TunnelRecord& tunnel, bool losing_packets) {
    switch (tunnel.state) {
    case TunnelState::down:
        return Trouble::down;
    case TunnelState::unknown:
        return Trouble::unknown;
    case TunnelState::pending:
        return Trouble::pending;
    default:
        if (tunnel.state == TunnelState::up && (losing_packets || tunnel.on_backup)) {
            return losing_packets ? Trouble::losing_packets : Trouble::on_backup;
        }
        return tunnel.outage_count != 0 ? std::optional(Trouble::had_outage) : std::nullopt;
    }
}

std::map<const TunnelRecord*, const Digest::Finding*> open_losses(const Digest& digest) {
    std::map<const TunnelRecord*, const Digest::Finding*> losses;
    for (const Digest::Finding& finding : digest.findings) {
        if (finding.rule == Rule::traffic_lost && finding.cleared_in == no_frame &&
            !digest.leaf(finding.subject)->replaced) {
            losses.emplace(tunnel_of(digest, finding.subject), &finding);
        }
    }
    return losses;
}

} // namespace

std::vector<TunnelGroup> troubled_tunnels(const Digest& digest) {
    const auto losses = open_losses(digest);
    std::vector<TunnelGroup> groups;
    std::map<std::tuple<Trouble, std::optional<Cause>, NetworkIndex, std::string>, std::size_t> places;
    for (const TunnelRecord& tunnel : digest.tunnels) {
        const auto loss = losses.find(&tunnel);
        const std::optional<Trouble> trouble = trouble_of(tunnel, loss != losses.end());
        if (!trouble) {
            continue;
        }
        const NetworkIndex network = digest.lsp(tunnel.latest.lsp)->network;
        std::optional<Cause> cause;
        std::string router;
        if (trouble == Trouble::losing_packets) {
            router = loss->second->router;
        } else if (!tunnel.outages.empty()) {
            const OutageRecord& latest = tunnel.outages.back();
            cause = latest.cause;
            router = latest.suspects.empty() ? "" : latest.suspects.front();
        }
        const auto [place, added] = places.try_emplace(
            {*trouble, cause, network, digest.addresses_of(network, router).front()}, groups.size());
        if (added) {
            groups.push_back({*trouble, {}});
        }
        groups[place->second].tunnels.push_back(&tunnel);
    }
    for (TunnelGroup& group : groups) {
        std::ranges::stable_sort(group.tunnels, std::greater{}, &TunnelRecord::outage_count);
    }
    std::ranges::stable_sort(groups, std::greater{},
                             [](const TunnelGroup& group) { return group.tunnels.size(); });
    std::ranges::stable_sort(groups, {}, &TunnelGroup::trouble);
    return groups;
}

const TunnelRecord* tunnel_of(const Digest& digest, Subject subject) {
    const LeafRecord* leaf = digest.leaf(subject);
    return leaf != nullptr ? digest.tunnel(leaf->status.tunnel) : nullptr;
}

const OutageRecord* outage_of(const Digest& digest, const FindingRecord& finding) {
    const TunnelRecord* tunnel = is_outage(finding.rule) ? tunnel_of(digest, finding.subject) : nullptr;
    if (tunnel == nullptr) {
        return nullptr;
    }
    const auto found = std::ranges::find_if(tunnel->outages, [&](const OutageRecord& outage) {
        return outage.frame == finding.first_frame && outage.subject == finding.subject;
    });
    return found != tunnel->outages.end() ? &*found : nullptr;
}

} // namespace rsvp_attr
