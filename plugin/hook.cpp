// Gets the plugin called for every packet that it reads.
//
// The dissectors concerned have no table for handlers of ours, so a handle takes the place of each and calls
// it first. That handle belongs to no protocol: owned by ours, disabling the plugin would disable theirs;
// owned by theirs, it would double the layer. A post-dissector would tax every capture, and
// dissector_change_uint is undone at start-up.
//
// Wireshark can longjmp through any function here, so none has a local with a destructor.
#include "plugin/plugin.h"

namespace rsvp_attr {
namespace {

dissector_handle_t rsvp_handle = nullptr;
dissector_handle_t tcp_handle = nullptr;
dissector_handle_t mpls_handle = nullptr;
dissector_handle_t ping_handle = nullptr;
dissector_handle_t channel_ping_handle = nullptr;
std::array<dissector_handle_t, 2> icmp_handles{};
bool without_tcp = false;

/// Runs Wireshark's dissector and then ours, even if the first throws or is disabled.
int dissect_both(dissector_handle_t theirs, Protocol protocol, bool has_layer, tvbuff_t* tvb,
                 packet_info* pinfo, proto_tree* tree, void* data) {
    proto_node* volatile before = tree != nullptr ? tree->last_child : nullptr;
    volatile int by_them = 0;
    volatile int by_us = 0;
    TRY {
        by_them = call_dissector_only(theirs, tvb, pinfo, tree, data);
    }
    FINALLY {
        by_us = visit(protocol, tvb, pinfo, tree, before, has_layer);
    }
    ENDTRY;
    return by_them == 0 && protocol == Protocol::rsvp ? by_us : by_them;
}

int dissect_rsvp(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void* data) {
    expect_visit(tvb, pinfo);
    return dissect_both(rsvp_handle, Protocol::rsvp, false, tvb, pinfo, tree, data);
}

/// Another program's datagram gets only what it would without the plugin.
template <bool HasLayer>
int dissect_rsvp_in_udp(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void* data) {
    return datagram_in(Protocol::rsvp, tvb, pinfo).payload.looks_like_rsvp()
               ? dissect_both(rsvp_handle, Protocol::rsvp, HasLayer, tvb, pinfo, tree, data)
               : call_dissector_only(rsvp_handle, tvb, pinfo, tree, data);
}

/// Wireshark has no dissector on these ports, so they stay as they were for anything but RSVP.
int dissect_rsvp_on_free_port(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void* data) {
    return proto_is_protocol_enabled(find_protocol_by_id(proto_rsvp_attr)) &&
                   datagram_in(Protocol::rsvp, tvb, pinfo).payload.looks_like_rsvp()
               ? dissect_both(rsvp_handle, Protocol::rsvp, false, tvb, pinfo, tree, data)
               : 0;
}

int dissect_tcp(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void* data) {
    const bool bgp = is_bgp(first_bytes(tvb, 4));
    if (without_tcp) {
        if (bgp) {
            visit(Protocol::bgp, tvb, pinfo, tree, nullptr);
        }
        return static_cast<int>(tvb_captured_length(tvb));
    }
    return bgp ? dissect_both(tcp_handle, Protocol::bgp, false, tvb, pinfo, tree, data)
               : call_dissector_only(tcp_handle, tvb, pinfo, tree, data);
}

template <bool V6>
int dissect_icmp(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void* data) {
    dissector_handle_t theirs = icmp_handles[V6 ? 1 : 0];
    const bool wanted = QuotedRsvp::read(first_bytes(tvb, 128), V6).has_value();
    if (without_tcp) {
        if (wanted) {
            visit(Protocol::icmp, tvb, pinfo, tree, nullptr);
        }
        return static_cast<int>(tvb_captured_length(tvb));
    }
    if (!wanted) {
        return call_dissector_only(theirs, tvb, pinfo, tree, data);
    }
    return dissect_both(theirs, Protocol::icmp, false, tvb, pinfo, tree, data);
}

int dissect_ping(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void* data) {
    return dissect_both(ping_handle, Protocol::lsp_ping, false, tvb, pinfo, tree, data);
}

int dissect_channel_ping(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void* data) {
    return dissect_both(channel_ping_handle, Protocol::lsp_ping_without_ip, false, tvb, pinfo, tree, data);
}

int dissect_and_draw(const Outline& outline, tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree,
                     void* data) {
    volatile int by_them = 0;
    TRY {
        by_them = call_dissector_only(mpls_handle, tvb, pinfo, tree, data);
    }
    FINALLY {
        draw(outline, tvb, pinfo, tree);
    }
    ENDTRY;
    return by_them;
}

/// Here we look first, while the link's addresses are still at hand.
int dissect_mpls(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void* data) {
    const Outline* outline = visit_labelled(tvb, pinfo, tree);
    if (without_tcp && is_mere_traffic(first_bytes(tvb, 128))) {
        return static_cast<int>(tvb_captured_length(tvb));
    }
    return outline != nullptr ? dissect_and_draw(*outline, tvb, pinfo, tree, data)
                              : call_dissector_only(mpls_handle, tvb, pinfo, tree, data);
}

/// Returns the handle that it replaces; with none there, it does nothing. A handle with no protocol must have
/// a description, or tshark crashes when it lists them.
dissector_handle_t hook(const char* table, unsigned value, dissector_t ours, const char* name,
                        const char* description) {
    dissector_handle_t theirs = dissector_get_uint_handle(find_dissector_table(table), value);
    if (theirs != nullptr) {
        dissector_add_uint(
            table, value,
            create_dissector_handle_with_name_and_description(ours, unregistered, name, description));
    }
    return theirs;
}

/// RFC 2205 appendix C.
void add_encapsulation_ports() {
    dissector_handle_t ours = create_dissector_handle_with_name_and_description(
        dissect_rsvp_on_free_port, unregistered, "rsvp_attr.encapsulation",
        "RSVP in UDP (with LSP attributes)");
    for (const unsigned port : {1698U, 1699U}) {
        if (dissector_get_uint_handle(find_dissector_table("udp.port"), port) == nullptr) {
            dissector_add_uint("udp.port", port, ours);
        }
    }
}

/// Under the code points for upstream-assigned labels (RFC 5332), no label is one that a Resv granted.
void hook_labels() {
    constexpr const char* description = "MPLS (with RSVP-TE LSPs)";
    mpls_handle = hook("ethertype", 0x8847, dissect_mpls, "rsvp_attr.mpls_hook", description);
    if (mpls_handle != nullptr) {
        hook("ppp.protocol", 0x0281, dissect_mpls, "rsvp_attr.ppp_mpls_hook", description);
        hook("chdlc.protocol", 0x8847, dissect_mpls, "rsvp_attr.hdlc_mpls_hook", description);
    }
}

} // namespace

bool is_bgp(Bytes tcp_header) {
    return tcp_header.u16(0) == bgp_port || tcp_header.u16(2) == bgp_port;
}

void leave_out_tcp() {
    without_tcp = true;
}

void install_hooks() {
    register_drawing();
    rsvp_handle = hook("ip.proto", 46, dissect_rsvp, "rsvp_attr.hook", "RSVP (with LSP attributes)");
    if (rsvp_handle == nullptr) {
        return;
    }
    hook("udp.port", 3455, dissect_rsvp_in_udp<false>, "rsvp_attr.udp_hook", "RSVP (with LSP attributes)");
    add_encapsulation_ports();
    // Decode As finds a handle by its protocol, so this one is ours and already has its layer.
    dissector_add_for_decode_as("udp.port",
                                create_dissector_handle(dissect_rsvp_in_udp<true>, proto_rsvp_attr));
    tcp_handle = hook("ip.proto", 6, dissect_tcp, "rsvp_attr.tcp_hook", "TCP (with RSVP-TE mappings)");
    icmp_handles = {
        hook("ip.proto", 1, dissect_icmp<false>, "rsvp_attr.icmp_hook", "ICMP (with RSVP-TE LSPs)"),
        hook("ip.proto", 58, dissect_icmp<true>, "rsvp_attr.icmpv6_hook", "ICMPv6 (with RSVP-TE LSPs)")};
    hook_labels();
    ping_handle =
        hook("udp.port", lsp_ping_port, dissect_ping, "rsvp_attr.ping_hook", "MPLS Echo (with RSVP-TE LSPs)");
    channel_ping_handle = hook("pwach.channel_type", lsp_ping_channel, dissect_channel_ping,
                               "rsvp_attr.channel_ping_hook", "MPLS Echo (with RSVP-TE LSPs)");
}

} // namespace rsvp_attr
