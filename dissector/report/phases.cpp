#include "dissector/report/phases.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

void append(std::vector<PhaseRecord>& phases, PhaseRecord phase) {
    if (!phases.empty()) {
        if (phases.back().state == phase.state && phases.back().on_backup == phase.on_backup) {
            return;
        }
        phase.time = std::max(phase.time, phases.back().time); // A capture need not be in order.
    }
    if (phases.size() == Phases::most) {
        const auto gap = phases.begin() + Phases::most / 4;
        gap->left_out = true;
        phases.erase(gap + 1);
    }
    phases.push_back(phase);
}

} // namespace

void Phases::add(const TunnelChange& change, Time time) {
    by_tunnel_.resize(std::max(by_tunnel_.size(), std::size_t{number(change.tunnel)} + 1));
    append(by_tunnel_[number(change.tunnel)], {time.count(), change.state, change.on_backup});
}

std::vector<PhaseRecord> Phases::of(const TunnelRecord& tunnel, const Network& network) const {
    std::vector<PhaseRecord> phases;
    if (number(tunnel.index) < by_tunnel_.size()) {
        phases = by_tunnel_[number(tunnel.index)];
    }
    Time heard{};
    for (const Link& link : network.leaf(tunnel.latest.leaf).links) {
        heard = std::max(heard, link.heard());
    }
    append(phases, {heard.count(), tunnel.state, tunnel.on_backup});
    return phases;
}

} // namespace rsvp_attr
