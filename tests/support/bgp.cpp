#include "tests/support/bgp.h"

namespace rsvp_attr::test {
namespace {

Octets typed(unsigned type, const Octets& value) {
    return u8(type) + u8(value.size()) + value;
}

Octets open_message(const std::string& identifier, AddressFamily family, const Octets& capabilities) {
    const Octets parameters = typed(2, typed(1, u16(family.afi) + u16(family.safi)) + capabilities);
    return bgp_message(1,
                       u8(4) + u16(64'496) + u16(180) + ip(identifier) + u8(parameters.size()) + parameters);
}

} // namespace

Octets bgp_message(unsigned type, const Octets& body) {
    return Octets(16, 0xFF) + u16(body.size() + 19) + u8(type) + body;
}

Octets capability(unsigned code, const Octets& value) {
    return typed(code, value);
}

Octets path_attribute(unsigned flags, unsigned type, const Octets& value) {
    return value.size() < 256 ? u8(flags) + u8(type) + u8(value.size()) + value
                              : u8(flags | 0x10) + u8(type) + u16(value.size()) + value;
}

Octets update_message(const Octets& attributes) {
    return bgp_message(2, u16(0) + u16(attributes.size()) + attributes);
}

Octets end_of_rib(AddressFamily family) {
    return update_message(path_attribute(0x80, 15, u16(family.afi) + u8(family.safi)));
}

Octets Advert::nlri() const {
    const Octets start = u32(64'496) + u32(distinguisher);
    const Octets origin = ip(originator);
    if (family.safi == vpls.safi) {
        return path_id + u16(17) + start + hex("0001 0001 0008 0c3501");
    }
    if (family.safi == evpn.safi) {
        return path_id + typed(3, start + u32(0) + u8(origin.size() * 8) + origin);
    }
    return path_id + (family.safi == mcast_vpls.safi ? typed(3, start + hex("00 20 e9fc0001") + origin)
                                                     : typed(1, start + origin));
}

Octets Advert::announce(const std::optional<Octets>& identifier, unsigned tunnel_type) const {
    const Octets reach =
        u16(family.afi) + u8(family.safi) + u8(ip(originator).size()) + ip(originator) + u8(0) + nlri();
    return update_message(
        first_attributes + path_attribute(0x80, 14, reach) +
        (identifier ? path_attribute(0xC0, 22, u16(tunnel_type) + Octets(3) + *identifier) : Octets{}) +
        last_attributes);
}

Octets Advert::withdraw() const {
    return update_message(path_attribute(0x80, 15, u16(family.afi) + u8(family.safi) + nlri()));
}

Octets identifier_of(const Tunnel& tunnel, bool reversed) {
    const Octets session = path(tunnel).session().slice(4);
    return reversed ? session.slice(8) + session.slice(4, 4) + session.slice(0, 4) : session;
}

Script Peering::open(AddressFamily family, bool add_path) {
    const Octets offered = add_path ? typed(69, u16(family.afi) + u8(family.safi) + u8(3)) : Octets{};
    return open_with(offered, offered, family);
}

Script Peering::open_with(const Octets& speakers, const Octets& peers, AddressFamily family) {
    return {answer({}, 0x02), send({}, 0x12),
            answer(open_message(ends_[1] == other_leaf ? other_leaf : egress, family, peers)),
            send(open_message(reflector, family, speakers) + bgp_message(4)), answer(bgp_message(4))};
}

Script Peering::send_in_pieces(const Octets& data, std::size_t size) {
    Script pieces;
    for (std::size_t at = 0; at < data.size(); at += size) {
        pieces.push_back(send(data.slice(at, size)));
    }
    return pieces;
}

Packet Peering::segment(std::size_t from, const Octets& data, unsigned flags) {
    const Octets ports = from == 0 ? u16(179) + u16(port_) : u16(port_) + u16(179);
    const Octets header = ports + u32(next_[from]) + u32((flags & 0x10) != 0 ? next_[1 - from] : 0) +
                          u8(0x50) + u8(flags) + hex("ffff 0000 0000");
    next_[from] += static_cast<std::uint32_t>(data.size()) + ((flags & 0x03) != 0 ? 1 : 0);
    return path().as_ip(6, ends_[from], ends_[1 - from], header + data);
}

} // namespace rsvp_attr::test
