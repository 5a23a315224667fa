// Gets the plugin called for every RSVP datagram.
//
// RSVP's dissector has no table for object handlers, so a handle of ours takes its place and calls it first.
// That handle belongs to no protocol: owned by ours, disabling the plugin would disable RSVP; owned by RSVP,
// it would double the layer. A post-dissector would tax every capture, and dissector_change_uint is undone
// at start-up.
//
// Wireshark can longjmp through any function here, so none has a local with a destructor.
#include "plugin/plugin.h"

namespace rsvp_attr {
namespace {

constexpr unsigned rsvp_ip_protocol = 46;
constexpr unsigned rsvp_udp_port = 3455;

dissector_handle_t rsvp_handle = nullptr;
dissector_handle_t analysis_handle = nullptr;

/// How many RSVP datagrams came before this one, in this dissection of the frame.
std::uint32_t next_ordinal(packet_info* pinfo) {
    auto* count = static_cast<std::uint32_t*>(p_get_proto_data(pinfo->pool, pinfo, proto_rsvp_attr, 0));
    if (count == nullptr) {
        count = static_cast<std::uint32_t*>(wmem_alloc0(pinfo->pool, sizeof *count));
        p_add_proto_data(pinfo->pool, pinfo, proto_rsvp_attr, 0, count);
    }
    return (*count)++;
}

Detail detail_wanted(proto_tree* tree) {
    if (tree == nullptr) {
        static const int tap_expert = find_tap_id("expert"); // It exists only once a file is open.
        return have_tap_listener(tap_expert) ? Detail::messages : Detail::severities;
    }
    if (PTREE_DATA(tree)->visible) {
        return Detail::labels;
    }
    return proto_field_is_referenced(tree, proto_rsvp_attr) ? Detail::values : Detail::messages;
}

/// `data` is the last child that `tree` had before RSVP's dissector ran.
int analyze(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void* data) {
    Capture* capture = open_capture().get();
    if (capture == nullptr || capture->failed || pinfo->flags.in_error_pkt) {
        return 0;
    }
    const Datagram datagram = datagram_in(tvb, pinfo);
    const std::uint32_t ordinal = next_ordinal(pinfo);
    const Demand demand{.detail = detail_wanted(tree),
                        .first_visit = !PINFO_FD_VISITED(pinfo),
                        .info_tag = static_cast<bool>(col_get_writable(pinfo->cinfo, COL_INFO)),
                        .tapped = static_cast<bool>(have_tap_listener(tap_rsvp_attr))};
    bool shown = false;
    capture->failed = !guarded([&] { shown = capture->visit(datagram, ordinal, demand); });
    if (capture->failed) {
        draw_out_of_memory(pinfo, tree);
        return 0;
    }
    if (demand.tapped && ordinal == 0) {
        tap_queue_packet(tap_rsvp_attr, pinfo, capture);
    }
    if (!shown) {
        return 0;
    }
    if (demand.info_tag) {
        col_append_str(pinfo->cinfo, COL_INFO, capture->info_tag());
    }
    annotate_rsvp(capture->outline(), tvb, tree, static_cast<const proto_node*>(data));
    draw_outline(capture->outline(), tvb, pinfo, tree);
    return static_cast<int>(tvb_captured_length(tvb));
}

/// Runs RSVP's dissector and then `ours`, even if the first throws or is disabled.
int dissect_both(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void* data, dissector_t ours) {
    proto_node* volatile before = tree != nullptr ? tree->last_child : nullptr;
    volatile int by_rsvp = 0;
    volatile int by_us = 0;
    TRY {
        by_rsvp = call_dissector_only(rsvp_handle, tvb, pinfo, tree, data);
    }
    FINALLY {
        by_us = ours(tvb, pinfo, tree, before);
    }
    ENDTRY;
    return by_rsvp != 0 ? by_rsvp : by_us;
}

/// Going through the handle gives the analysis its layer, and lets the user disable it.
int analyze_if_enabled(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void* data) {
    return call_dissector_only(analysis_handle, tvb, pinfo, tree, data);
}

int dissect_hooked(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void* data) {
    return dissect_both(tvb, pinfo, tree, data, analyze_if_enabled);
}

/// Another program's datagram gets only what it would without the plugin.
int dissect_udp(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void* data, dissector_t ours) {
    return datagram_in(tvb, pinfo).payload.looks_like_rsvp()
               ? dissect_both(tvb, pinfo, tree, data, ours)
               : call_dissector_only(rsvp_handle, tvb, pinfo, tree, data);
}

int dissect_hooked_udp(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void* data) {
    return dissect_udp(tvb, pinfo, tree, data, analyze_if_enabled);
}

/// Decode As finds a handle by its protocol, so this one is ours and already has its layer.
int dissect_as_asked(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void* data) {
    return dissect_udp(tvb, pinfo, tree, data, analyze);
}

} // namespace

void hook_rsvp() {
    // Wireshark 4.0 does not register RSVP's handle by name.
    rsvp_handle = dissector_get_uint_handle(find_dissector_table("ip.proto"), rsvp_ip_protocol);
    if (rsvp_handle == nullptr) {
        return;
    }
    analysis_handle = create_dissector_handle(analyze, proto_rsvp_attr);

    // A handle with no protocol must have a description, or tshark crashes when it lists them.
    dissector_handle_t hook = create_dissector_handle_with_name_and_description(
        dissect_hooked, unregistered, "rsvp_attr.hook", "RSVP (with LSP attributes)");
    dissector_add_uint("ip.proto", rsvp_ip_protocol, hook);
    dissector_add_uint("udp.port", rsvp_udp_port,
                       create_dissector_handle_with_name_and_description(dissect_hooked_udp, unregistered,
                                                                         "rsvp_attr.udp_hook",
                                                                         "RSVP (with LSP attributes)"));
    dissector_add_for_decode_as("udp.port", create_dissector_handle(dissect_as_asked, proto_rsvp_attr));
}

} // namespace rsvp_attr
