#include "dissector/state/bgp/routes_sent.h"

#include <algorithm>
#include <utility>

namespace rsvp_attr {
namespace {

/// A tunnel has one ingress, but its routes may come by several next hops.
constexpr std::size_t max_origins = 64;

/// Null when there is no room for another.
Naming* naming_for(std::vector<Naming>& namings, const Origin& origin) {
    if (const auto found = std::ranges::find(namings, origin, &Naming::origin); found != namings.end()) {
        return &*found;
    }
    return namings.size() < max_origins ? &namings.emplace_back(Naming{.origin = origin}) : nullptr;
}

} // namespace

RoutesSent::~RoutesSent() {
    end();
    for (const auto& [tunnel, namings] : namings_) {
        totals_.namings -= namings.size();
    }
}

std::optional<TunnelId> RoutesSent::announce(const std::string& key, const TunnelId& tunnel,
                                             const Origin& origin, Frame frame, Time time) {
    if (std::max(totals_.routes, totals_.namings) >= totals_.limit) {
        totals_.limits.reach(Limit::bgp_routes, totals_.limit);
        note_hole();
        return std::nullopt;
    }
    std::vector<Naming>& namings = namings_[tunnel];
    const std::size_t before = namings.size();
    Naming* naming = naming_for(namings, origin);
    if (naming == nullptr) {
        note_hole();
        return std::nullopt;
    }
    totals_.namings += namings.size() - before;
    naming->since = naming->standing++ == 0 ? time : naming->since;
    naming->frame = frame;
    naming->holes_before = holes_;
    if (Naming* anywhere = naming_for(totals_.advertised[tunnel], origin)) {
        ++anywhere->standing;
        anywhere->frame = frame;
    }
    // The old route goes last, so that one which is only sent again never ceases to stand.
    const Route route{tunnel, static_cast<std::uint32_t>(naming - namings.data())};
    const auto [place, added] = routes_.try_emplace(key, route);
    if (added) {
        ++totals_.routes;
        return std::nullopt;
    }
    const Route old = std::exchange(place->second, route);
    release(old, frame, time);
    return old.tunnel != tunnel ? std::optional(old.tunnel) : std::nullopt;
}

std::optional<TunnelId> RoutesSent::withdraw(const std::string& key, Frame frame, Time time) {
    const auto node = routes_.extract(key);
    if (node.empty()) {
        return std::nullopt;
    }
    --totals_.routes;
    release(node.mapped(), frame, time);
    return node.mapped().tunnel;
}

void RoutesSent::release(const Route& route, Frame frame, Time time) {
    Naming& naming = namings_.find(route.tunnel)->second[route.naming];
    if (--naming.standing == 0) {
        naming = {time, frame, 0, holes_, naming.origin};
    }
    if (const auto found = totals_.advertised.find(route.tunnel); found != totals_.advertised.end()) {
        std::vector<Naming>& all = found->second;
        if (const auto same = std::ranges::find(all, naming.origin, &Naming::origin);
            same != all.end() && --same->standing == 0) {
            all.erase(same);
        }
        if (all.empty()) {
            totals_.advertised.erase(found);
        }
    }
}

void RoutesSent::end() {
    for (const auto& [key, route] : routes_) {
        release(route, no_frame, {});
    }
    totals_.routes -= routes_.size();
    routes_.clear();
    note_hole();
}

} // namespace rsvp_attr
