// What Path state and Resv state have in common (RFC 2205 section 3.7).
#pragma once

#include "dissector/state/dispute.h"
#include "dissector/state/kept_messages.h"
#include "dissector/state/time.h"

#include <memory>

namespace rsvp_attr {

/// The latest MESSAGE_ID in one direction.
struct HeldId {
    std::shared_ptr<KeptMessage> message; ///< Null after a tear.
    Time since{};
    std::optional<MessageId> id;
};

inline constexpr std::uint32_t default_refresh_ms = 30'000;

struct SoftState {
    ProofState proof;                ///< Since when its content has stood, and what has contradicted it.
    std::unique_ptr<HeldId> held_id; ///< Null without refresh reduction.
    Time refreshed{};
    std::uint64_t digest = 0;                      ///< Of the latest message's bytes.
    std::uint32_t refresh_ms = default_refresh_ms; ///< R
    Frame message_in = no_frame;                   ///< The latest whole message.
    Frame refreshed_in = no_frame;                 ///< The same, or a later Srefresh that repeats it.
    bool installed = false;                        ///< A message has set it, and nothing has removed it.

    [[nodiscard]] bool seen() const { return message_in != no_frame; }
    /// The message that a Srefresh can repeat, if there is one.
    [[nodiscard]] const KeptMessage* kept() const { return held_id ? held_id->message.get() : nullptr; }
    /// Its message has been NACKed, or belongs to an epoch that has ended.
    [[nodiscard]] bool voided() const { return kept() != nullptr && !kept()->in_force(); }
    /// Whether a message with this digest only refreshes it.
    [[nodiscard]] bool repeated_by(std::uint64_t message) const {
        return installed && digest == message && !voided();
    }

    /// R times `thousandths`.
    [[nodiscard]] Time periods(std::int64_t thousandths) const {
        return std::chrono::microseconds(refresh_ms) * thousandths;
    }
    /// Refreshes come every 0.5 R to 1.5 R.
    [[nodiscard]] Time longest_interval() const { return periods(1500); }
    /// (K + 0.5) * 1.5 * R with K = 3.
    [[nodiscard]] Time lifetime() const { return periods(5250); }
    /// Ages count both ways, since merged captures can go back in time.
    [[nodiscard]] bool live(Time now) const { return installed && abs(now - refreshed) <= lifetime(); }
    /// The next refresh is not yet overdue.
    [[nodiscard]] bool fresh(Time now) const { return abs(now - refreshed) <= longest_interval(); }
};

} // namespace rsvp_attr
