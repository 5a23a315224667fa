// Gathers from Wireshark what the core needs to know of a datagram.
#include "plugin/plugin.h"

namespace rsvp_attr {
namespace {

Bytes bytes_in(tvbuff_t* tvb, std::size_t offset, std::size_t length) {
    if (length == 0) {
        return {};
    }
    return Bytes({tvb_get_ptr(tvb, static_cast<int>(offset), static_cast<int>(length)), length});
}

Address address_of(const address& from) {
    if (from.type != AT_IPv4 && from.type != AT_IPv6) {
        return {};
    }
    return Address(Bytes({static_cast<const std::uint8_t*>(from.data), static_cast<std::size_t>(from.len)}));
}

/// The length that the IP header gives the payload, or zero if that header is not at hand. A mirror port
/// that slices packets leaves no other trace, and Wireshark passes on only the length that is left.
std::size_t length_by_ip_header(tvbuff_t* tvb, const Address& source) {
    constexpr std::size_t longest_headers = 256;
    tvbuff_t* frame = tvb_get_ds_tvb(tvb);
    const auto start = static_cast<std::size_t>(tvb_raw_offset(tvb));
    if (frame == nullptr || start > tvb_captured_length(frame)) {
        return 0;
    }
    const std::size_t reach = std::min(start, longest_headers);
    const Bytes before = bytes_in(frame, start - reach, reach);
    for (std::size_t distance = 20; distance <= reach; distance += 4) {
        const Bytes header = before.from(reach - distance);
        const bool v4 = header.u8(0) >> 4 == 4 && Address(header.sub(12, ipv4_size)) == source;
        const bool v6 = header.u8(0) >> 4 == 6 && Address(header.sub(8, ipv6_size)) == source;
        if (v4 || v6) {
            const std::size_t total = v4 ? header.u16(2) : std::size_t{40} + header.u16(4);
            return total - std::min(total, distance);
        }
    }
    return 0;
}

} // namespace

Datagram datagram_in(Protocol protocol, tvbuff_t* tvb, const packet_info* pinfo) {
    constexpr std::int64_t max_seconds = std::chrono::duration_cast<std::chrono::seconds>(max_time).count();
    const std::chrono::seconds seconds(
        std::clamp<std::int64_t>(pinfo->abs_ts.secs, -max_seconds, max_seconds));
    Datagram datagram{{address_of(pinfo->net_src), address_of(pinfo->net_dst), Frame{pinfo->num},
                       seconds + Time(pinfo->abs_ts.nsecs)},
                      {bytes_in(tvb, 0, tvb_captured_length(tvb)), tvb_reported_length(tvb)},
                      protocol};
    if (Payload& payload = datagram.payload; protocol == Protocol::rsvp && payload.overruns()) {
        // A first fragment that was not reassembled says nothing of the whole datagram's length.
        payload.length = pinfo->fragmented
                             ? max_datagram
                             : std::max(payload.length, length_by_ip_header(tvb, datagram.source));
    }
    return datagram;
}

} // namespace rsvp_attr
