#include "dissector/state/pseudowires.h"

#include <algorithm>
#include <set>

namespace rsvp_attr {
namespace {

/// How many places, and pairs of the customer's routers, are remembered for each pseudowire allowed.
constexpr std::size_t entries_each = 16;
/// Two routers may be joined by a pseudowire in each direction of each VLAN.
constexpr std::size_t most_for_two_stations = std::size_t{2} * 4096;

bool opposite(const DataLinkHop& one, const DataLinkHop& other) {
    const auto untagged = [](DataLinkHop hop) {
        hop.vlans = 0;
        return hop;
    };
    return one.reversed() != one && untagged(one.reversed()) == untagged(other);
}

} // namespace

std::optional<NetworkIndex> Pseudowires::other_direction(const Use& fresh, const std::vector<Use>& known) {
    const auto same_link_back = [&](const Use& use) {
        return opposite(use.place.provider, fresh.place.provider);
    };
    const auto comes_back = [&](const Use& use) {
        return opposite(use.customer, fresh.customer) || same_link_back(use);
    };
    std::set<NetworkIndex> paired;
    for (const Use& use : known) {
        if (!comes_back(use)) {
            paired.insert(use.network);
        }
    }
    std::optional<NetworkIndex> best;
    int best_fit = -1;
    for (const Use& use : known) {
        const int fit = (same_link_back(use) ? 2 : 0) + (use.customer.vlans == fresh.customer.vlans ? 1 : 0);
        if (!paired.contains(use.network) && fit >= best_fit) {
            best = fit > best_fit || best == use.network ? std::optional(use.network) : std::nullopt;
            best_fit = fit;
        }
    }
    return best;
}

std::optional<NetworkIndex> Pseudowires::network_of(const PseudowireFrame& frame) {
    Use use{{frame.provider, PseudowireLabels::of(frame.labels)}, frame.customer};
    const MplsLabel label = use.place.labels.pseudowire;
    const Stations stations{std::min(frame.customer.from, frame.customer.to),
                            std::max(frame.customer.from, frame.customer.to)};
    const std::vector<Use> no_uses;
    const auto listed = by_stations_.find(stations);
    const std::vector<Use>& known = listed != by_stations_.end() ? listed->second : no_uses;
    const auto same =
        std::ranges::find(known, label, [](const Use& each) { return each.place.labels.pseudowire; });
    const bool new_use = same == known.end();
    const auto placed = by_place_.find(use.place);

    std::optional<NetworkIndex> network;
    if (placed != by_place_.end()) {
        network = placed->second;
    } else {
        network = new_use ? other_direction(use, known) : same->network;
    }
    const bool room =
        by_place_.size() + uses_ < entries_each * limit_ && known.size() < most_for_two_stations;
    if (!network && (!room || count_ >= limit_)) {
        limits_.reach(Limit::pseudowires, count_);
        return std::nullopt;
    }
    use.network = network ? *network : NetworkIndex{++count_};
    if (room && label != MplsLabel{}) {
        by_place_.try_emplace(use.place, use.network);
    }
    if (room && new_use) {
        by_stations_[stations].push_back(use);
        ++uses_;
    }
    return use.network;
}

} // namespace rsvp_attr
