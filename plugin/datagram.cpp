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
    constexpr std::size_t longest_headers = 256;
    tvbuff_t* frame = tvb_get_ds_tvb(tvb);
    const auto start = static_cast<std::size_t>(tvb_raw_offset(tvb));
    if (frame == nullptr || start > tvb_captured_length(frame)) {
        return {};
    }
    const std::size_t reach = std::min(start, longest_headers);
    const Bytes before = bytes_in(frame, start - reach, reach);
    for (std::size_t distance = 20; distance <= reach; distance += 4) {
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

/// What the frame's layers so far say of the way that a packet came.
struct Layers {
    bool labelled = false;
    unsigned count = 0;
    unsigned before_customer = 0; ///< Those ahead of the last Ethernet header under labels, if there is one.
    unsigned ip_since_ethernet = 0; ///< More than one is a tunnel.
};

Layers layers_of(const packet_info* pinfo) {
    static const std::array ids{proto_get_id_by_filter_name("mpls"), proto_get_id_by_filter_name("eth"),
                                proto_get_id_by_filter_name("ip"), proto_get_id_by_filter_name("ipv6")};
    const auto [mpls, ethernet, ipv4, ipv6] = ids;
    Layers layers;
    for (wmem_list_frame_t* each = wmem_list_head(pinfo->layers); each != nullptr;
         each = wmem_list_frame_next(each)) {
        const int id = GPOINTER_TO_INT(wmem_list_frame_data(each));
        layers.labelled = layers.labelled || id == mpls;
        layers.before_customer = id == ethernet && layers.labelled ? layers.count : layers.before_customer;
        ++layers.count;
        layers.ip_since_ethernet =
            id == ethernet ? 0 : layers.ip_since_ethernet + (id == ipv4 || id == ipv6 ? 1 : 0);
    }
    return layers;
}

/// PPP, HDLC and cooked captures have no pair of addresses.
std::optional<EthernetHop> hop_of(const packet_info* pinfo) {
    if (pinfo->dl_src.type != AT_ETHER || pinfo->dl_dst.type != AT_ETHER) {
        return std::nullopt;
    }
    EthernetHop hop{.vlan = pinfo->vlan_id};
    std::memcpy(hop.from.data(), pinfo->dl_src.data, hop.from.size());
    std::memcpy(hop.to.data(), pinfo->dl_dst.data, hop.to.size());
    return hop;
}

/// The label stacks of the frame in hand, outermost first. Inside a pseudowire, Wireshark replaces the link's
/// addresses with the customer's. The bytes are valid only in the dissection that noted them.
struct NotedStacks {
    std::array<NotedStack, 4> all;
    std::size_t count = 0;
    std::uint32_t frame = 0;

    [[nodiscard]] std::span<const NotedStack> of(const packet_info* pinfo) const {
        return std::span(all).first(frame == pinfo->num ? count : 0);
    }
} noted;

PseudowireFrame pseudowire_of(const packet_info* pinfo, const Layers& layers) {
    PseudowireFrame frame{.customer = hop_of(pinfo).value_or(EthernetHop{})};
    for (const NotedStack& stack : noted.of(pinfo)) {
        if (stack.layers_before < layers.before_customer) {
            frame.provider = stack.hop.value_or(EthernetHop{});
            frame.labels = stack.labels;
        }
    }
    return frame;
}

void add_hop(Datagram& datagram, tvbuff_t* tvb, const packet_info* pinfo, const Layers& layers) {
    const Bytes headers = ip_headers(tvb, datagram.source);
    // From 4.6, IP under labels has no layer, so only its place shows that no tunnel lies between.
    const std::size_t ip_start = static_cast<std::size_t>(tvb_raw_offset(tvb)) - headers.size();
    if (!layers.labelled && layers.ip_since_ethernet == 1) {
        datagram.hop = hop_of(pinfo);
        datagram.ip_ttl = headers.u8(headers.u8(0) >> 4 == 4 ? 8 : 7);
    } else if (const auto stacks = noted.of(pinfo);
               layers.labelled && !stacks.empty() && ip_start == stacks.front().end) {
        datagram.hop = stacks.front().hop;
        datagram.labels = stacks.front().labels;
    }
}

} // namespace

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
    datagram.source_port = static_cast<std::uint16_t>(pinfo->srcport);
    datagram.destination_port = static_cast<std::uint16_t>(pinfo->destport);
    const std::uint8_t type = datagram.payload.captured.u8(1);
    const bool hop_matters =
        protocol == Protocol::rsvp ? type == msg_resv || type == msg_bundle : protocol != Protocol::bgp;
    if (PINFO_FD_VISITED(pinfo)) {
        return datagram;
    }
    if (const Layers layers = layers_of(pinfo); layers.before_customer != 0) {
        datagram.pseudowire = pseudowire_of(pinfo, layers);
    } else if (hop_matters) {
        add_hop(datagram, tvb, pinfo, layers);
    }
    return datagram;
}

const NotedStack* note_label_stack(tvbuff_t* tvb, const packet_info* pinfo) {
    constexpr std::size_t deepest_stack = 128;
    const Layers layers = layers_of(pinfo);
    noted.count = layers.labelled ? std::min(noted.of(pinfo).size(), noted.all.size() - 1) : 0;
    noted.frame = pinfo->num;
    const LabelStack labels{first_bytes(tvb, deepest_stack)};
    NotedStack& stack = noted.all[noted.count++];
    stack = {layers.ip_since_ethernet == 0 ? hop_of(pinfo) : std::nullopt, labels,
             static_cast<std::size_t>(tvb_raw_offset(tvb)) + std::size_t{4} * labels.depth(), layers.count};
    return layers.labelled ? nullptr : &stack;
}

} // namespace rsvp_attr
