// Builds BGP messages, and the TCP segments of a session.
#pragma once

#include "tests/support/packet.h"

namespace rsvp_attr::test {

inline const std::string reflector = "192.0.2.99";

struct AddressFamily {
    unsigned afi;
    unsigned safi;
};
inline constexpr AddressFamily mvpn{1, 5};
inline constexpr AddressFamily mvpn_v6{2, 5};
inline constexpr AddressFamily mcast_vpls{25, 8};
inline constexpr AddressFamily vpls{25, 65};
inline constexpr AddressFamily evpn{25, 70};
inline constexpr AddressFamily unicast{1, 1};

Octets bgp_message(unsigned type, const Octets& body = {});
Octets capability(unsigned code, const Octets& value = {});
Octets path_attribute(unsigned flags, unsigned type, const Octets& value);
Octets update_message(const Octets& attributes);
Octets end_of_rib(AddressFamily family = mvpn);

/// One route of the type that advertises a tunnel in its family.
struct Advert {
    AddressFamily family = mvpn;
    unsigned distinguisher = 1;
    std::string originator = ingress;
    Octets path_id{};
    /// Those ahead of MP_REACH_NLRI: by default ORIGIN and AS_PATH.
    Octets first_attributes = hex("400101 00 400200");
    Octets last_attributes{};

    [[nodiscard]] Octets nlri() const;
    /// An UPDATE. With no `identifier`, it has no PMSI Tunnel attribute.
    [[nodiscard]] Octets announce(const std::optional<Octets>& identifier, unsigned tunnel_type = 1) const;
    [[nodiscard]] Octets withdraw() const;
};

/// In the order of the SESSION object, or of RFC 6514's prose.
Octets identifier_of(const Tunnel& tunnel, bool reversed = false);

/// A connection from a speaker to a peer. Each call makes the next segment.
class Peering {
public:
    explicit Peering(std::string peer = egress, std::string speaker = reflector, unsigned port = 50'179)
        : ends_{std::move(speaker), std::move(peer)}, port_(port) {}

    /// The handshake, the OPENs and the KEEPALIVEs. The peer's BGP ID is `egress`, unless it is `other_leaf`.
    Script open(AddressFamily family = mvpn, bool add_path = false);
    /// With these further capabilities from the speaker and from the peer.
    Script open_with(const Octets& speakers, const Octets& peers, AddressFamily family = mvpn);
    Packet send(const Octets& data, unsigned flags = 0x18) { return segment(0, data, flags); }
    Packet answer(const Octets& data, unsigned flags = 0x18) { return segment(1, data, flags); }
    Script send_in_pieces(const Octets& data, std::size_t size);

private:
    Packet segment(std::size_t from, const Octets& data, unsigned flags);

    std::array<std::string, 2> ends_;
    std::array<std::uint32_t, 2> next_{0xFFFFFF80, 7000}; ///< The first soon wraps around.
    unsigned port_;
};

} // namespace rsvp_attr::test
