#include "dissector/state/bgp/routes_sent.h"

#include <algorithm>
#include <tuple>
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
    keep_only(0);
    for (const auto& [tunnel, namings] : namings_) {
        totals_.namings -= namings.size();
    }
}

std::optional<TunnelId> RoutesSent::announce(Family family, const std::string& key, const TunnelId& tunnel,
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
    Table& table = tables_[family];
    const Route route{tunnel, static_cast<std::uint32_t>(naming - namings.data()), table.round};
    const auto [place, added] = table.routes.try_emplace(key, route);
    if (added) {
        ++totals_.routes;
        return std::nullopt;
    }
    const Route old = std::exchange(place->second, route);
    release(old, frame, time);
    return old.tunnel != tunnel ? std::optional(old.tunnel) : std::nullopt;
}

std::optional<TunnelId> RoutesSent::withdraw(Family family, const std::string& key, Frame frame, Time time) {
    const auto node = tables_[family].routes.extract(key);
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

void RoutesSent::mark_stale(Family family) {
    Table& table = tables_[family];
    ++table.round;
    table.may_have_stale = true;
}

std::map<TunnelId, std::size_t> RoutesSent::purge_stale(Family family, Frame frame, Time time) {
    std::map<TunnelId, std::size_t> purged;
    if (Table& table = tables_[family]; std::exchange(table.may_have_stale, false)) {
        totals_.routes -= std::erase_if(table.routes, [&](const auto& entry) {
            const Route& route = entry.second;
            if (route.round != table.round) {
                release(route, frame, time);
                ++purged[route.tunnel];
            }
            return route.round != table.round;
        });
    }
    return purged;
}

void RoutesSent::inherit(const RoutesSent& earlier, Families families) {
    for (const auto& [family, old] : earlier.tables_) {
        if ((only(family) & families) == 0) {
            continue;
        }
        // A hash table's order changes from run to run, and the result must not.
        std::vector<std::tuple<Frame, std::string_view, const Route*>> left;
        const auto naming_of = [&](const Route& route) -> const Naming& {
            return earlier.namings_.at(route.tunnel)[route.naming];
        };
        Table& table = tables_[family];
        for (const auto& [key, route] : old.routes) {
            if (naming_of(route).holes_before == earlier.holes_ && !table.routes.contains(key)) {
                left.emplace_back(naming_of(route).frame, key, &route);
            }
        }
        std::ranges::sort(left);
        --table.round; // So that they are stale, and those that have been sent already are not.
        for (const auto& [frame, key, route] : left) {
            announce(family, std::string(key), route->tunnel, naming_of(*route).origin, frame,
                     naming_of(*route).since);
        }
        ++table.round;
        table.may_have_stale = true;
    }
}

void RoutesSent::keep_only(Families families) {
    std::erase_if(tables_, [&](const auto& entry) {
        if ((only(entry.first) & families) != 0) {
            return false;
        }
        for (const auto& [key, route] : entry.second.routes) {
            release(route, no_frame, {});
        }
        totals_.routes -= entry.second.routes.size();
        return true;
    });
}

Families RoutesSent::families() const {
    Families families = 0;
    for (const auto& [family, table] : tables_) {
        families |= table.routes.empty() ? Families{} : only(family);
    }
    return families;
}

} // namespace rsvp_attr
