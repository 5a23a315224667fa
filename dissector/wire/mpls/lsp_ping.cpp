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

void read_fec_stack(LspPing& ping, Bytes stack) {
    each_ping_tlv(stack, [&](std::uint16_t type, Bytes fec) {
        if (ping.lsp) {
            ++ping.fecs_below;
        } else if (ping.lsp = lsp_in(type, fec); !ping.lsp) {
            ++ping.fecs_above;
        }
    });
}

/// Only the first sub-TLV counts (RFC 6425 section 3.2).
void read_responder(LspPing& ping, Bytes value) {
    const std::uint16_t type = value.u16(0);
    if (type >= 1 && type <= 4) {
        (type <= 2 ? ping.named_leaf : ping.named_node) = Address(value.sub(4, value.u16(2)));
    }
}

/// It follows two addresses, whose sizes depend on their type (RFC 8029 section 3.4, RFC 6426 section 2.1).
ReturnCode code_in_ddmap(Bytes value) {
    constexpr std::array<std::size_t, 6> sizes{0, 8, 8, 32, 20, 8};
    const std::size_t type = value.u8(2);
    if (type == 0 || type >= sizes.size()) {
        return {};
    }
    return {value.u8(4 + sizes[type]), value.u8(5 + sizes[type])};
}

} // namespace

std::optional<LspPing> LspPing::read(Bytes bytes) {
    enum Type : std::uint8_t {
        target_fec_stack = 1,
        responder_identifier = 11,
        source_identifier = 13,
        destination_identifier = 14,
        ddmap = 20
    };
    constexpr std::size_t header = 32;
    constexpr std::uint8_t do_not_reply = 1;
    constexpr std::uint8_t see_ddmap = 14;
    if (bytes.size() < header || bytes.u16(0) != 1 || (bytes.u8(4) != 1 && bytes.u8(4) != 2)) {
        return std::nullopt;
    }
    LspPing ping{.is_reply = bytes.u8(4) == 2,
                 .wants_reply = bytes.u8(5) != do_not_reply,
                 .handle = bytes.u32(8),
                 .sequence = bytes.u32(12),
                 .sent = {bytes.u32(16), bytes.u32(20)},
                 .result = {bytes.u8(6), bytes.u8(7)}};
    std::optional<ReturnCode> failure;
    each_ping_tlv(bytes.from(header), [&](std::uint16_t type, Bytes value) {
        if (type == target_fec_stack && !ping.lsp) {
            read_fec_stack(ping, value);
        } else if (type == responder_identifier) {
            read_responder(ping, value);
        } else if (type == source_identifier || type == destination_identifier) {
            (type == source_identifier ? ping.source_node : ping.named_node) = Address(value.from(4));
        } else if (type == ddmap && !failure && code_in_ddmap(value).is_failure()) {
            failure = code_in_ddmap(value);
        }
    });
    // Under any other code in the header, those in DDMAPs are to be ignored.
    if (ping.result.code == see_ddmap) {
        ping.result = failure.value_or(ping.result);
    } else if (ping.result.code == reply_is_egress) {
        ping.branch_failure = failure;
    }
    return ping;
}

} // namespace rsvp_attr
