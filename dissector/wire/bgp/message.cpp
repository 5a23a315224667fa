#include "dissector/wire/bgp/message.h"

#include "dissector/wire/number.h"

#include <bitset>

namespace rsvp_attr {
namespace {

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

/// An entry is an AFI, a SAFI and flags. In the long-lived form, its own time follows.
RestartOffer read_restart(Bytes value, bool long_lived) {
    const std::uint16_t head = long_lived ? 0 : value.u16(0);
    const std::size_t entry_size = long_lived ? 7 : 4;
    RestartOffer offer{.restarted = (head & 0x8000) != 0, .after_notification = (head & 0x4000) != 0};
    for (Bytes rest = value.from(long_lived ? 0 : 2); rest.size() >= entry_size;
         rest = rest.from(entry_size)) {
        const Family family = family_of(rest.u16(0), rest.u8(2));
        offer.seconds[static_cast<std::size_t>(family)] =
            long_lived ? rest.u32(3) & 0xFFFFFFU : head & 0xFFFU;
        offer.families |= only(family);
        offer.forwarding |= (rest.u8(3) & 0x80) != 0 ? only(family) : Families{};
    }
    return offer;
}

void read_capability(BgpOpen& open, std::uint8_t code, Bytes value) {
    enum Capability : std::uint8_t {
        multiprotocol = 1,
        graceful_restart = 64,
        four_octet_as = 65,
        add_path = 69,
        enhanced_refresh = 70,
        long_lived_restart = 71
    };
    switch (code) {
    case multiprotocol:
        open.families |= only(family_of(value.u16(0), value.u8(3)));
        break;
    case graceful_restart:
        open.restart = read_restart(value, false);
        break;
    case four_octet_as:
        open.four_octet_as = true;
        open.as_number = value.u32(0);
        break;
    case add_path:
        for (; value.size() >= 4; value = value.from(4)) {
            const Families family = only(family_of(value.u16(0), value.u8(2)));
            open.receives_path_ids |= (value.u8(3) & 1) != 0 ? family : Families{};
            open.sends_path_ids |= (value.u8(3) & 2) != 0 ? family : Families{};
        }
        break;
    case enhanced_refresh:
        open.enhanced_refresh = true;
        break;
    case long_lived_restart:
        open.long_lived_restart = read_restart(value, true);
        break;
    default:
        break;
    }
}

/// It may have a Route Distinguisher before it, or a link-local address behind.
Address next_hop_in(Bytes bytes) {
    const bool distinguished = bytes.size() == 12 || bytes.size() == 24 || bytes.size() == 48;
    return Address(bytes.sub(distinguished ? 8 : 0, ipv6_size));
}

/// False if its routes cannot be found (RFC 7606 section 7.11).
bool read_reach(BgpUpdate& update, Bytes value) {
    constexpr auto next_hop_sizes = std::to_array<std::size_t>({4, 12, 16, 24, 32, 48});
    const std::size_t size = value.u8(3);
    update.next_hop = next_hop_in(value.sub(4, size));
    update.announced = {family_of(value.u16(0), value.u8(2)), value.from(5 + size)};
    return value.size() >= 5 + size &&
           (update.announced.family == Family::other || std::ranges::count(next_hop_sizes, size) != 0);
}

/// A composite tunnel has a label for the other direction ahead of its identifier (RFC 8317 section 6.2).
std::optional<Bytes> identifier_in(Bytes pmsi_tunnel) {
    constexpr std::uint8_t rsvp_te_p2mp = 1;
    constexpr std::uint8_t composite = 0x80;
    const std::uint8_t type = pmsi_tunnel.u8(1);
    if (type != rsvp_te_p2mp && type != (rsvp_te_p2mp | composite)) {
        return std::nullopt;
    }
    return pmsi_tunnel.from(type == rsvp_te_p2mp ? 5 : 8);
}

bool read_attribute(BgpUpdate& update, PathAttribute type, Bytes value) {
    switch (type) {
    case PathAttribute::mp_reach:
        return read_reach(update, value);
    case PathAttribute::mp_unreach:
        update.withdrawn = {family_of(value.u16(0), value.u8(2)), value.from(3)};
        return true;
    case PathAttribute::extended_communities:
        for (; value.size() >= 8; value = value.from(8)) {
            if ((value.u16(0) & 0xBFFF) == 0x0112) { // Transitive or not.
                update.segmented_next_hop = Address(value.sub(2, ipv4_size));
            }
        }
        return true;
    case PathAttribute::pmsi_tunnel:
        update.tunnel_identifier = identifier_in(value);
        return true;
    default:
        return true;
    }
}

using AttributeTypes = std::bitset<256>;

/// False if the receiver would reset the session. Only the first of a type counts (RFC 7606 section 3).
bool read_attributes(BgpUpdate& update, Bytes rest, const PeeringTerms& terms, AttributeTypes& seen) {
    constexpr unsigned extended_length = 0x10;
    while (!rest.empty()) {
        const std::size_t header = (rest.u8(0) & extended_length) != 0 ? 4 : 3;
        const std::size_t length = header == 4 ? rest.u16(2) : rest.u8(2);
        const PathAttribute type{rest.u8(1)};
        const bool has_routes = type == PathAttribute::mp_reach || type == PathAttribute::mp_unreach;
        if (header + length > rest.size()) { // Section 4; the routes must have come before it.
            update.faulty_attribute = number(type);
            return !has_routes && seen[number(PathAttribute::mp_reach)];
        }
        const Bytes value = rest.sub(header, length);
        const bool first = !seen[number(type)];
        const bool malformed = first && is_malformed(type, rest.u8(0), value, terms);
        if ((has_routes && (malformed || !first)) || (first && !read_attribute(update, type, value))) {
            return false;
        }
        if (malformed) {
            update.faulty_attribute = number(type);
        }
        seen[number(type)] = true;
        rest = rest.from(header + length);
    }
    return true;
}

} // namespace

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

std::optional<BgpOpen> read_open(Bytes body) {
    constexpr std::uint8_t capabilities = 2;
    const bool extended = body.u8(9) != 0 && body.u8(10) == 255; // RFC 9072 section 2
    const Bytes parameters = body.from(extended ? 13 : 10);
    BgpOpen open{Address(body.sub(5, ipv4_size)), body.u16(3), body.u16(1)};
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

std::optional<BgpUpdate> read_update(Bytes body, const PeeringTerms& terms) {
    const Bytes tail = body.from(2U + body.u16(0));
    BgpUpdate update;
    AttributeTypes seen;
    if (tail.size() < 2U + tail.u16(0) || !read_attributes(update, tail.sub(2, tail.u16(0)), terms, seen)) {
        return std::nullopt;
    }
    if (update.announced.bytes.empty()) {
        // With no route to treat as withdrawn, a fault resets the session (RFC 7606 section 5.2).
        const bool has_ipv4_routes = tail.size() > 2U + tail.u16(0);
        return update.faulty_attribute && !has_ipv4_routes ? std::nullopt : std::optional(update);
    }
    for (const PathAttribute mandatory : {PathAttribute::origin, PathAttribute::as_path}) {
        if (!seen[number(mandatory)] && !update.faulty_attribute) {
            update.faulty_attribute = number(mandatory);
        }
    }
    return update;
}

} // namespace rsvp_attr
