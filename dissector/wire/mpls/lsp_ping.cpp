#include "dissector/wire/mpls/lsp_ping.h"

namespace rsvp_attr {
namespace {

template <typename Visit>
void each_ping_tlv(Bytes rest, Visit&& visit) {
    for (; rest.size() >= 4U + rest.u16(2); rest = rest.from(4 + round_up_to_word(rest.u16(2)))) {
        visit(rest.u16(0), rest.sub(4, rest.u16(2)));
    }
}

/// FECs 3 and 4 are P2P, and 17 and 18 P2MP. RFC 6425 gives the last a length of 56, but its fields fill 44.
std::optional<LspKey> lsp_in(std::uint16_t type, Bytes fec) {
    const bool p2mp = type == 17 || type == 18;
    const std::size_t size = type == 3 || type == 17 ? ipv4_size : ipv6_size;
    const std::size_t first = p2mp ? 4 : size;
    if (!(p2mp || type == 3 || type == 4) || fec.size() != first + 2 * size + 8) {
        return std::nullopt;
    }
    return LspKey{{Address(fec.sub(0, first)), Address(fec.sub(first + 4, size)), fec.u16(first + 2)},
                  fec.u16(fec.size() - 2),
                  Address(fec.sub(first + 4 + size, size)),
                  p2mp};
}

} // namespace

std::optional<LspPing> LspPing::read(Bytes bytes) {
    constexpr std::size_t header = 32;
    constexpr std::uint16_t target_fec_stack = 1;
    constexpr std::uint16_t responder_identifier = 11;
    if (bytes.size() < header || bytes.u16(0) != 1 || (bytes.u8(4) != 1 && bytes.u8(4) != 2)) {
        return std::nullopt;
    }
    LspPing ping{bytes.u8(4) == 2, bytes.u8(6), bytes.u32(8), bytes.u32(12), {bytes.u32(16), bytes.u32(20)}};
    each_ping_tlv(bytes.from(header), [&](std::uint16_t type, Bytes value) {
        if (type == target_fec_stack) {
            each_ping_tlv(value, [&](std::uint16_t fec, Bytes fields) {
                ping.lsp = ping.lsp ? ping.lsp : lsp_in(fec, fields);
            });
        } else if (type == responder_identifier) {
            ping.responder = Address(value.sub(4, value.u16(2)));
        }
    });
    return ping;
}

} // namespace rsvp_attr
