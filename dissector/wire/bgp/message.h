// What a BGP message says about RSVP-TE P2MP tunnels, and no more (RFC 4271, 4760, 6514, 7911).
#pragma once

#include "dissector/wire/address.h"
#include "dissector/wire/bgp/attributes.h"

#include <optional>

namespace rsvp_attr {

inline constexpr std::size_t bgp_marker_size = 16;
inline constexpr std::size_t bgp_header_size = 19;

enum BgpType : std::uint8_t { bgp_open = 1, bgp_update, bgp_notification, bgp_keepalive, bgp_route_refresh };

/// The address families whose routes can carry a PMSI Tunnel attribute.
enum class Family : std::uint8_t { other, mvpn_ipv4, mvpn_ipv6, mcast_vpls, vpls, evpn };
inline constexpr std::array mapping_families{Family::mvpn_ipv4, Family::mvpn_ipv6, Family::mcast_vpls,
                                             Family::vpls, Family::evpn};

Family family_of(std::uint16_t afi, std::uint8_t safi);

/// A set of those.
using Families = std::uint8_t;

constexpr Families only(Family family) {
    return static_cast<Families>(family == Family::other ? 0U : 1U << static_cast<unsigned>(family));
}

/// The capability of graceful restart (RFC 4724 section 3), or of its long-lived form (RFC 9494).
struct RestartOffer {
    /// For each family, how long the peer is to keep this speaker's routes after the session has ended.
    std::array<std::uint32_t, mapping_families.size() + 1> seconds{};
    Families families = 0;
    Families forwarding = 0;         ///< Those whose forwarding state has outlived the last session.
    bool restarted = false;          ///< It has just restarted.
    bool after_notification = false; ///< A NOTIFICATION, too, leaves the routes (RFC 8538).
};

struct BgpOpen {
    Address identifier;
    std::uint16_t hold_seconds = 0;
    std::uint32_t as_number = 0;
    Families families = 0;
    Families sends_path_ids = 0;
    Families receives_path_ids = 0;
    bool four_octet_as = false;
    bool enhanced_refresh = false; ///< RFC 7313
    std::optional<RestartOffer> restart{};
    std::optional<RestartOffer> long_lived_restart{};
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
    /// Set if the first PMSI Tunnel attribute is of type 1, RSVP-TE P2MP LSP, or the composite form of it.
    std::optional<Bytes> tunnel_identifier;
    /// The type of an attribute that is malformed or missing, so that the receiver must treat the announced
    /// routes as withdrawn (RFC 7606).
    std::optional<std::uint8_t> faulty_attribute;

    /// The family whose End-of-RIB it is (RFC 4724 section 2).
    [[nodiscard]] Families end_of_rib() const {
        return withdrawn.bytes.empty() && announced.bytes.empty() ? only(withdrawn.family) : Families{};
    }
};

/// Each takes what follows the header, and gives nothing if the receiver would reset the session.
std::optional<BgpOpen> read_open(Bytes body);
std::optional<BgpUpdate> read_update(Bytes body, const PeeringTerms& terms = {});

} // namespace rsvp_attr
