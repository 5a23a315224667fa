// Keeps each datagram's outcome, so that a frame can be drawn again without being analysed again.
#pragma once

#include "dissector/rules/outcome.h"
#include "dissector/state/hash.h"

#include <deque>
#include <utility>

namespace rsvp_attr {

/// A frame can hold several datagrams, as some tunnels pack them.
struct Position {
    Frame frame = no_frame;
    std::uint32_t datagram = 0;

    auto operator<=>(const Position&) const = default; // NOLINT(modernize-use-nullptr): Clang 14 is mistaken
};

/// Refreshes have equal outcomes but for their paired frames, and share one copy.
class History {
public:
    /// Must be given every outcome of one Analyzer, in order.
    void add(Position position, const Outcome& outcome);
    /// Those of all the packets in a frame.
    [[nodiscard]] std::vector<Outcome> recall(Frame frame) const;
    /// Fills `outcome`; false, leaving it empty, when nothing or an empty one was added at `position`.
    bool recall(Position position, Outcome& outcome) const;

private:
    struct Record {
        Position position;
        std::uint32_t content;
        std::uint32_t first_pairing;
    };
    struct Content {
        std::uint32_t first_snapshot;
        std::uint32_t first_finding;
        std::uint32_t first_mapping;
        /// Of its snapshots, findings, mappings, paired frames and messages.
        std::array<std::uint32_t, 5> counts;
    };

    struct Hashed {
        std::uint64_t hash = 0;
        std::uint32_t content = none;
    };
    struct OnLink {
        Hashed path; ///< Of the latest datagram that began with a Path here.
        Hashed other;
        std::uint32_t unanswered_path = none; ///< The place of that Path's paired frame.
    };

    OnLink& on_link(LinkIndex link);
    [[nodiscard]] bool holds(std::uint32_t content, const Outcome& outcome) const;
    std::uint32_t intern(const Outcome& outcome, std::uint64_t hash);
    std::uint32_t content_of(const Outcome& outcome);

    std::deque<Record> records_;
    std::deque<Content> contents_;
    std::deque<LeafSnapshot> snapshots_;
    std::deque<Finding> findings_;
    std::deque<MappingNews> mappings_;
    std::deque<Frame> paired_frames_;
    std::vector<OnLink> links_;
    std::unordered_map<std::uint64_t, std::uint32_t> content_by_hash_; ///< The keys are keyed hashes already.
};

} // namespace rsvp_attr
