// The LSP table and the count of findings by rule, built from the outcomes of any choice of frames.
#pragma once

#include "dissector/rules/outcome.h"
#include "dissector/state/network.h"

#include <deque>

namespace rsvp_attr {

/// How often something was seen: a frame counts once.
struct Occurrences {
    Frame first_frame = no_frame;
    Frame last_frame = no_frame;
    std::uint32_t frames = 0;

    void add(Frame frame) {
        first_frame = frames == 0 ? frame : first_frame;
        frames += frames == 0 || frame != last_frame ? 1 : 0;
        last_frame = frame;
    }
};

class LspTable {
public:
    /// The earliest finding of the highest severity.
    struct Worst {
        Frame frame = no_frame; ///< `no_frame` when there is none.
        Rule rule{};

        [[nodiscard]] bool beats(const Worst& other) const;
    };

    /// One leaf; or a P2MP LSP, until one of its leaves is seen.
    struct Row {
        Subject subject;
        LeafStatus status; ///< As last added; it only tells whether the row has changed.
        Worst worst;
        std::uint32_t previous_in_lsp = none;
    };

    void add(Frame frame, const Outcome& outcome, const Network& network);

    /// In order of appearance.
    [[nodiscard]] const std::deque<Row>& rows() const { return rows_; }
    /// The rows that the last `add` created or changed.
    [[nodiscard]] std::span<const std::uint32_t> changed() const { return changed_; }
    [[nodiscard]] const Occurrences& of(Rule rule) const { return rules_[static_cast<std::size_t>(rule)]; }
    /// The indexes of the rows, with each LSP's together.
    [[nodiscard]] std::vector<std::uint32_t> by_lsp() const;

private:
    struct LspEntry {
        std::uint32_t last_row = none;
        Worst worst; ///< Of the findings that name no leaf, and so concern all.
        bool named = false;
    };

    std::uint32_t row_of(Subject subject);
    void add(Frame frame, const Finding& finding);
    void touch_all(const LspEntry& lsp);

    std::deque<Row> rows_;
    std::vector<LspEntry> lsps_;
    std::vector<std::uint32_t> leaf_rows_;
    std::vector<std::uint32_t> changed_;
    std::array<Occurrences, rule_count> rules_{};
};

} // namespace rsvp_attr
