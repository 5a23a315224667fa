#include "dissector/state/route_map.h"

#include "dissector/wire/rsvp/egress.h"

#include <algorithm>

namespace rsvp_attr {

RouterList routers_recorded(std::span<const Hop> route) {
    RouterList paired;
    RouterList all;
    each_router(route, [&](std::span<const Hop> router) { paired.push_back(router.front().address()); });
    std::ranges::transform(route, std::back_inserter(all), &Hop::address);
    // A node-id beside an interface address may be two routers, unless labels or the whole pattern say not.
    const bool sure = paired.size() * 2 == all.size() ||
                      std::ranges::any_of(route, [](const Hop& hop) { return hop.label.present(); });
    RouterList& list = sure ? paired : all;
    std::erase(list, Address());
    return list;
}

RouterList routers_behind(const Routers& routers, const ScopedAddress& ingress, const Address& sender,
                          const PathRoutes* routes) {
    RouterList list;
    if (routes != nullptr) {
        list.assign(routes->routers_behind.rbegin(), routes->routers_behind.rend());
    }
    if (list.empty()) {
        list = routers.same(ingress, sender) ? RouterList{sender} : RouterList{ingress.address, sender};
    }
    list.back() = sender;
    return list;
}

void RouteMap::drop_repeats(RouterList& list) const {
    const auto is_outgoing = [&](const Address& address) {
        return std::ranges::any_of(leaf_.links, [&](const Link& link) {
            return link.id.hop == address && link.id.interface_hash == 0 && link.has_path() &&
                   !link.path.content.detour;
        });
    };
    const auto is_incoming = [&](const Address& address) {
        return std::ranges::any_of(leaf_.links, [&](const Link& link) { return link.far_end() == address; });
    };
    // Some routers record the interface on which a Path comes in, and then the one on which it goes out.
    const auto one_router = [&](const Address& first, const Address& second) {
        return routers_.same({network_, first}, second) ||
               (is_incoming(first) && !is_outgoing(first) && is_outgoing(second) && !is_incoming(second));
    };
    list.erase(std::unique(list.begin(), list.end(), one_router), list.end());
}

RouteMap::Ahead RouteMap::list_ahead(const Link& link) const {
    const PathContent& path = link.path.content;
    const bool has_ero = link.has_path() && path.first_leaf && !path.routes->hops_ahead.empty();
    const std::vector<Hop> recorded = link.resv.content.route.hops();
    Ahead ahead;
    // An ERO that ends in the leaf's own address may name each router twice, and an RRO then counts better.
    if (has_ero && path.routes->strict &&
        (recorded.empty() || path.routes->hops_ahead.back() != leaf_.address)) {
        ahead = {path.routes->hops_ahead, true};
    } else if (!recorded.empty()) {
        ahead = {routers_recorded(recorded),
                 link.resv.content.route.from_link() && std::ranges::none_of(recorded, &Hop::hidden)};
    } else if (has_ero) {
        ahead.routers = path.routes->hops_ahead;
    }
    RouterList& list = ahead.routers;
    if (!ahead.complete) {
        if (const Address far_end = link.far_end(); far_end.known()) {
            list.insert(list.begin(), far_end);
        }
        list.push_back(leaf_.address);
    }
    drop_repeats(list);
    return ahead;
}

RouterList RouteMap::count_between(const Link& from, const Link& to) const {
    RouterList by_route_ahead;
    if (const Ahead first = list_ahead(from), second = list_ahead(to);
        first.complete && second.complete && first.routers.size() > second.routers.size()) {
        by_route_ahead.assign(first.routers.begin(), first.routers.end() - std::ssize(second.routers));
    }
    if (!to.has_path()) {
        return by_route_ahead;
    }
    // The RRO of the later Path lists them backwards, up to the first link.
    const RouterList& behind = to.path.content.routes->routers_behind;
    auto end = std::ranges::find(behind, from.id.hop);
    if (from.has_path() && from.upstream_of(to) && from.parameters().has_rro && to.parameters().has_rro) {
        end =
            behind.end() - std::min(std::ssize(behind), std::ssize(from.path.content.routes->routers_behind));
    } else if (end == behind.end()) {
        end = std::ranges::find(behind, from.far_end());
        end = end != behind.end() ? end + 1 : behind.begin();
    }
    RouterList by_route_behind(std::make_reverse_iterator(end), behind.rend());
    drop_repeats(by_route_behind);
    // Either may lack a router: a border can prune an RRO.
    return by_route_behind.size() > by_route_ahead.size() ? by_route_behind : by_route_ahead;
}

RouterList RouteMap::between(const Link& from, const Link& to) const {
    RouterList list = count_between(from, to);
    if (list.empty()) {
        const Address far_end = from.far_end();
        list = far_end.known() && !routers_.same({network_, far_end}, to.id.hop) ? RouterList{far_end, {}}
                                                                                 : RouterList(1);
    }
    list.back() = to.id.hop;
    return list;
}

} // namespace rsvp_attr
