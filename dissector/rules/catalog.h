// The rules as data. Expert items, --list-rules and docs/rules.md all come from this table.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace rsvp_attr {

/// In the order of the table in catalog.cpp.
enum class Rule : std::uint8_t {
    flag_in_resv,
    malformed_message,
    malformed_tlv,
    malformed_subobject,
    orphan_subobject,
    malformed_ero,
    unreadable_tlv_value,
    legacy_tlv_length,
    nonzero_padding,
    unknown_ctype,
    flag_in_required,
    required_in_resv,
    bit_out_of_place,
    tlv_out_of_place,
    oob_timeout,
    attributes_rejected,
    truncated,
    unassigned_bit,
    unknown_tlv,
    duplicate_ignored,
    oob_without_non_php,
    request_without_rro,
    multi_leaf_request,
    null_label,
    null_label_suspected,
    echo_omitted,
    non_php_unacknowledged,
    oob_unacknowledged,
    echo_from_transit,
    echo_unrequested,
    egress_unknown,
    flag_modified,
    flag_mismatch,
    oob_timeout_unrequested,
    tear_after_unmet_request,
    state_limit,
    unread_in_bundle,
};

inline constexpr std::size_t rule_count = static_cast<std::size_t>(Rule::unread_in_bundle) + 1;

enum class Severity : std::uint8_t { note, warning, error };

/// What a rule needs to see.
enum class Scope : std::uint8_t { encoding, message, answer, network };

struct RuleInfo {
    Rule rule;
    const char* id;
    Severity severity;
    Scope scope;
    const char* reference; ///< Empty for rules about the capture or the plugin.
    const char* summary;
    const char* meaning;
    const char* router; ///< Which router to look at.
    const char* advice; ///< What to check there.
    const char* lookalikes;
};

std::span<const RuleInfo, rule_count> all_rules();
const RuleInfo& info(Rule rule);
std::optional<Rule> rule_named(std::string_view id);
const char* name_of(Severity severity);

} // namespace rsvp_attr
