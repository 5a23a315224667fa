#include "tests/support/ping.h"

namespace rsvp_attr::test {
namespace {

Octets between_ports(unsigned source, unsigned destination, const Octets& message) {
    return u16(source) + u16(destination) + u16(message.size() + 8) + u16(0) + message;
}

} // namespace

Octets Echo::message() const {
    return hex("0001 0000") + u8(code ? 2 : 1) + u8(reply_mode) + u8(code.value_or(0)) +
           u8(code ? depth : 0) + u32(0xCAFE) + u32(sequence) + u32(sent) + Octets(12) + tlvs;
}

Packet Echo::under(std::vector<unsigned> labels) const {
    return path()
        .on(last_link)
        .under(std::move(labels))
        .as_ip(17, ingress, "127.0.0.1", between_ports(49'200, 3503, message()));
}

Packet Echo::from(const std::string& source) const {
    return resv().on(last_link).as_ip(17, source, ingress, between_ports(3503, 49'200, message()));
}

Octets fec_of(const Tunnel& tunnel) {
    const std::size_t size = ip(tunnel.sender).size();
    return old_tlv((tunnel.p2mp ? 17U : 3U) + (size == 16 ? 1U : 0U),
                   path(tunnel).session().slice(4) + path(tunnel).sender(11).slice(4, size + 4));
}

Octets fec_stack(const Octets& fecs) {
    return old_tlv(1, fecs);
}

Packet ping(std::vector<unsigned> labels, const Tunnel& tunnel, unsigned sequence) {
    return Echo{.sequence = sequence, .tlvs = fec_stack(fec_of(tunnel))}.under(std::move(labels));
}

Packet ping_reply(unsigned code, const std::string& from, unsigned sequence) {
    return Echo{.code = code, .sequence = sequence}.from(from);
}

} // namespace rsvp_attr::test
