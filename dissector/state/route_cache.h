// Many LSPs take the same way, and so can share what is kept of their routes.
#pragma once

#include "dissector/state/route_map.h"

namespace rsvp_attr {

class RouteCache {
public:
    /// Of a whole Path.
    std::shared_ptr<const PathRoutes> routes_of(const Message& path) {
        const Descriptor& sender = path.descriptors.front();
        const auto readable_hops = [&](std::uint32_t index) {
            const Route* route = path.route(index);
            return route != nullptr && route->sound() ? path.hops_of(*route) : std::span<const Hop>{};
        };
        const std::span<const Hop> rro = readable_hops(sender.rro);
        const std::span<const Hop> ero =
            readable_hops(sender.leaf_count != 0 ? path.leaves[sender.first_leaf].explicit_route : none);
        scratch_.recorded.assign(rro);
        scratch_.ahead.assign(ero);
        scratch_.strict = ero.size() <= PathRoutes::most_listed &&
                          std::ranges::none_of(ero, [](const Hop& hop) { return hop.loose || hop.hidden(); });
        std::shared_ptr<const PathRoutes>& recent =
            recent_[(scratch_.recorded.hash() + 3 * scratch_.ahead.hash()) % recent_.size()];
        if (!recent || recent->recorded != scratch_.recorded || recent->ahead != scratch_.ahead ||
            recent->strict != scratch_.strict) {
            const auto made = std::make_shared<PathRoutes>(scratch_);
            made->routers_behind = routers_recorded(rro.first(std::min(rro.size(), PathRoutes::most_listed)));
            std::ranges::transform(ero.first(std::min(ero.size(), PathRoutes::most_listed)),
                                   std::back_inserter(made->hops_ahead), &Hop::address);
            std::erase(made->hops_ahead, Address());
            recent = made;
        }
        return recent;
    }

private:
    PathRoutes scratch_;
    std::array<std::shared_ptr<const PathRoutes>, 1024> recent_;
};

} // namespace rsvp_attr
