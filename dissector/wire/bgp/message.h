// What a BGP message says about RSVP-TE P2MP tunnels, and no more (RFC 4271, 4760, 6514, 7911).
#pragma once

#include "dissector/wire/address.h"

#include <optional>

namespace rsvp_attr {

inline constexpr std::size_t bgp_marker_size = 16;
inline constexpr std::size_t bgp_header_size = 19;

enum BgpType : std::uint8_t { bgp_open = 1, bgp_update, bgp_notification, bgp_keepalive, bgp_route_refresh };

/// The address families whose routes can carry a PMSI Tunnel attribute.
enum class Family : std::uint8_t { other, mvpn_ipv4, mvpn_ipv6, mcast_vpls, vpls, evpn };

/// A set of those.
using Families = std::uint8_t;

constexpr Families only(Family family) {
    return static_cast<Families>(family == Family::other ? 0U : 1U << static_cast<unsigned>(family));
}

struct BgpOpen {
    Address identifier;
    std::uint16_t hold_seconds = 0;
    Families families = 0;
    Families sends_path_ids = 0;
    Families receives_path_ids = 0;
};

/// The NLRI of an MP_REACH_NLRI or MP_UNREACH_NLRI.
struct Nlri {
    Family family = Family::other;
    Bytes bytes{};
};

struct BgpUpdate {
    Nlri announced;
    Nlri withdrawn;
    Address next_hop;
    Address segmented_next_hop; ///< RFC 7524 section 4
    /// Set if the first PMSI Tunnel attribute is of type 1, RSVP-TE P2MP LSP.
    std::optional<Bytes> tunnel_identifier;
};

/// Each takes what follows the header, and gives nothing if the lengths in it do not add up.
std::optional<BgpOpen> read_open(Bytes body);
std::optional<BgpUpdate> read_update(Bytes body);

} // namespace rsvp_attr
