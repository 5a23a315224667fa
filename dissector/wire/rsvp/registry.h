// The IANA registries that the decoder, the rules, the fields and the docs all draw on.
#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace rsvp_attr {

/// Where IANA allows a flag or a TLV to stand.
enum Place : std::uint8_t {
    in_path = 1,
    in_resv = 2,
    in_rro = 4,
    in_attributes = 8,
    in_required = 16,
    in_hop = 32,
};

struct FlagInfo {
    const char* field; ///< The last part of its filter names.
    const char* name;
    unsigned places;
    unsigned rfc;
};

/// Attribute Flags, indexed by bit number. RFC 4920 counts its three from 1; IANA counts from 0.
inline constexpr auto flag_registry = std::to_array<FlagInfo>({
    {"end_to_end_rerouting", "End-to-end re-routing", in_path, 4920},
    {"boundary_rerouting", "Boundary re-routing", in_path, 4920},
    {"segment_rerouting", "Segment-based re-routing", in_path, 4920},
    {"integrity", "LSP integrity required", in_path, 4875},
    {"contiguous", "Contiguous LSP", in_path | in_rro, 5151},
    {"stitching", "LSP stitching", in_path | in_rro, 5150},
    {"pre_planned", "Pre-planned LSP", in_path, 6001},
    {"non_php", "Non-PHP behavior", in_path | in_rro, 6511},
    {"oob", "OOB mapping", in_path | in_rro, 6511},
    {"entropy_label", "Entropy label capability", in_path | in_resv, 6790},
    {"oam_mep", "OAM MEP entities desired", in_path | in_resv | in_rro, 7260},
    {"oam_mip", "OAM MIP entities desired", in_path | in_resv | in_rro, 7260},
    {"srlg_collection", "SRLG collection", in_path | in_rro, 8001},
    {"loopback", "Loopback", in_path | in_rro, 7571},
    {"p2mp_reevaluation", "P2MP-TE tree re-evaluation request", in_path, 8149},
    {"rtm_set", "RTM_SET", in_path | in_resv, 8169},
    {"te_link_label", "TE link label", in_path, 8577},
    {"lsi_d", "LSI-D", in_path, 8577},
    {"lsi_d_s2e", "LSI-D-S2E", in_path, 8577},
});

/// The first word of attribute flags, as it stands on the wire: bit 0 is the most significant.
using FlagWord = std::uint32_t;

constexpr FlagWord flag_mask(std::size_t bit) {
    return FlagWord{0x80000000} >> bit;
}

inline constexpr FlagWord flag_stitching = flag_mask(5);
inline constexpr FlagWord flag_non_php = flag_mask(7);
inline constexpr FlagWord flag_oob = flag_mask(8);
inline constexpr FlagWord rfc6511_flags = flag_non_php | flag_oob;

constexpr FlagWord flags_allowed(unsigned places) {
    FlagWord allowed = 0;
    for (std::size_t bit = 0; bit < flag_registry.size(); ++bit) {
        allowed |= (flag_registry[bit].places & places) != 0 ? flag_mask(bit) : 0;
    }
    return allowed;
}

inline constexpr FlagWord assigned_flags = flags_allowed(in_path | in_resv | in_rro);

enum TlvType : std::uint16_t { tlv_flags = 1, tlv_service_id, tlv_oam, tlv_wson, tlv_rtm_set, tlv_etld };

/// A registered number.
struct Named {
    std::uint32_t value;
    const char* name;
    unsigned places = 0;
};

constexpr const Named* find_named(std::span<const Named> registry, std::uint32_t value) {
    for (const Named& entry : registry) {
        if (entry.value == value) {
            return &entry;
        }
    }
    return nullptr;
}

constexpr const char* name_of(std::span<const Named> registry, std::uint32_t value, const char* otherwise) {
    const Named* entry = find_named(registry, value);
    return entry != nullptr ? entry->name : otherwise;
}

inline constexpr auto tlv_registry = std::to_array<Named>({
    {tlv_flags, "Attribute Flags", in_attributes | in_required | in_hop},
    {tlv_service_id, "Service ID", in_attributes},
    {tlv_oam, "OAM Configuration", in_attributes | in_required},
    {tlv_wson, "WSON Processing", in_hop},
    {tlv_rtm_set, "RTM_SET", in_attributes},
    {tlv_etld, "ETLD", in_hop},
});

enum MessageType : std::uint8_t {
    msg_path = 1,
    msg_resv = 2,
    msg_path_err = 3,
    msg_resv_err = 4,
    msg_path_tear = 5,
    msg_resv_tear = 6,
    msg_resv_conf = 7,
    msg_resv_tear_confirm = 10,
    msg_bundle = 12,
    msg_srefresh = 15,
    msg_hello = 20,
    msg_notify = 21,
    msg_recovery_path = 30,
    icmp_unreachable = 255, ///< No RSVP message, but it can refuse a Path as one does.
};

inline constexpr auto message_names = std::to_array<Named>({
    {msg_path, "Path"},
    {msg_resv, "Resv"},
    {msg_path_err, "PathErr"},
    {msg_resv_err, "ResvErr"},
    {msg_path_tear, "PathTear"},
    {msg_resv_tear, "ResvTear"},
    {msg_resv_conf, "ResvConf"},
    {8, "DREQ"},
    {9, "DREP"},
    {msg_resv_tear_confirm, "ResvTearConfirm"},
    {msg_bundle, "Bundle"},
    {13, "Ack"},
    {msg_srefresh, "Srefresh"},
    {msg_hello, "Hello"},
    {msg_notify, "Notify"},
    {25, "Integrity Challenge"},
    {26, "Integrity Response"},
    {msg_recovery_path, "RecoveryPath"},
});

enum ObjectClass : std::uint8_t {
    class_session = 1,
    class_rsvp_hop = 3,
    class_integrity = 4,
    class_time_values = 5,
    class_error_spec = 6,
    class_filter_spec = 10,
    class_sender_template = 11,
    class_label = 16,
    class_label_request = 19,
    class_ero = 20,
    class_rro = 21,
    class_hello = 22,
    class_message_id = 23,
    class_message_id_ack = 24,
    class_message_id_list = 25,
    class_s2l_sub_lsp = 50,
    class_detour = 63,
    class_required_attributes = 67,
    class_restart_cap = 131,
    class_attributes = 197,
    class_sero = 200,
    class_srro = 201,
    class_session_attribute = 207,
};

inline constexpr auto attribute_class_names = std::to_array<Named>({
    {class_required_attributes, "LSP_REQUIRED_ATTRIBUTES"},
    {class_attributes, "LSP_ATTRIBUTES"},
});

enum ErrorCode : std::uint8_t {
    error_policy = 2,
    error_service_preempted = 12,
    error_unknown_class = 13,
    error_unknown_ctype = 14,
    error_routing = 24,
    error_notify = 25,
    error_unknown_tlv = 29,
    error_unknown_bit = 30,
    error_reroute = 34,
};

inline constexpr std::uint16_t policy_flow_preempted = 5;
inline constexpr std::uint16_t routing_unacceptable_label = 6;
inline constexpr std::uint16_t routing_unsupported_l3pid = 10;
inline constexpr std::uint16_t notify_locally_repaired = 3;
/// The value of error code 25 that RFC 6511 section 4.2 assigns.
inline constexpr std::uint16_t notify_no_oob_mapping = 12;

/// RFC 6511 does not define NULL. The explicit ones count: the egress cannot tell the LSP from them.
inline constexpr auto null_labels = std::to_array<Named>({
    {0, "IPv4 Explicit NULL"},
    {2, "IPv6 Explicit NULL"},
    {3, "Implicit NULL"},
});

inline constexpr auto isid_actions = std::to_array<Named>({{0, "List"}, {1, "Range"}});
inline constexpr auto oam_types = std::to_array<Named>({{1, "Ethernet OAM"}, {3, "MPLS OAM"}});
inline constexpr std::uint16_t oam_function_flags = 1;
inline constexpr auto oam_sub_tlvs = std::to_array<Named>({
    {oam_function_flags, "OAM Function Flags"},
    {32, "Ethernet OAM Configuration"},
    {33, "MPLS OAM Configuration"},
});
inline constexpr auto wson_sub_tlvs =
    std::to_array<Named>({{1, "ResourceBlockInfo"}, {2, "WavelengthSelection"}});

enum RtmNodeType : std::uint8_t { rtm_ipv4 = 1, rtm_ipv6, rtm_unnumbered };
inline constexpr auto rtm_sub_tlvs = std::to_array<Named>({
    {rtm_ipv4, "IPv4 address"},
    {rtm_ipv6, "IPv6 address"},
    {rtm_unnumbered, "Unnumbered interface"},
});

} // namespace rsvp_attr
