// Many LSPs take the same way, and so can share what is kept of their routes.
#pragma once

#include "dissector/state/link.h"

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
        scratch_.recorded.assign(readable_hops(sender.rro));
        scratch_.ahead.assign(
            readable_hops(sender.leaf_count != 0 ? path.leaves[sender.first_leaf].explicit_route : none));
        std::shared_ptr<const PathRoutes>& recent =
            recent_[(scratch_.recorded.hash() + 3 * scratch_.ahead.hash()) % recent_.size()];
        if (!recent || *recent != scratch_) {
            recent = std::make_shared<const PathRoutes>(scratch_);
        }
        return recent;
    }

private:
    PathRoutes scratch_;
    std::array<std::shared_ptr<const PathRoutes>, 1024> recent_;
};

} // namespace rsvp_attr
