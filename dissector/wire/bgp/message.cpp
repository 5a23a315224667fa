#include "dissector/wire/bgp/message.h"

#include <bitset>

namespace rsvp_attr {
namespace {

enum Attribute : std::uint8_t { mp_reach = 14, mp_unreach = 15, extended_communities = 16, pmsi_tunnel = 22 };

Family family_of(std::uint16_t afi, std::uint8_t safi) {
    constexpr std::uint16_t l2vpn = 25;
    if (safi == 5 && (afi == 1 || afi == 2)) {
        return afi == 1 ? Family::mvpn_ipv4 : Family::mvpn_ipv6;
    }
    switch (afi == l2vpn ? safi : 0) {
    case 8:
        return Family::mcast_vpls;
    case 65:
        return Family::vpls;
    case 70:
        return Family::evpn;
    default:
        return Family::other;
    }
}

/// Visits each one-byte type with its value. False if they do not fill `rest` exactly.
template <typename Visit>
bool each_parameter(Bytes rest, std::size_t length_size, Visit&& visit) {
    while (!rest.empty()) {
        const std::size_t length = length_size == 1 ? rest.u8(1) : rest.u16(1);
        if (1 + length_size + length > rest.size() || !visit(rest.u8(0), rest.sub(1 + length_size, length))) {
            return false;
        }
        rest = rest.from(1 + length_size + length);
    }
    return true;
}

void read_capability(BgpOpen& open, std::uint8_t code, Bytes value) {
    constexpr std::uint8_t multiprotocol = 1;
    constexpr std::uint8_t add_path = 69;
    if (code == multiprotocol) {
        open.families |= only(family_of(value.u16(0), value.u8(3)));
    }
    for (; code == add_path && value.size() >= 4; value = value.from(4)) {
        const Families family = only(family_of(value.u16(0), value.u8(2)));
        open.receives_path_ids |= (value.u8(3) & 1) != 0 ? family : Families{};
        open.sends_path_ids |= (value.u8(3) & 2) != 0 ? family : Families{};
    }
}

/// It may have a Route Distinguisher before it, or a link-local address behind.
Address next_hop_in(Bytes bytes) {
    const bool distinguished = bytes.size() == 12 || bytes.size() == 24 || bytes.size() == 48;
    return Address(bytes.sub(distinguished ? 8 : 0, ipv6_size));
}

bool read_attribute(BgpUpdate& update, std::uint8_t type, Bytes value) {
    constexpr std::uint8_t rsvp_te_p2mp = 1;
    switch (type) {
    case mp_reach:
        update.next_hop = next_hop_in(value.sub(4, value.u8(3)));
        update.announced = {family_of(value.u16(0), value.u8(2)), value.from(5U + value.u8(3))};
        return value.size() >= 5U + value.u8(3);
    case mp_unreach:
        update.withdrawn = {family_of(value.u16(0), value.u8(2)), value.from(3)};
        return value.size() >= 3;
    case extended_communities:
        for (; value.size() >= 8; value = value.from(8)) {
            if ((value.u16(0) & 0xBFFF) == 0x0112) { // Transitive or not.
                update.segmented_next_hop = Address(value.sub(2, ipv4_size));
            }
        }
        return true;
    case pmsi_tunnel:
        if (value.u8(1) == rsvp_te_p2mp) {
            update.tunnel_identifier = value.from(5);
        }
        return true;
    default:
        return true;
    }
}

} // namespace

std::optional<BgpOpen> read_open(Bytes body) {
    constexpr std::uint8_t capabilities = 2;
    const bool extended = body.u8(9) != 0 && body.u8(10) == 255; // RFC 9072 section 2
    const Bytes parameters = body.from(extended ? 13 : 10);
    BgpOpen open{Address(body.sub(5, ipv4_size)), body.u16(3)};
    const bool sound =
        body.size() >= 10 && parameters.size() == (extended ? body.u16(11) : body.u8(9)) &&
        each_parameter(parameters, extended ? 2 : 1, [&](std::uint8_t type, Bytes value) {
            return type != capabilities || each_parameter(value, 1, [&](std::uint8_t code, Bytes capability) {
                       read_capability(open, code, capability);
                       return true;
                   });
        });
    return sound ? std::optional(open) : std::nullopt;
}

std::optional<BgpUpdate> read_update(Bytes body) {
    constexpr unsigned extended_length = 0x10;
    const Bytes tail = body.from(2U + body.u16(0));
    if (tail.size() < 2U + tail.u16(0)) {
        return std::nullopt;
    }
    BgpUpdate update;
    std::bitset<256> seen; // Only the first of a type counts (RFC 7606 section 3).
    for (Bytes rest = tail.sub(2, tail.u16(0)); !rest.empty();) {
        const std::size_t header = (rest.u8(0) & extended_length) != 0 ? 4 : 3;
        const std::size_t length = header == 4 ? rest.u16(2) : rest.u8(2);
        const std::uint8_t type = rest.u8(1);
        if (header + length > rest.size() ||
            (!seen[type] && !read_attribute(update, type, rest.sub(header, length)))) {
            return std::nullopt;
        }
        seen[type] = true;
        rest = rest.from(header + length);
    }
    return update;
}

} // namespace rsvp_attr
