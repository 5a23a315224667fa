#include "dissector/wire/icmp.h"

namespace rsvp_attr {

std::optional<QuotedRsvp> QuotedRsvp::read(Bytes icmp, bool v6) {
    constexpr std::uint8_t rsvp_protocol = 46;
    constexpr std::uint8_t hop_by_hop_options = 0; // They hold Router Alert.
    // With a length, extensions follow the quote (RFC 4884 section 4).
    const std::size_t quoted = v6 ? std::size_t{8} * icmp.u8(4) : std::size_t{4} * icmp.u8(5);
    const Bytes ip = quoted != 0 ? icmp.sub(8, quoted) : icmp.from(8);
    if (!is_unreachable(icmp, v6) || ip.u8(0) >> 4 != (v6 ? 6 : 4) || (!v6 && (ip.u16(6) & 0x1FFF) != 0)) {
        return std::nullopt;
    }
    std::size_t header = v6 ? 40 : std::size_t{4} * (ip.u8(0) & 0x0F);
    std::uint8_t protocol = ip.u8(v6 ? 6 : 9);
    if (v6 && protocol == hop_by_hop_options) {
        protocol = ip.u8(header);
        header += 8 + std::size_t{8} * ip.u8(header + 1);
    }
    const std::size_t total = v6 ? std::size_t{40} + ip.u16(4) : ip.u16(2);
    if (protocol != rsvp_protocol || header < 20 || std::min(total, ip.size()) < header + 8) {
        return std::nullopt;
    }
    const std::size_t size = v6 ? ipv6_size : ipv4_size;
    const std::size_t first = v6 ? 8 : 12;
    return QuotedRsvp{Address(ip.sub(first, size)),
                      Address(ip.sub(first + size, size)),
                      {Bytes(ip.sub(header, total - header).span()), total - header}};
}

} // namespace rsvp_attr
