// The display filter fields, described without Wireshark's headers.
#pragma once

#include "dissector/wire/rsvp/registry.h"

#include <string>
#include <vector>

namespace rsvp_attr {

/// In the order of the table in fields.cpp. One boolean for each assigned flag follows, twice over.
enum class Field : std::uint16_t {
    finding,
    finding_repeat,
    severity,
    router_ipv4,
    router_ipv6,
    suspect_ipv4,
    suspect_ipv6,
    next_capture,
    cleared_in,
    corrected_in,
    advice,
    evidence,
    oob_wait,
    message,
    refresh_id,
    refresh_message_in,
    lsp,
    lsp_name,
    path_in,
    resv_in,
    leaf,
    leaf_ipv4,
    leaf_ipv6,
    leaf_name,
    verdict_non_php,
    verdict_oob,
    egress_label,
    presumed_label,
    requested,
    required,
    also_reported,
    reported_by_ipv4,
    reported_by_ipv6,
    not_reported_by_ipv4,
    not_reported_by_ipv6,
    state,
    last_error,
    last_error_code,
    last_error_value,
    last_error_in,
    tunnel,
    tunnel_state,
    tunnel_on_backup,
    backup,
    outage_cause,
    outage_began_in,
    outage_ended_in,
    outage_duration,
    verdict_mapping,
    mapping_in,
    mapping,
    mapping_withdrawal,
    mapping_session,
    mapping_p2mp_id,
    mapping_tunnel_id,
    mapping_family,
    verdict_traffic,
    traffic_lsp,
    traffic_name,
    traffic_resv_in,
    verdict_ping,
    ping_lsp,
    ping_request_in,
    object,
    object_length,
    object_class,
    object_ctype,
    tlv,
    tlv_type,
    tlv_length,
    tlv_value,
    tlv_padding,
    sub_tlv,
    sub_tlv_type,
    sub_tlv_length,
    sub_tlv_value,
    flags,
    flags_bit,
    isid_action,
    isid,
    oam_type,
    oam_cc,
    oam_cv,
    oam_fms,
    oam_loss,
    oam_delay,
    oam_throughput,
    rtm_incomplete,
    rtm_ipv4,
    rtm_ipv6,
    rtm_node_id,
    rtm_interface_id,
    etld,
    route,
    hop,
    hop_ipv4,
    hop_ipv6,
    hop_interface_id,
    hop_node_id,
    hop_egress,
    hop_label,
    hop_upstream_label,
    hop_attributes,
    hop_required,
    rro,
    rro_flags,
    rro_bit,
    error,
    error_ipv4,
    error_ipv6,
    error_code,
    error_value,
    error_tlv,
    error_bit,
    undecoded,
    not_shown,
    any_lsp,
    first_flag,
};

/// The fields that show one run of flag words: those of a Flags TLV, or those of subobject 5.
struct FlagFields {
    Field word;
    Field bit;
    std::size_t first_boolean;

    [[nodiscard]] constexpr Field boolean(std::size_t number) const {
        return static_cast<Field>(first_boolean + number);
    }
};

inline constexpr FlagFields tlv_flag_fields{Field::flags, Field::flags_bit,
                                            static_cast<std::size_t>(Field::first_flag)};
inline constexpr FlagFields rro_flag_fields{Field::rro_flags, Field::rro_bit,
                                            tlv_flag_fields.first_boolean + flag_registry.size()};
inline constexpr std::size_t field_count = rro_flag_fields.first_boolean + flag_registry.size();

enum class FieldType : std::uint8_t {
    group,
    number,
    word, ///< Shown in hexadecimal.
    flag_in_byte,
    flag_in_word,
    boolean,
    bytes,
    text,
    ipv4,
    ipv6,
    frame,
    request_frame,
    response_frame,
    duration,
};

struct FieldInfo {
    Field field;
    std::string filter;
    std::string title;
    FieldType type;
    std::string description;
    std::span<const Named> names{};
    std::uint32_t mask = 0;
};

/// Indexed by Field.
const std::vector<FieldInfo>& all_fields();

} // namespace rsvp_attr
