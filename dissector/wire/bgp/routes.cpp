#include "dissector/wire/bgp/routes.h"

namespace rsvp_attr {
namespace {

constexpr std::size_t distinguisher_size = 8;

/// Skips an address that follows its length in bits.
Bytes after_prefix(Bytes bytes) {
    return bytes.from(1U + bytes.u8(0) / 8U);
}

/// RFC 6514 section 4, and RFC 7117 section 9.2.
bool read_multicast_route(std::uint8_t type, Bytes body, BgpRoute& route) {
    constexpr std::uint8_t intra_as = 1;
    constexpr std::uint8_t selective = 3;
    const Bytes rest = body.from(distinguisher_size);
    route.advertises_tunnel = type <= selective && type >= intra_as;
    if (type == intra_as || type == selective) {
        route.originator = Address(type == intra_as ? rest : after_prefix(after_prefix(rest)));
    }
    return type >= intra_as && type <= 7 && !rest.empty();
}

/// RFC 7432 section 7.3, and RFC 9572 section 3.
bool read_evpn_route(std::uint8_t type, Bytes body, BgpRoute& route) {
    constexpr std::uint8_t inclusive = 3;
    constexpr std::uint8_t per_region = 9;
    constexpr std::uint8_t selective = 10;
    const Bytes rest = body.from(distinguisher_size + 4);
    route.advertises_tunnel = type == inclusive || type == per_region || type == selective;
    if (type == inclusive || type == selective) {
        route.originator = Address((type == inclusive ? rest : after_prefix(after_prefix(rest))).from(1));
    }
    return type >= 1 && type <= 11 && !rest.empty();
}

} // namespace

bool read_routes(const Nlri& nlri, bool path_ids, bool strict, std::vector<BgpRoute>& routes) {
    routes.clear();
    const std::size_t header = (path_ids ? 4 : 0) + std::size_t{2};
    for (Bytes rest = nlri.bytes; !rest.empty();) {
        const bool vpls = nlri.family == Family::vpls;
        const std::size_t length = vpls ? rest.u16(header - 2) : rest.u8(header - 1);
        if (header + length > rest.size()) {
            return false;
        }
        const Bytes body = rest.sub(header, length);
        BgpRoute& route = routes.emplace_back();
        route.key = rest.sub(0, header + length);
        bool known = false;
        if (vpls) {
            // RFC 6074 has a PE's address. RFC 4761 has a VE ID and an offset, and then only label data.
            known = route.advertises_tunnel = length == 12 || length >= 17;
            route.originator = length == 12 ? Address(body.from(distinguisher_size)) : Address{};
            route.key = route.key.sub(0, header + 12);
        } else if (nlri.family == Family::evpn) {
            known = read_evpn_route(rest.u8(header - 2), body, route);
        } else {
            known = read_multicast_route(rest.u8(header - 2), body, route);
        }
        if (strict && !known) {
            return false;
        }
        rest = rest.from(header + length);
    }
    return true;
}

} // namespace rsvp_attr
