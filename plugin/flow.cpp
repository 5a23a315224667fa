// Statistics > Flow Graph, and `-z flow,rsvp_attr,network`.
#include "dissector/report/flow_graph.h"
#include "plugin/plugin.h"

#include <map>

namespace rsvp_attr {
namespace {

struct DrawnFlow {
    FlowGraph graph{most_flow_columns};
    std::vector<FlowItem*> items; ///< Wireshark owns them.
};

/// Wireshark keeps nothing of ours with a graph, and does not say when one begins or ends.
std::map<const FlowList*, DrawnFlow> drawn_flows;

/// A column is an address, and one of text lets all the interfaces of a named router share it.
void set_column(address& column, const std::string& title) {
    free_address(&column);
    alloc_address_wmem(nullptr, &column, AT_STRINGZ, static_cast<int>(title.size() + 1), title.c_str());
}

void fill_item(FlowItem& item, const Arrow& arrow) {
    // Those of the profile's colouring rules.
    constexpr std::array<unsigned, 3> backgrounds{0xC8EBFF, 0xFFE382, 0xB41E1E};
    constexpr unsigned white = 0xFFFFFF;
    set_column(item.source, arrow.from);
    set_column(item.destination, arrow.to);
    item.label = g_strdup(arrow.label.c_str());
    item.comment = g_strdup(arrow.comment.c_str());
    item.background = arrow.worst ? backgrounds.at(number(*arrow.worst)) : white;
    item.foreground = arrow.worst == Severity::error ? white : 0;
    item.coloured = item.shown = FlowFlag{1};
    item.line_width = 1;
}

void add_arrows(FlowList& list, packet_info* pinfo, const Capture& capture) {
    DrawnFlow& flow = drawn_flows[&list];
    if (g_queue_is_empty(list.items) != FALSE) {
        flow = {};
    }
    for (std::size_t index = 0; index < capture.tapped().size(); ++index) {
        const auto [arrows, corrections] =
            flow.graph.add(capture.tapped_datagram(index), capture.tapped()[index], capture.network());
        for (const Arrow& arrow : arrows) {
            FlowItem* item =
                flow.items.emplace_back(sequence_analysis_create_sai_with_addresses(pinfo, &list));
            if (item != nullptr) {
                item->frame = pinfo->num;
                fill_item(*item, arrow);
                g_queue_push_tail(list.items, item);
            }
        }
        for (const auto& [arrow, to] : corrections) {
            if (FlowItem* item = flow.items.at(arrow)) {
                set_column(item->destination, to);
            }
        }
    }
}

tap_packet_status tap_flow(void* list, packet_info* pinfo, epan_dissect_t* /*unused*/, const void* capture,
                           tap_flags_t /*unused*/) {
    const bool added = guarded(
        [&] { add_arrows(*static_cast<FlowList*>(list), pinfo, *static_cast<const Capture*>(capture)); });
    return added ? TAP_PACKET_REDRAW : TAP_PACKET_FAILED;
}

} // namespace

void register_flow_graph() {
    if (flow_layout_known) {
        register_seq_analysis(protocol_name, "RSVP-TE Flows", proto_rsvp_attr, nullptr, TL_REQUIRES_NOTHING,
                              tap_flow);
        register_cleanup_routine([] { drawn_flows.clear(); });
    }
}

} // namespace rsvp_attr
