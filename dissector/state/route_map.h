// Which routers lie ahead of a link, behind it, or between two, as far as the EROs and RROs tell.
#pragma once

#include "dissector/state/leaf.h"
#include "dissector/state/routers.h"

namespace rsvp_attr {

/// One address for each router, in route order. Two addresses count as two routers unless something shows
/// otherwise, since to name one too many is the smaller harm.
using RouterList = std::vector<Address>;

/// From the ingress to `sender`, whose Path had these routes.
RouterList routers_behind(const Routers& routers, const ScopedAddress& ingress, const Address& sender,
                          const PathRoutes* routes);
/// Those of a recorded route, in its order.
RouterList routers_recorded(std::span<const Hop> route);

class RouteMap {
public:
    RouteMap(const Routers& routers, NetworkIndex network, const Leaf& leaf)
        : routers_(routers), network_(network), leaf_(leaf) {}

    /// From the far end of `link` to the egress.
    [[nodiscard]] RouterList ahead(const Link& link) const { return list_ahead(link).routers; }
    /// From the far end of `from` to the near end of `to`, which is downstream of it.
    [[nodiscard]] RouterList between(const Link& from, const Link& to) const;
    /// The routes show that one router is the far end of `from` and the near end of `to`.
    [[nodiscard]] bool adjacent(const Link& from, const Link& to) const {
        return count_between(from, to).size() == 1;
    }

private:
    struct Ahead {
        RouterList routers;
        bool complete = false; ///< No router is missing.
    };

    [[nodiscard]] Ahead list_ahead(const Link& link) const;
    /// Empty if the routes do not tell.
    [[nodiscard]] RouterList count_between(const Link& from, const Link& to) const;
    /// Leaves out each address that is of the same router as the one before it.
    void drop_repeats(RouterList& list) const;

    const Routers& routers_;
    NetworkIndex network_;
    const Leaf& leaf_;
};

} // namespace rsvp_attr
