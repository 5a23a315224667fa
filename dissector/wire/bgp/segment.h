// A TCP segment (RFC 9293 section 3.1).
#pragma once

#include "dissector/wire/rsvp/datagram.h"

namespace rsvp_attr {

inline constexpr std::uint16_t bgp_port = 179;

struct Segment {
    Bytes header;
    Payload data;

    /// Nothing if its header is cut or impossible.
    static std::optional<Segment> read(const Payload& payload) {
        const std::size_t size = std::size_t{4} * (payload.captured.u8(12) >> 4U);
        if (payload.captured.size() < 20 || size < 20 || size > payload.length) {
            return std::nullopt;
        }
        return Segment{payload.captured.sub(0, 20), {payload.captured.from(size), payload.length - size}};
    }

    [[nodiscard]] std::uint16_t source_port() const { return header.u16(0); }
    [[nodiscard]] std::uint16_t destination_port() const { return header.u16(2); }
    [[nodiscard]] std::uint32_t sequence() const { return header.u32(4); }
    [[nodiscard]] std::uint32_t acknowledged() const { return header.u32(8); }
    [[nodiscard]] bool fin() const { return (header.u8(13) & 0x01) != 0; }
    [[nodiscard]] bool syn() const { return (header.u8(13) & 0x02) != 0; }
    [[nodiscard]] bool reset() const { return (header.u8(13) & 0x04) != 0; }
    [[nodiscard]] bool ack() const { return (header.u8(13) & 0x10) != 0; }
};

} // namespace rsvp_attr
