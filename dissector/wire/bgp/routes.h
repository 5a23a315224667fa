// The routes in the NLRI of MCAST-VPN, MCAST-VPLS, VPLS and EVPN.
#pragma once

#include "dissector/wire/bgp/message.h"

#include <vector>

namespace rsvp_attr {

struct BgpRoute {
    Bytes key; ///< What names it within its family, with its path ID if it has one.
    Address originator;
    bool advertises_tunnel = false; ///< It is of a type whose PMSI Tunnel attribute binds a service.
};

/// False if the routes do not fill `nlri` exactly. With `strict`, also if one is of an unknown type.
bool read_routes(const Nlri& nlri, bool path_ids, bool strict, std::vector<BgpRoute>& routes);

} // namespace rsvp_attr
