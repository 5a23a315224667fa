// What the parts of the Wireshark shell know of each other.
#pragma once

#include "plugin/capture.h"
#include "plugin/wireshark.h"

namespace rsvp_attr {

inline constexpr const char* protocol_name = "rsvp_attr";
inline constexpr const char* protocol_title = "RSVP-TE LSP Attributes";

// plugin.cpp
extern int proto_rsvp_attr;
/// Fires once for each frame with RSVP in it; its data is the Capture.
extern int tap_rsvp_attr;
/// Null while no file is open.
const std::shared_ptr<Capture>& open_capture();

// hook.cpp
void install_hooks();

/// From now on, Wireshark's TCP dissector is not called.
void leave_out_tcp();
bool is_bgp(Bytes tcp_header);

// lean.cpp
/// For rsvp-attr-check, which shows nobody the other protocols.
void dissect_only_signalling();
/// Whether a labelled packet is sure to hold nothing of ours.
bool is_mere_traffic(Bytes stack_and_payload);

// names.cpp
/// Empty if it has none, or if the user wants no names.
std::string name_of_router(const Address& address);
/// From now on, names come from rsvp-attr-check's file alone. Returns whether it holds any.
bool take_names_from_command();

// visit.cpp
/// Analyses or recalls a packet. If there is something to show, it draws that as the plugin's layer, unless
/// `has_layer`, and returns the length. `before` is the last child that `tree` had before RSVP's dissector
/// ran.
int visit(Protocol protocol, tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, const proto_node* before,
          bool has_layer = false);
/// Lets the processor fetch the state that an RSVP datagram will need, while Wireshark dissects it.
void expect_visit(tvbuff_t* tvb, const packet_info* pinfo);
void register_drawing();
/// Counts a frame's first label stack, and returns what is to be drawn of it, if anything.
const Outline* visit_labelled(tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree);
int draw(const Outline& outline, tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree, bool has_layer = false);

// datagram.cpp
/// As many of them as were captured.
Bytes first_bytes(tvbuff_t* tvb, std::size_t count);
/// The headers that lead up to `tvb`, or the last of them; none if it was reassembled.
Bytes bytes_before(tvbuff_t* tvb);
Time time_of(const packet_info* pinfo);
Datagram datagram_in(Protocol protocol, tvbuff_t* tvb, const packet_info* pinfo);

// framing.cpp
/// What the frame's layers so far say of the way that a packet came.
struct Layers {
    unsigned count = 0;
    unsigned before_customer = 0; ///< Those ahead of the last Ethernet header under labels, if there is one.
    unsigned ip_since_ethernet = 0; ///< More than one is a tunnel.
    bool labelled = false;
    bool link_without_addresses = false; ///< Of a kind on which we would see labelled frames.
};
Layers layers_of(const packet_info* pinfo);
/// `link_header` ends where the IP header or the label stack begins.
std::optional<DataLinkHop> hop_of(tvbuff_t* tvb, const packet_info* pinfo, const Layers& layers,
                                  Bytes link_header);
PseudowireFrame pseudowire_of(const packet_info* pinfo, const Layers& layers, Bytes link_header);

/// A label stack, and the hop that it crosses.
struct NotedStack {
    std::optional<DataLinkHop> hop;
    LabelStack labels;
    std::size_t end = 0; ///< In the frame.
    unsigned layers_before = 0;
};
/// Notes the stack that `tvb` begins with, for the packets inside it. Null if it is not the frame's first.
const NotedStack* note_label_stack(tvbuff_t* tvb, const packet_info* pinfo);
/// Of the frame in hand; null if none was noted.
const NotedStack* first_stack(const packet_info* pinfo);

// tree.cpp
void register_fields();
void draw_outline(const Outline& outline, tvbuff_t* tvb, packet_info* pinfo, proto_tree* tree);
void draw_out_of_memory(packet_info* pinfo, proto_tree* tree);
/// Adds the outline's readings to RSVP's own lines, which are the children of `tree` that follow `before`.
void annotate_rsvp(const Outline& outline, tvbuff_t* tvb, proto_tree* tree, const proto_node* before);

// conversation.cpp
void register_lsp_conversation();

// flow.cpp
void register_flow_graph();

// statistics_dialogs.cpp, statistics_text.cpp
inline constexpr const char* lsps_option = "rsvp_attr,lsps";
inline constexpr const char* findings_option = "rsvp_attr,findings";
inline constexpr const char* routers_option = "rsvp_attr,routers";
inline constexpr const char* tunnels_option = "rsvp_attr,tunnels";
void register_statistics_dialogs();
void register_statistics_text();

} // namespace rsvp_attr
