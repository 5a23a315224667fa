// One rule that fired. It holds numbers only, from which text is made when someone asks.
#pragma once

#include "dissector/rules/catalog.h"
#include "dissector/state/ids.h"
#include "dissector/state/names.h"
#include "dissector/wire/address.h"

#include <cstring>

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
};

/// The earlier frames that a finding cites; `no_frame` stands for none.
using Evidence = std::array<Frame, 2>;

/// What a sentence calls the parties, as printable text.
struct Names {
    std::string router;
    std::string other_router;
    std::string lsp;
    std::string to_leaf; ///< " to ADDRESS" for a P2MP leaf, and otherwise empty.

    /// "ROUTER sent WHAT for LSP"
    [[nodiscard]] std::string sent(const std::string& what) const {
        return router + " sent " + what + " for " + lsp;
    }
};

struct Finding {
    Rule rule{};
    Cause cause = Cause::plain;
    Address router{};       ///< The one to look at.
    Address other_router{}; ///< Where the rule compares two.
    std::uint32_t value = 0;
    std::int64_t detail = 0;
    std::uint32_t cited = 0;
    std::uint32_t unused = 0;
    std::uint16_t offset = 0; ///< Of the bytes at fault, in the datagram.
    std::uint16_t length = 0;
    Subject subject{};
    NameIndex name = NameIndex::of_lsp; ///< What its leaf was called then.
    std::array<std::byte, 16> stored_facts{};

    template <Rule Which>
    static Finding of(const Definition<Which>& facts) {
        Finding finding{.rule = Which};
        if constexpr (!std::is_empty_v<Definition<Which>>) {
            static_assert(Plain<Definition<Which>> && sizeof facts <= sizeof stored_facts,
                          "facts are hashed as bytes: keep them few, and leave no padding between them");
            std::memcpy(finding.stored_facts.data(), &facts, sizeof facts);
        }
        return finding;
    }
    /// `Which` must be its rule.
    template <Rule Which>
    [[nodiscard]] Definition<Which> facts() const {
        Definition<Which> facts{};
        if constexpr (!std::is_empty_v<Definition<Which>>) {
            std::memcpy(static_cast<void*>(&facts), stored_facts.data(), sizeof facts);
        }
        return facts;
    }

    [[nodiscard]] std::string sentence(const Names& names) const;
    [[nodiscard]] Evidence evidence() const;
    bool operator==(const Finding&) const = default;
};

} // namespace rsvp_attr
