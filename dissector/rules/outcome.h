// What the analysis of one datagram yields: numbers only, from which text is made when someone asks.
#pragma once

#include "dissector/rules/finding.h"
#include "dissector/rules/review.h"
#include "dissector/state/bgp/session.h"
#include "dissector/state/event.h"
#include "dissector/state/outages.h"
#include "dissector/wire/rsvp/route.h"

#include <vector>

namespace rsvp_attr {

/// A message names this leaf, or this P2MP LSP and no leaf.
struct LeafSnapshot {
    Subject subject{};
    LeafStatus status{};            ///< After the message.
    EgressLabel label{};            ///< As this message shows it.
    LinkIndex link = no_link;       ///< Of the Path, or of the Path that the Resv answers.
    Frame repeated_from = no_frame; ///< The frame that a Srefresh repeats, or that a ping's reply answers.
    std::uint16_t entry = 0;        ///< Where that Srefresh entry stands in the datagram.
    std::uint16_t type = 0;         ///< Of the message, or of the one that is repeated.
    std::uint16_t message = 0;
    std::uint16_t descriptor = 0;
    std::uint16_t named_leaf = absent; ///< Into Message::leaves.
    std::uint16_t pairing = absent;    ///< Into Outcome::paired_frames.

    static constexpr std::uint16_t absent = 0xFFFF;
    bool operator==(const LeafSnapshot&) const = default;
};

struct Outcome {
    std::vector<LeafSnapshot> snapshots;
    std::vector<Finding> findings;
    std::vector<MappingNews> mappings;
    /// Frames: the Path that a Resv answers, or the first Resv to answer a Path (zero until there is one).
    /// They stand apart because they are all that differs between two refreshes.
    std::vector<Frame> paired_frames;
    std::vector<Clearing> clearings;
    std::vector<TunnelChange> tunnel_changes; ///< History does not keep these, nor the next.
    std::vector<Event> events;
    std::uint32_t messages = 0;
    bool wants_events = false; ///< It outlasts `clear`.

    /// Adds a paired frame, unless it repeats the last one, and returns its place.
    std::uint16_t pair_with(Frame frame) {
        if (frame == no_frame || paired_frames.empty() || paired_frames.back() != frame) {
            paired_frames.push_back(frame);
        }
        return static_cast<std::uint16_t>(paired_frames.size() - 1);
    }

    [[nodiscard]] bool empty() const { return snapshots.empty() && findings.empty() && mappings.empty(); }

    void clear() {
        snapshots.clear();
        findings.clear();
        mappings.clear();
        clearings.clear();
        tunnel_changes.clear();
        events.clear();
        paired_frames.clear();
        messages = 0;
    }
};

} // namespace rsvp_attr
