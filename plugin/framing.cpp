// Gathers from Wireshark the link, labels and pseudowire that a packet came by.
#include "plugin/plugin.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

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

std::optional<DataLinkHop> ethernet_hop(const packet_info* pinfo, Bytes link_header) {
    if (pinfo->dl_src.type != AT_ETHER || pinfo->dl_dst.type != AT_ETHER) {
        return std::nullopt;
    }
    DataLinkHop hop;
    std::memcpy(hop.from.data(), pinfo->dl_src.data, hop.from.size());
    std::memcpy(hop.to.data(), pinfo->dl_dst.data, hop.to.size());
    // Wireshark keeps one VLAN ID for the whole frame, which serves where more than tags stands between.
    if (!hop.read_vlans(link_header)) {
        hop.vlans = pinfo->vlan_id;
    }
    return hop;
}

DataLinkHop interface_hop(tvbuff_t* tvb, const packet_info* pinfo) {
    using Direction = DataLinkHop::Direction;
    const wtap_packet_header& packet = pinfo->rec->rec_header.packet_header;
    DataLinkHop hop{.basis = DataLinkHop::Basis::one_interface};
    if (packet.pkt_encap == WTAP_ENCAP_SLL || packet.pkt_encap == WTAP_ENCAP_SLL2) {
        hop = DataLinkHop::cooked(first_bytes(tvb_get_ds_tvb(tvb), 12), packet.pkt_encap == WTAP_ENCAP_SLL2);
    } else if (pinfo->p2p_dir == P2P_DIR_SENT || pinfo->p2p_dir == P2P_DIR_RECV) {
        hop.direction = pinfo->p2p_dir == P2P_DIR_SENT ? Direction::outbound : Direction::inbound;
    }
    hop.vlans = pinfo->vlan_id;
    hop.capture_interface =
        (pinfo->rec->presence_flags & WTAP_HAS_INTERFACE_ID) != 0 ? packet.interface_id : 0;
    return hop;
}

} // namespace

Layers layers_of(const packet_info* pinfo) {
    static const auto ids = [] {
        constexpr std::array names{"mpls", "eth", "ip", "ipv6", "ppp", "chdlc", "sll", "fr"};
        std::array<int, names.size()> found{};
        std::ranges::transform(names, found.begin(), proto_get_id_by_filter_name);
        return found;
    }();
    const auto [mpls, ethernet, ipv4, ipv6, ppp, hdlc, cooked, frame_relay] = ids;
    Layers layers;
    for (wmem_list_frame_t* each = wmem_list_head(pinfo->layers); each != nullptr;
         each = wmem_list_frame_next(each), ++layers.count) {
        const int id = GPOINTER_TO_INT(wmem_list_frame_data(each));
        if (id == mpls) {
            layers.labelled = true;
        } else if (id == ethernet) {
            layers.before_customer = layers.labelled ? layers.count : 0;
            layers.ip_since_ethernet = 0;
        } else if (id == ipv4 || id == ipv6) {
            ++layers.ip_since_ethernet;
        } else if (id == ppp || id == hdlc || id == cooked || id == frame_relay) {
            layers.link_without_addresses = true;
        }
    }
    return layers;
}

std::optional<DataLinkHop> hop_of(tvbuff_t* tvb, const packet_info* pinfo, const Layers& layers,
                                  Bytes link_header) {
    const std::optional<DataLinkHop> hop = ethernet_hop(pinfo, link_header);
    // After reassembly, the frame's own header is no longer at hand.
    return hop || !layers.link_without_addresses || link_header.empty() ? hop : interface_hop(tvb, pinfo);
}

PseudowireFrame pseudowire_of(const packet_info* pinfo, const Layers& layers, Bytes link_header) {
    PseudowireFrame frame{.customer = ethernet_hop(pinfo, link_header).value_or(DataLinkHop{})};
    for (const NotedStack& stack : noted.of(pinfo)) {
        if (stack.layers_before < layers.before_customer) {
            frame.provider = stack.hop.value_or(DataLinkHop{});
            frame.labels = stack.labels;
        }
    }
    return frame;
}

const NotedStack* first_stack(const packet_info* pinfo) {
    return noted.of(pinfo).empty() ? nullptr : noted.all.data();
}

const NotedStack* note_label_stack(tvbuff_t* tvb, const packet_info* pinfo) {
    constexpr std::size_t deepest_stack = 128;
    const Layers layers = layers_of(pinfo);
    noted.count = layers.labelled ? std::min(noted.of(pinfo).size(), noted.all.size() - 1) : 0;
    noted.frame = pinfo->num;
    const LabelStack labels{first_bytes(tvb, deepest_stack)};
    NotedStack& stack = noted.all[noted.count++];
    stack = {layers.ip_since_ethernet == 0 ? hop_of(tvb, pinfo, layers, bytes_before(tvb)) : std::nullopt,
             labels, static_cast<std::size_t>(tvb_raw_offset(tvb)) + std::size_t{4} * labels.depth(),
             layers.count};
    return layers.labelled ? nullptr : &stack;
}

} // namespace rsvp_attr
