// What the analysis of one datagram yields: numbers only, from which text is made when someone asks.
#pragma once

#include "dissector/rules/catalog.h"
#include "dissector/state/status.h"
#include "dissector/wire/rsvp/route.h"

#include <vector>

namespace rsvp_attr {

/// Which of a rule's conditions held.
enum class Cause : std::uint8_t {
    plain,
    // malformed_message
    message_length,
    object_length,
    object_too_short,
    // malformed_tlv
    no_tlv,
    tlvs_do_not_fit,
    ragged_flags,
    // duplicate_ignored, bit_out_of_place
    in_subobject,
    // null_label_suspected, flag_mismatch
    no_path,
    settling,
    stitching,
    joined_hop,
    stale_upstream,
    detour,
    order_unknown,
    downstream_came_first,
    // non_php_unacknowledged, egress_unknown
    no_route,
    path_key,
    // state_limit
    lsp_limit,
    leaf_limit,
    link_limit,
    egress_limit,
    finding_limit,
    bundle_limit,
};

/// The LSP and leaf that something is about, as indexes into the Network; either may be `none`.
struct Subject {
    std::uint32_t lsp = none;
    std::uint32_t leaf = none;

    bool operator==(const Subject&) const = default;
};

/// report/finding_text.cpp shows what `value` and `detail` hold for each rule.
struct Finding {
    Rule rule{};
    Cause cause = Cause::plain;
    Address router{};
    Address other_router{};
    std::uint32_t value = 0;
    std::int64_t detail = 0;
    std::uint32_t evidence = 0; ///< An earlier frame; zero for none.
    std::uint16_t offset = 0;
    std::uint16_t length = 0;
    Subject subject{};
    NameIndex name = NameIndex::of_lsp; ///< What its leaf was called then.
    std::uint32_t unused = 0;           ///< Fills the padding, so that the bytes can be hashed.

    /// The earlier frames that it cites; zero stands for none.
    [[nodiscard]] std::array<std::uint32_t, 2> evidence_frames() const {
        return {evidence, rule == Rule::echo_omitted ? static_cast<std::uint32_t>(detail) : 0};
    }
    bool operator==(const Finding&) const = default;
};

/// A message names this leaf, or this P2MP LSP and no leaf.
struct Mention {
    Subject subject{};
    LeafStatus status{}; ///< After the message.
    EgressLabel label{}; ///< As this message shows it.
    std::uint16_t message = 0;
    std::uint16_t descriptor = 0;
    std::uint16_t named_leaf = absent; ///< Into Message::leaves.
    std::uint16_t pairing = absent;    ///< Into Outcome::paired_frames.

    static constexpr std::uint16_t absent = 0xFFFF;
    bool operator==(const Mention&) const = default;
};

struct Outcome {
    std::vector<Mention> mentions;
    std::vector<Finding> findings;
    /// Frames: the Path that a Resv answers, or the first Resv to answer a Path (zero until there is one).
    /// They stand apart because they are all that differs between two refreshes.
    std::vector<std::uint32_t> paired_frames;
    /// The Paths that this datagram answers, by their place among all the paired frames of the capture.
    std::vector<std::uint32_t> answered_slots;
    std::uint32_t messages = 0;

    void clear() {
        mentions.clear();
        findings.clear();
        paired_frames.clear();
        answered_slots.clear();
        messages = 0;
    }
};

} // namespace rsvp_attr
