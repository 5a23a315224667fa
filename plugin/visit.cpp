// One visit to a packet that a hook has caught. Wireshark can longjmp through any function here, so none has
// a local with a destructor.
#include "plugin/plugin.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

dissector_handle_t drawing_handle = nullptr;
const protocol_t* our_protocol = nullptr;

/// How many packets came to us before this one, in this dissection of the frame.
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

/// `data` is the outline.
int draw_layer(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, void* data) {
    draw_outline(*static_cast<const Outline*>(data), tvb, pinfo, tree);
    return static_cast<int>(tvb_captured_length(tvb));
}

/// Null when the packet is not to be analysed.
Capture* capture_for(const packet_info* pinfo) {
    Capture* capture = open_capture().get();
    const bool wanted = capture != nullptr && !capture->failed && !pinfo->flags.in_error_pkt &&
                        proto_is_protocol_enabled(our_protocol);
    return wanted ? capture : nullptr;
}

} // namespace

void register_drawing() {
    drawing_handle = create_dissector_handle(draw_layer, proto_rsvp_attr);
    our_protocol = find_protocol_by_id(proto_rsvp_attr);
}

/// Going through a handle gives the tree its layer.
int draw(const Outline& outline, tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, bool has_layer) {
    void* data = const_cast<Outline*>(&outline);
    return has_layer ? draw_layer(tvb, pinfo, tree, data)
                     : call_dissector_only(drawing_handle, tvb, pinfo, tree, data);
}

const Outline* visit_labelled(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree) {
    const NotedStack* stack = note_label_stack(tvb, pinfo);
    Capture* capture = stack != nullptr && stack->hop ? capture_for(pinfo) : nullptr;
    if (capture == nullptr || capture->network().grants().empty()) {
        return nullptr;
    }
    const Demand demand{.detail = tree != nullptr ? std::max(detail_wanted(tree), Detail::values)
                                                  : Detail::severities,
                        .first_visit = !PINFO_FD_VISITED(pinfo)};
    const Outline* outline = nullptr;
    capture->failed = !guarded([&] {
        outline =
            capture->visit_labelled(*stack->hop, stack->labels, Frame{pinfo->num}, time_of(pinfo), demand);
    });
    return outline;
}

void expect_visit(tvbuff_t* tvb, const packet_info* pinfo) {
    if (Capture* capture = capture_for(pinfo); capture != nullptr && !PINFO_FD_VISITED(pinfo)) {
        capture->expect(first_bytes(tvb, max_datagram));
    }
}

int visit(Protocol protocol, tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, const proto_node* before,
          bool has_layer) {
    Capture* capture = capture_for(pinfo);
    if (capture == nullptr) {
        return 0;
    }
    const Datagram datagram = datagram_in(protocol, tvb, pinfo);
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
        col_append_str(pinfo->cinfo, COL_INFO, capture->request_tag().c_str());
        if (!capture->finding_tag().empty()) {
            col_prepend_fstr(pinfo->cinfo, COL_INFO, "%s", capture->finding_tag().c_str());
        }
    }
    if (tree == nullptr && capture->outline().items().empty()) {
        return static_cast<int>(tvb_captured_length(tvb)); // Nobody could see our layer.
    }
    annotate_rsvp(capture->outline(), tvb, tree, before);
    return draw(capture->outline(), tvb, pinfo, tree, has_layer);
}

} // namespace rsvp_attr
