// Which hops of a Resv's recorded route the egress wrote. docs/method.md gives the reasoning.
#pragma once

#include "dissector/wire/rsvp/route.h"

#include <functional>

namespace rsvp_attr {

struct Egress {
    std::span<const Hop> transit; ///< The hops before the egress's.
    std::span<const Hop> hops;    ///< The egress's; never empty.
    bool joined = false;          ///< The first of `hops` is only presumed to be the egress's.

    /// The hops that are not merely presumed.
    [[nodiscard]] std::span<const Hop> firm() const { return hops.subspan(joined ? 1 : 0); }
    /// The first downstream label that the egress recorded.
    [[nodiscard]] Label label() const;
    [[nodiscard]] Bytes bytes() const { return hops.front().bytes.through(hops.back().bytes); }
};

/// Calls `visit` with the hops of each router in turn, as far as they can be told apart.
void each_router(std::span<const Hop> route, const std::function<void(std::span<const Hop>)>& visit);

/// The flags that any of `hops` reports.
FlagWord reported_flags(std::span<const Hop> hops);

/// Nothing when the route is empty or ends in a Path Key or in a router that gave no address.
std::optional<Egress> find_egress(std::span<const Hop> route, const Address& leaf);

} // namespace rsvp_attr
