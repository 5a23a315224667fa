// Gathers from Wireshark what the core needs to know of a datagram.
#include "plugin/plugin.h"

#include <algorithm>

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

/// From the start of the IP header to the start of `tvb`; empty if that header is not at hand.
Bytes ip_headers(tvbuff_t* tvb, const Address& source) {
    const Bytes before = bytes_before(tvb);
    const std::size_t reach = before.size();
    for (std::size_t distance = 20; source.known() && distance <= reach; distance += 4) {
        const Bytes header = before.from(reach - distance);
        const bool v4 = header.u8(0) >> 4 == 4 && Address(header.sub(12, ipv4_size)) == source;
        const bool v6 = header.u8(0) >> 4 == 6 && Address(header.sub(8, ipv6_size)) == source;
        if (v4 || v6) {
            return header;
        }
    }
    return {};
}

/// The length that the IP header gives the payload, or zero. A mirror port that slices packets leaves no
/// other trace, and Wireshark passes on only the length that is left.
std::size_t payload_length(Bytes headers) {
    const std::size_t total = headers.u8(0) >> 4 == 4 ? headers.u16(2) : std::size_t{40} + headers.u16(4);
    return headers.empty() ? 0 : total - std::min(total, headers.size());
}

/// Adds the hop and labels, or the pseudowire.
void add_way(Datagram& datagram, tvbuff_t* tvb, const packet_info* pinfo) {
    const Layers layers = layers_of(pinfo);
    const std::uint8_t type = datagram.payload.captured.u8(1);
    const bool hop_matters = datagram.protocol == Protocol::rsvp ? type == msg_resv || type == msg_bundle
                                                                 : datagram.protocol != Protocol::bgp;
    if (!hop_matters && layers.before_customer == 0) {
        return;
    }
    const Bytes headers = ip_headers(tvb, datagram.source);
    const Bytes before = headers.empty() && datagram.source.known() ? Bytes{} : bytes_before(tvb);
    const Bytes link_header = before.sub(0, before.size() - headers.size());
    if (layers.before_customer != 0) {
        datagram.pseudowire = pseudowire_of(pinfo, layers, link_header);
    } else if (!layers.labelled) {
        datagram.hop = layers.ip_since_ethernet == 1 ? hop_of(tvb, pinfo, layers, link_header) : std::nullopt;
        datagram.ip_ttl = headers.u8(headers.u8(0) >> 4 == 4 ? 8 : 7);
    } else if (const NotedStack* stack = first_stack(pinfo)) {
        // From 4.6, IP under labels has no layer, so only its place shows that no tunnel lies between.
        const std::size_t start = static_cast<std::size_t>(tvb_raw_offset(tvb)) - headers.size();
        constexpr std::size_t channel_header_size = 4;
        if (start == stack->end || start == stack->end + channel_header_size) {
            datagram.hop = stack->hop;
            datagram.labels = stack->labels;
        }
    }
}

} // namespace

Bytes bytes_before(tvbuff_t* tvb) {
    constexpr std::size_t longest_headers = 256;
    tvbuff_t* frame = tvb_get_ds_tvb(tvb);
    const auto start = static_cast<std::size_t>(tvb_raw_offset(tvb));
    if (frame == nullptr || start > tvb_captured_length(frame)) {
        return {};
    }
    const std::size_t reach = std::min(start, longest_headers);
    return bytes_in(frame, start - reach, reach);
}

Bytes first_bytes(tvbuff_t* tvb, std::size_t count) {
    return bytes_in(tvb, 0, std::min<std::size_t>(tvb_captured_length(tvb), count));
}

Time time_of(const packet_info* pinfo) {
    constexpr std::int64_t max_seconds = std::chrono::duration_cast<std::chrono::seconds>(max_time).count();
    const std::chrono::seconds seconds(
        std::clamp<std::int64_t>(pinfo->abs_ts.secs, -max_seconds, max_seconds));
    return seconds + Time(pinfo->abs_ts.nsecs);
}

Datagram datagram_in(Protocol protocol, tvbuff_t* tvb, const packet_info* pinfo) {
    Datagram datagram{
        {address_of(pinfo->net_src), address_of(pinfo->net_dst), Frame{pinfo->num}, time_of(pinfo)},
        {bytes_in(tvb, 0, tvb_captured_length(tvb)), tvb_reported_length(tvb)},
        protocol};
    if (Payload& payload = datagram.payload; protocol == Protocol::rsvp && payload.overruns()) {
        // A first fragment that was not reassembled says nothing of the whole datagram's length.
        payload.length = pinfo->fragmented
                             ? max_datagram
                             : std::max(payload.length, payload_length(ip_headers(tvb, datagram.source)));
    }
    if (protocol == Protocol::lsp_ping_without_ip) {
        datagram.source = datagram.destination = {}; // Any that Wireshark has are a tunnel's.
    } else {
        datagram.source_port = static_cast<std::uint16_t>(pinfo->srcport);
        datagram.destination_port = static_cast<std::uint16_t>(pinfo->destport);
    }
    if (!PINFO_FD_VISITED(pinfo)) {
        add_way(datagram, tvb, pinfo);
    }
    return datagram;
}

} // namespace rsvp_attr
