// Whether a path attribute is well formed (RFC 7606).
#pragma once

#include "dissector/wire/bytes.h"

namespace rsvp_attr {

enum class PathAttribute : std::uint8_t {
    origin = 1,
    as_path = 2,
    next_hop = 3,
    multi_exit_disc = 4,
    local_pref = 5,
    communities = 8,
    originator_id = 9,
    cluster_list = 10,
    mp_reach = 14,
    mp_unreach = 15,
    extended_communities = 16,
    pmsi_tunnel = 22,
    traffic_engineering = 24,
    ipv6_extended_communities = 25,
    large_communities = 32,
    attr_set = 128,
};

/// What the two OPENs settle about attributes.
struct PeeringTerms {
    bool external = false;
    std::size_t as_size = 0; ///< Zero if it is not known.
};

/// False for one that its receiver does not know, or only discards.
bool is_malformed(PathAttribute type, std::uint8_t flags, Bytes value, const PeeringTerms& terms);

} // namespace rsvp_attr
