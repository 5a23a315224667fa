// The list of rules. Each is defined whole in a file under checks/, and the expert items, --list-rules and
// docs/rules.md all come from those definitions.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace rsvp_attr {

/// The names are the rules' ids.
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
    bad_checksum,
    mapping_missing,
    mapping_withdrawn,
    mapped_null_label,
    timeout_despite_mapping,
    mapping_reversed,
    malformed_pmsi,
    ping_label_mismatch,
    ping_failed,
    treated_as_withdrawn,
    clock_offset,
    setup_failed,
    tunnel_lost,
    one_sided_link,
    traffic_lost,
    running_on_backup,
    attribute_modified,
    answer_modified,
    rejection_unfounded,
    l3pid_refused,
    unusual_order,
    unknown_required_accepted,
    end_of_list, ///< No rule; it stays last.
};

inline constexpr auto rule_count = static_cast<std::size_t>(Rule::end_of_list);

enum class Severity : std::uint8_t { note, warning, error };

/// What a rule needs to see.
enum class Scope : std::uint8_t { encoding, message, answer, network, mapping, traffic, tunnel };

/// Text that may run over several indented lines of a raw literal.
class Prose {
public:
    constexpr Prose(const char* lines) : lines_(lines) {}
    /// On one line.
    [[nodiscard]] std::string text() const;

private:
    const char* lines_;
};

using RuleSet = std::uint64_t;
static_assert(rule_count <= 64);

template <typename... Rules>
constexpr RuleSet set_of_rules(Rules... rules) {
    return ((RuleSet{1} << static_cast<unsigned>(rules)) | ...);
}

struct RuleInfo {
    const char* id;
    Severity severity;
    Scope scope;
    const char* reference; ///< Empty for rules about the capture or the plugin.
    const char* summary;
    Prose meaning;
    Prose router; ///< Which router to look at.
    /// Routers forward the object unread, so any of them up to its sender may have written it.
    bool forwarded = false;
    Prose advice; ///< What to check there.
    Prose lookalikes;
    RuleSet explained_by = 0; ///< The errors on the same leaf and flag of which it is only an effect.
    Rule rule{};              ///< The catalogue fills it in.
};

/// A rule's `info`, the facts of one finding as its members, and the `sentence` that tells them. If its
/// findings can clear, `over` says when.
template <Rule>
struct Definition;

std::span<const RuleInfo, rule_count> all_rules();
const RuleInfo& info(Rule rule);
std::optional<Rule> rule_named(std::string_view id);
const char* name_of(Severity severity);

} // namespace rsvp_attr
