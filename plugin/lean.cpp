// Keeps tshark from dissecting what the command does not need. It would otherwise remember every flow of the
// customers until the end.
// Wireshark can longjmp through the dissectors here, so they have no local with a destructor.
#include "plugin/plugin.h"

#include <algorithm>
#include <bitset>

namespace rsvp_attr {
namespace {

constexpr unsigned icmp_protocol = 1;
constexpr unsigned icmpv6_protocol = 58;
constexpr unsigned tcp_protocol = 6;
constexpr unsigned udp_protocol = 17;
constexpr unsigned rsvp_protocol = 46;
constexpr int udp_header_size = 8;
constexpr std::size_t port_count = 65'536;
constexpr unsigned ipv4_ethertype = 0x0800;
constexpr unsigned ipv6_ethertype = 0x86DD;
/// DCCP, ESP, SCTP and UDP-Lite.
constexpr std::array unwanted_protocols{33U, 50U, 132U, 136U};

dissector_handle_t udp_handle = nullptr;
dissector_handle_t plain_rsvp_handle = nullptr; ///< It belongs to IP, so as to leave that layer.
dissector_table_t udp_ports = nullptr;
/// Tunnels whose source port changes with each flow inside. They are opened without UDP, which keeps a
/// conversation for each pair of ports.
std::bitset<port_count> tunnel_ports;
std::bitset<port_count> other_wanted_ports;

int pass_over(tvbuff_t* tvb, packet_info* /*pinfo*/, proto_tree* /*tree*/, void* /*data*/) {
    return static_cast<int>(tvb_captured_length(tvb));
}

int dissect_lean_udp(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void* data) {
    const Bytes header = first_bytes(tvb, udp_header_size);
    const std::uint16_t source = header.u16(0);
    const std::uint16_t destination = header.u16(2);
    if (other_wanted_ports[source] || other_wanted_ports[destination]) {
        return call_dissector_only(udp_handle, tvb, pinfo, tree, data);
    }
    if (const std::uint16_t port = tunnel_ports[destination] ? destination : source;
        tunnel_ports[port] && header.size() == udp_header_size) {
        dissector_try_uint(udp_ports, port, tvb_new_subset_remaining(tvb, udp_header_size), pinfo, tree);
    }
    return pass_over(tvb, pinfo, tree, data);
}

/// Whether its headers show that an IP packet holds no signalling. Wireshark's IP remembers addresses and
/// fragments, so it is best not to see such a packet at all.
bool is_mere_ip(Bytes ip) {
    const bool v4 = ip.u8(0) == 0x45;
    if (!v4 && ip.u8(0) >> 4 != 6) {
        return false;
    }
    const unsigned protocol = ip.u8(v4 ? 9 : 6);
    if (std::ranges::find(unwanted_protocols, protocol) != unwanted_protocols.end()) {
        return true;
    }
    const Bytes ports = ip.from(v4 ? 20 : 40);
    if (const bool fragment = v4 && (ip.u16(6) & 0x3FFF) != 0; fragment || ports.size() < 4) {
        return false;
    }
    if (protocol == (v4 ? icmp_protocol : icmpv6_protocol)) {
        return ports.u8(0) != (v4 ? 3 : 1); // Only "destination unreachable" can refuse a Path.
    }
    const auto wanted = [](std::uint16_t port) { return tunnel_ports[port] || other_wanted_ports[port]; };
    return protocol == udp_protocol ? !wanted(ports.u16(0)) && !wanted(ports.u16(2))
                                    : protocol == tcp_protocol && !is_bgp(ports);
}

/// The size of its header if an IP packet is RSVP that needs nothing of Wireshark's IP, or else zero: it is
/// IPv4, whole, and has no option but Router Alert.
std::size_t plain_rsvp_header(Bytes ip) {
    constexpr std::uint16_t router_alert = 0x9404;
    const std::size_t size = ip.u8(0) == 0x45 ? 20 : ip.u8(0) == 0x46 && ip.u16(20) == router_alert ? 24 : 0;
    const bool whole = (ip.u16(6) & 0x3FFF) == 0 && ip.u16(2) > size && ip.u16(2) <= ip.size();
    return whole && ip.u8(9) == rsvp_protocol ? size : 0;
}

/// It stands in for Wireshark's IP dissector, of which such a packet needs only the addresses.
int dissect_plain_rsvp(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void* /*data*/) {
    const Bytes ip = first_bytes(tvb, max_datagram);
    const auto header = static_cast<int>(plain_rsvp_header(ip));
    set_address_tvb(&pinfo->net_src, AT_IPv4, ipv4_size, tvb, 12);
    set_address_tvb(&pinfo->net_dst, AT_IPv4, ipv4_size, tvb, 16);
    copy_address_shallow(&pinfo->src, &pinfo->net_src);
    copy_address_shallow(&pinfo->dst, &pinfo->net_dst);
    visit(Protocol::rsvp, tvb_new_subset_length(tvb, header, ip.u16(2) - header), pinfo, tree, nullptr);
    return static_cast<int>(tvb_captured_length(tvb));
}

/// Where a link layer hands over to IP.
struct IpEntry {
    const char* table;
    unsigned value;
    const char* name;
    unsigned version;
};
constexpr auto ip_entries = std::to_array<IpEntry>({
    {"ethertype", ipv4_ethertype, "rsvp_attr.lean_ipv4", 4},
    {"ethertype", ipv6_ethertype, "rsvp_attr.lean_ipv6", 6},
    {"chdlc.protocol", ipv4_ethertype, "rsvp_attr.lean_hdlc_ipv4", 4},
    {"chdlc.protocol", ipv6_ethertype, "rsvp_attr.lean_hdlc_ipv6", 6},
    {"ppp.protocol", 0x21, "rsvp_attr.lean_ppp_ipv4", 4},
    {"ppp.protocol", 0x57, "rsvp_attr.lean_ppp_ipv6", 6},
});

/// Screens this entry and those after it. Each needs a function of its own, to remember whom it replaced.
template <std::size_t Index = 0>
void screen_ip() {
    const IpEntry& entry = ip_entries[Index];
    static dissector_handle_t theirs =
        dissector_get_uint_handle(find_dissector_table(entry.table), entry.value);
    const auto ours = [](tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void* data) {
        const Bytes ip = first_bytes(tvb, max_datagram);
        // With a tree, a filter that the user has given tshark may want IP's fields.
        if (tree == nullptr && ip_entries[Index].version == 4 && plain_rsvp_header(ip) != 0) {
            return call_dissector_only(plain_rsvp_handle, tvb, pinfo, tree, data);
        }
        return is_mere_ip(ip) ? pass_over(tvb, pinfo, tree, data)
                              : call_dissector_only(theirs, tvb, pinfo, tree, data);
    };
    if (theirs != nullptr) {
        dissector_change_uint(entry.table, entry.value,
                              create_dissector_handle_with_name_and_description(
                                  ours, unregistered, entry.name, "IP (signalling only)"));
    }
    if constexpr (Index + 1 < ip_entries.size()) {
        screen_ip<Index + 1>();
    }
}

void choose_ports() {
    const auto is_one_of = [](int protocol, std::initializer_list<std::string_view> names) {
        return protocol >= 0 &&
               std::ranges::find(names, proto_get_protocol_filter_name(protocol)) != names.end();
    };
    for (unsigned port = 1; port < port_count; ++port) {
        if (dissector_handle_t handle = dissector_get_uint_handle(udp_ports, port)) {
            const int protocol = dissector_handle_get_protocol_index(handle);
            tunnel_ports[port] = is_one_of(protocol, {"vxlan", "vxlan_gpe", "geneve", "tzsp", "mpls", "gre"});
            // Our hooks belong to no protocol.
            other_wanted_ports[port] =
                protocol < 0 || is_one_of(protocol, {protocol_name, "l2tp", "jmirror"});
        }
    }
}

} // namespace

bool is_mere_traffic(Bytes stack_and_payload) {
    const Bytes ip = stack_and_payload.from(std::size_t{4} * LabelStack{stack_and_payload}.depth());
    // An Ethernet pseudowire with no control word can begin like IP, but then has an ethertype where IP has
    // its source.
    const std::uint16_t ethertype = ip.u16(12);
    const bool may_be_ethernet = ethertype == ipv4_ethertype || ethertype == ipv6_ethertype ||
                                 ethertype == 0x8100 || ethertype == 0x88A8 || ethertype == 0x9100 ||
                                 ethertype == 0x8847;
    return !may_be_ethernet && is_mere_ip(ip);
}

void dissect_only_signalling() {
    leave_out_tcp();
    dissector_handle_t nothing = create_dissector_handle_with_name_and_description(
        pass_over, unregistered, "rsvp_attr.nothing", "Passed over");
    plain_rsvp_handle = create_dissector_handle(dissect_plain_rsvp, proto_get_id_by_filter_name("ip"));
    screen_ip();
    for (const unsigned protocol : unwanted_protocols) {
        dissector_change_uint("ip.proto", protocol, nothing);
    }
    udp_handle = dissector_get_uint_handle(find_dissector_table("ip.proto"), udp_protocol);
    udp_ports = find_dissector_table("udp.port");
    if (udp_handle != nullptr) {
        choose_ports();
        dissector_change_uint(
            "ip.proto", udp_protocol,
            create_dissector_handle_with_name_and_description(dissect_lean_udp, unregistered,
                                                              "rsvp_attr.lean_udp", "UDP (tunnels only)"));
    }
}

} // namespace rsvp_attr
