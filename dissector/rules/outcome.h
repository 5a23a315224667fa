// What the analysis of one datagram yields: numbers only, from which text is made when someone asks.
#pragma once

#include "dissector/rules/finding.h"
#include "dissector/state/status.h"
#include "dissector/wire/rsvp/route.h"

#include <vector>

namespace rsvp_attr {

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
