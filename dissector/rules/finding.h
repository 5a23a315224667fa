// One rule that fired. It holds numbers only, from which text is made when someone asks.
#pragma once

#include "dissector/rules/catalog.h"
#include "dissector/state/hash.h"
#include "dissector/state/ids.h"
#include "dissector/state/limits.h"
#include "dissector/wire/address.h"
#include "dissector/wire/rsvp/registry.h"

#include <chrono>
#include <cstring>

namespace rsvp_attr {

/// The earlier frames that a finding cites; `no_frame` stands for none.
using Evidence = std::array<Frame, 10>;

/// What a sentence calls the parties, as printable text.
struct Names {
    std::string router;
    std::string other_router;
    std::string lsp;
    std::string to_leaf;  ///< " to ADDRESS" for a P2MP leaf, and otherwise empty.
    std::string tunnel{}; ///< The LSP as the subject of a sentence: `Tunnel "gold"`.
    std::vector<std::string> suspects{};

    /// "ROUTER sent WHAT for LSP"
    [[nodiscard]] std::string sent(const std::string& what) const {
        return router + " sent " + what + " for " + lsp;
    }
};

struct Finding {
    Rule rule{};
    std::uint8_t unused = 0; ///< Fills the padding, so that the bytes can be hashed.
    Address router{};        ///< The one to look at.
    Address other_router{};  ///< Where the rule compares two.

    std::uint16_t offset = 0; ///< Of the bytes at fault, in the datagram.
    std::uint16_t length = 0;
    Subject subject{};
    NameIndex name = NameIndex::of_lsp;   ///< What its leaf was called then.
    Frame repeated_from = no_frame;       ///< On a Srefresh, the frame of the message that it repeats.
    SuspectsIndex suspects = no_suspects; ///< With none, `router` is the only one.
    std::array<std::byte, 48> stored_facts{};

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
    /// Each frame once, and not `own_frame`.
    [[nodiscard]] std::vector<Frame> evidence(Frame own_frame) const;
    /// The flags of the request that it concerns; both unless its rule says otherwise.
    [[nodiscard]] FlagWord about() const;
    /// The router to look at; none when the finding is about the capture.
    [[nodiscard]] Address suspect() const { return *info(rule).reference != '\0' ? router : Address{}; }
    /// It corrects the finding of its rule that came just before.
    [[nodiscard]] bool revises() const;
    /// For `state_limit`, the limit.
    [[nodiscard]] std::optional<Limit> limit() const;
    /// For `oob_timeout`, the time since the request, if that is known.
    [[nodiscard]] std::optional<std::chrono::nanoseconds> oob_wait() const;
    bool operator==(const Finding&) const = default;
};

} // namespace rsvp_attr
