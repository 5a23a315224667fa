#include "plugin/view/fields.h"

#include "dissector/wire/rsvp/errors.h"

#include <fmt/format.h>

namespace rsvp_attr {
namespace {

using enum FieldType;

constexpr auto flag_names = [] {
    std::array<Named, flag_registry.size()> names{};
    for (std::uint32_t bit = 0; bit < names.size(); ++bit) {
        names[bit] = {bit, flag_registry[bit].name};
    }
    return names;
}();

std::vector<FieldInfo> fixed_fields() {
    return {
        {Field::finding, "finding", "Finding", text, "The id of each rule that fires on the frame"},
        {Field::finding_repeat, "finding_repeat", "Further finding", text,
         "The id of a rule that has already fired on the frame, for another LSP, leaf or object"},
        {Field::severity, "severity", "Severity", text, "Of each finding: error, warning or note"},
        {Field::router_ipv4, "router.ipv4", "Router to look at", ipv4,
         "The router that a finding names; with several suspects it is only one of them, and hidden in the "
         "tree"},
        {Field::router_ipv6, "router.ipv6", "Router to look at", ipv6, "The same for IPv6"},
        {Field::suspect_ipv4, "suspect.ipv4", "Suspect", ipv4,
         "Each router that may be at fault, in route order; hidden in the tree if there is only one"},
        {Field::suspect_ipv6, "suspect.ipv6", "Suspect", ipv6, "The same for IPv6"},
        {Field::next_capture, "next_capture", "To narrow it down", text,
         "With several suspects, the link to capture next"},
        {Field::cleared_in, "cleared_in", "Cleared in frame", frame,
         "The later frame that showed a finding to be over; tshark needs -2"},
        {Field::corrected_in, "corrected_in", "Corrected in frame", frame,
         "The later frame that traced the same outage to other routers; tshark needs -2"},
        {Field::advice, "advice", "What to check", text, "What to check on that router"},
        {Field::evidence, "evidence", "Evidence in frame", frame, "An earlier frame that a finding rests on"},
        {Field::oob_wait, "oob.wait", "Wait for OOB mapping", duration,
         "On error 25/12, the time since the LSP's first Path that asked for OOB"},
        {Field::message, "message", "Message", group, "One message of a Bundle"},
        {Field::refresh_id, "refresh.id", "Refreshed ID", number, "Each MESSAGE_ID that a Srefresh lists"},
        {Field::refresh_message_in, "refresh.message_in", "Message in frame", frame,
         "The Path or Resv that a Srefresh entry repeats"},
        {Field::lsp, "lsp", "LSP index", number,
         "Numbers the LSPs of a capture from 0, in order of appearance"},
        {Field::lsp_name, "lsp.name", "Tunnel name", text, "The first name that a Path gave the LSP"},
        {Field::path_in, "path_in", "Path in frame", request_frame, "The Path that this Resv answers"},
        {Field::resv_in, "resv_in", "Resv in frame", response_frame,
         "The first Resv that answers this Path; tshark needs -2"},
        {Field::leaf, "leaf", "Leaf", text,
         "The address of the session's endpoint, or of a P2MP leaf, as text"},
        {Field::leaf_ipv4, "leaf.ipv4", "Address", ipv4, "The same as an address, which a prefix can match"},
        {Field::leaf_ipv6, "leaf.ipv6", "Address", ipv6, "The same for IPv6"},
        {Field::leaf_name, "leaf.name", "Tunnel name", text,
         "The latest name that the leaf's Paths gave, where it is not the LSP's"},
        {Field::verdict_non_php, "verdict.non_php", "Non-PHP verdict", text,
         "The leaf's verdict on non-PHP after this message"},
        {Field::verdict_oob, "verdict.oob", "OOB verdict", text,
         "The leaf's verdict on OOB after this message"},
        {Field::egress_label, "egress.label", "Egress label", number,
         "On a Resv, the egress's label for each leaf, where the recorded route shows it"},
        {Field::presumed_label, "egress.presumed_label", "Presumed egress label", number,
         "On a Resv with no recorded route, a LABEL that is NULL or that the leaf itself sent"},
        {Field::requested, "requested", "Requested", number,
         "On a Resv, each bit in class 197 of the leaf's latest Path", flag_names},
        {Field::required, "required", "Required", number, "The same for class 67", flag_names},
        {Field::also_reported, "also_reported", "Also reported", number,
         "Each other bit that a hop of the leaf's recorded route reports", flag_names},
        {Field::reported_by_ipv4, "reported_by.ipv4", "Reported by", ipv4,
         "Each router of that route that reports such a bit"},
        {Field::reported_by_ipv6, "reported_by.ipv6", "Reported by", ipv6, "The same for IPv6"},
        {Field::not_reported_by_ipv4, "not_reported_by.ipv4", "Not reported by", ipv4,
         "Each that does not report a requested or required bit"},
        {Field::not_reported_by_ipv6, "not_reported_by.ipv6", "Not reported by", ipv6, "The same for IPv6"},
        {Field::state, "state", "State", text,
         "The leaf's state after this message: pending, up, failed, closed or unknown"},
        {Field::last_error, "last_error", "Last error", text,
         "The leaf's latest PathErr, ResvErr or Notify, in words"},
        {Field::last_error_code, "last_error.code", "Code", number, "Its error code", error_names},
        {Field::last_error_value, "last_error.value", "Value", number, "Its error value"},
        {Field::last_error_in, "last_error.frame", "Error in frame", frame, "Its frame"},
        {Field::tunnel, "tunnel", "Tunnel index", number,
         "Numbers the tunnels of a capture from 0: all the LSPs from one ingress to one leaf share it"},
        {Field::tunnel_state, "tunnel.state", "Tunnel state", text,
         "After this message: pending, up, down, closed or unknown"},
        {Field::tunnel_on_backup, "tunnel.on_backup", "Runs on a backup", boolean,
         "Present while fast reroute carries the tunnel"},
        {Field::backup, "backup", "This LSP is a backup", boolean, "Present on an LSP that protects another"},
        {Field::outage_cause, "outage.cause", "Outage", text,
         "While the tunnel is down, and as it comes back: refused, unanswered, preempted, error, torn, "
         "timed_out or neighbour_lost"},
        {Field::outage_began_in, "outage.began_in", "Began in frame", frame,
         "The frame that showed that outage"},
        {Field::outage_ended_in, "outage.ended_in", "Ended in frame", frame,
         "The later frame that brought the tunnel back; tshark needs -2"},
        {Field::outage_duration, "outage.duration", "Back up after", duration,
         "On the frame that brings a tunnel back, how long it was down"},
        {Field::verdict_mapping, "verdict.mapping", "Mapping", text,
         "On a Resv, the leaf's mapping: sent, advertised, withdrawn, missing or unknown"},
        {Field::mapping_in, "mapping_in", "Mapping in frame", frame,
         "On a Resv, the BGP UPDATE that gave that"},
        {Field::mapping, "mapping", "Mapping", group,
         "A BGP UPDATE whose PMSI Tunnel attribute names an RSVP-TE P2MP LSP"},
        {Field::mapping_withdrawal, "mapping_withdrawal", "Mapping withdrawn", group,
         "A BGP UPDATE that withdraws or replaces such a route"},
        {Field::mapping_session, "mapping.session", "Session", text,
         "The tunnel of either, as P2MP ID/Tunnel ID/Extended Tunnel ID"},
        {Field::mapping_p2mp_id, "mapping.p2mp_id", "P2MP ID", number,
         "Its P2MP ID, read in the SESSION's order"},
        {Field::mapping_tunnel_id, "mapping.tunnel_id", "Tunnel ID", number, "Its Tunnel ID"},
        {Field::mapping_family, "mapping.family", "Family", text, "MCAST-VPN, MCAST-VPLS, VPLS or EVPN"},
        {Field::verdict_traffic, "verdict.traffic", "Traffic", text,
         "On a Resv, the leaf's traffic so far: at_egress, in_transit, none_seen or unknown"},
        {Field::traffic_lsp, "traffic.lsp", "Traffic of LSP", number,
         "On a labelled frame, the index of the LSP whose label it bears"},
        {Field::traffic_name, "traffic.name", "Tunnel name", text, "That LSP's name"},
        {Field::traffic_resv_in, "traffic.resv_in", "Label granted in frame", frame,
         "The first Resv that granted that label"},
        {Field::verdict_ping, "verdict.ping", "Ping", text,
         "On a Resv or an LSP ping, the leaf's latest ping: none, unanswered, ok or failed"},
        {Field::ping_lsp, "ping.lsp", "Ping of LSP", number,
         "On an LSP ping or its reply, the index of the LSP that the ping names"},
        {Field::ping_request_in, "ping.request_in", "Request in frame", request_frame,
         "The ping that this reply answers"},
        {Field::object, "object", "Attribute object", group, "An object of class 197 or 67"},
        {Field::object_length, "object.length", "Length", number, "The object's length, with its header"},
        {Field::object_class, "object.class", "Class", number, "197 or 67", attribute_class_names},
        {Field::object_ctype, "object.ctype", "C-Type", number, "Only C-Type 1 is defined"},
        {Field::tlv, "tlv", "TLV", group, "An attribute TLV, in an object or in subobject 35"},
        {Field::tlv_type, "tlv.type", "Type", number, "The type of each top-level TLV", tlv_registry},
        {Field::tlv_length, "tlv.length", "Length", number, "Its Length, as sent"},
        {Field::tlv_value, "tlv.value", "Value", bytes, "The part of its value that is not decoded further"},
        {Field::tlv_padding, "tlv.padding", "Padding", bytes, "The bytes that fill its last word"},
        {Field::sub_tlv, "sub_tlv", "Sub-TLV", group, "A sub-TLV, or a set of I-SIDs"},
        {Field::sub_tlv_type, "sub_tlv.type", "Type", number, "A sub-TLV's type, within its TLV"},
        {Field::sub_tlv_length, "sub_tlv.length", "Length", number, "Its Length, as sent"},
        {Field::sub_tlv_value, "sub_tlv.value", "Value", bytes,
         "Its value, where that is not decoded further"},
        {Field::flags, "flags", "Flags", word, "The first word of an Attribute Flags TLV"},
        {Field::flags_bit, "flags.bit", "Bit set", number,
         "The number of each bit set in an Attribute Flags TLV, in any word", flag_names},
        {Field::isid_action, "service_id.action", "Action", number, "Whether a set is a list or a range",
         isid_actions},
        {Field::isid, "service_id.isid", "I-SID", number, "A service instance identifier"},
        {Field::oam_type, "oam.type", "OAM type", number, "The OAM technology", oam_types},
        {Field::oam_cc, "oam.cc", "Continuity check", flag_in_byte, "OAM function flag 0", {}, 0x80},
        {Field::oam_cv, "oam.cv", "Connectivity verification", flag_in_byte, "OAM function flag 1", {}, 0x40},
        {Field::oam_fms, "oam.fms", "Fault management signal", flag_in_byte, "OAM function flag 2", {}, 0x20},
        {Field::oam_loss, "oam.pm_loss", "Loss monitoring", flag_in_byte, "OAM function flag 3", {}, 0x10},
        {Field::oam_delay, "oam.pm_delay", "Delay monitoring", flag_in_byte, "OAM function flag 4", {}, 0x08},
        {Field::oam_throughput,
         "oam.pm_throughput",
         "Throughput monitoring",
         flag_in_byte,
         "OAM function flag 5",
         {},
         0x04},
        {Field::rtm_incomplete, "rtm.i", "I flag", flag_in_byte, "The I flag of RTM_SET", {}, 0x80},
        {Field::rtm_ipv4, "rtm.ipv4", "Address", ipv4, "A node in RTM_SET"},
        {Field::rtm_ipv6, "rtm.ipv6", "Address", ipv6, "A node in RTM_SET"},
        {Field::rtm_node_id, "rtm.node_id", "Node ID", ipv4, "An unnumbered node in RTM_SET"},
        {Field::rtm_interface_id, "rtm.interface_id", "Interface ID", number, "That node's interface"},
        {Field::etld, "etld", "ETLD", number, "Effective transport label-stack depth"},
        {Field::route, "route", "Route", group,
         "An RRO or SRRO; or an ERO or SERO that holds Hop Attributes"},
        {Field::hop, "hop", "Hop", group, "An address or Path Key, with the subobjects that follow it"},
        {Field::hop_ipv4, "hop.ipv4", "Address", ipv4,
         "A hop's address, or its router ID if it is unnumbered"},
        {Field::hop_ipv6, "hop.ipv6", "Address", ipv6, "A hop's address"},
        {Field::hop_interface_id, "hop.interface_id", "Interface ID", number,
         "An unnumbered hop's interface"},
        {Field::hop_node_id,
         "hop.node_id",
         "Node-id",
         flag_in_byte,
         "The recorded address is a node-id",
         {},
         0x20},
        {Field::hop_egress, "hop.egress", "Egress", boolean,
         "Present on the hops that are taken as the egress's"},
        {Field::hop_label, "hop.label", "Label", number, "A hop's downstream label"},
        {Field::hop_upstream_label, "hop.upstream_label", "Upstream label", number, "A hop's upstream label"},
        {Field::hop_attributes, "hop.attributes", "Hop Attributes", group, "Subobject 35"},
        {Field::hop_required,
         "hop.required",
         "Required",
         flag_in_byte,
         "The R bit of subobject 35 in an ERO",
         {},
         1},
        {Field::rro, "rro", "Attributes subobject", group, "Subobject 5 of an RRO or SRRO"},
        {Field::rro_flags, "rro.flags", "Flags", word, "The first word of subobject 5"},
        {Field::rro_bit, "rro.bit", "Bit set", number,
         "The number of each bit set in subobject 5, in any word", flag_names},
        {Field::error, "error", "Error", group, "An ERROR_SPEC that concerns LSP attributes"},
        {Field::error_ipv4, "error.ipv4", "Error node", ipv4, "The router that found the error"},
        {Field::error_ipv6, "error.ipv6", "Error node", ipv6, "The router that found the error"},
        {Field::error_code, "error.code", "Code", number, "13, 14, 25, 29 or 30", error_names},
        {Field::error_value, "error.value", "Value", number, "The error value"},
        {Field::error_tlv, "error.tlv", "Rejected TLV", number, "The TLV that error 29 names", tlv_registry},
        {Field::error_bit, "error.bit", "Rejected bit", number, "The bit that error 30 names", flag_names},
        {Field::undecoded, "undecoded", "Not decoded", bytes,
         "Bytes after a fault, or under an unknown C-Type"},
        {Field::not_shown, "not_shown", "Not shown", group,
         "Stands for items left out to keep the tree small"},
        {Field::any_lsp, "any_lsp", "Any LSP", number,
         "Once for each LSP that the frame signals, pings or travels on; hidden in the tree"},
    };
}

void add_flag_fields(std::vector<FieldInfo>& fields, const FlagFields& set, const char* prefix,
                     const char* place) {
    for (std::size_t bit = 0; bit < flag_registry.size(); ++bit) {
        const FlagInfo& flag = flag_registry[bit];
        fields.push_back({set.boolean(bit),
                          fmt::format("{}.{}", prefix, flag.field),
                          flag.name,
                          flag_in_word,
                          fmt::format("Bit {} of {} (RFC {})", bit, place, flag.rfc),
                          {},
                          flag_mask(bit)});
    }
}

} // namespace

const std::vector<FieldInfo>& all_fields() {
    static const std::vector<FieldInfo> fields = [] {
        std::vector<FieldInfo> all = fixed_fields();
        add_flag_fields(all, tlv_flag_fields, "flags", "an Attribute Flags TLV");
        add_flag_fields(all, rro_flag_fields, "rro", "subobject 5");
        for (FieldInfo& each : all) {
            each.filter.insert(0, "rsvp_attr.");
        }
        return all;
    }();
    return fields;
}

} // namespace rsvp_attr
