#include "dissector/report/lsp_table.h"

#include <algorithm>
#include <numeric>

namespace rsvp_attr {
namespace {

template <typename Item>
Item& grown(std::vector<Item>& items, std::uint32_t index, const Item& filler) {
    if (index >= items.size()) {
        items.resize(index + std::size_t{1}, filler);
    }
    return items[index];
}

} // namespace

bool LspTable::Worst::beats(const Worst& other) const {
    return frame != no_frame && (other.frame == no_frame || info(rule).severity > info(other.rule).severity);
}

std::uint32_t LspTable::row_of(Subject subject) {
    LspEntry& lsp = grown(lsps_, number(subject.lsp), {});
    std::uint32_t unused = lsp.last_row;
    std::uint32_t& row = subject.leaf == no_leaf ? unused : grown(leaf_rows_, number(subject.leaf), none);
    if (row != none) {
        return row;
    }
    if (lsp.last_row != none && rows_[lsp.last_row].subject.leaf == no_leaf) {
        rows_[lsp.last_row].subject = subject;
    } else {
        rows_.push_back({subject, {}, lsp.worst, lsp.last_row});
        lsp.last_row = static_cast<std::uint32_t>(rows_.size() - 1);
    }
    row = lsp.last_row;
    changed_.push_back(row);
    return row;
}

/// This happens at most four times for an LSP: once for its name, and once for each severity.
void LspTable::touch_all(const LspEntry& lsp) {
    for (std::uint32_t index = lsp.last_row; index != none; index = rows_[index].previous_in_lsp) {
        Row& row = rows_[index];
        row.worst = lsp.worst.beats(row.worst) ? lsp.worst : row.worst;
        changed_.push_back(index);
    }
}

void LspTable::add(Frame frame, const Finding& finding) {
    rules_[static_cast<std::size_t>(finding.rule)].add(frame);
    if (finding.subject.lsp == no_lsp) {
        return;
    }
    const Worst candidate{frame, finding.rule};
    const std::uint32_t index = row_of(finding.subject);
    if (finding.subject.leaf == no_leaf) {
        if (LspEntry& lsp = lsps_[number(finding.subject.lsp)]; candidate.beats(lsp.worst)) {
            lsp.worst = candidate;
            touch_all(lsp);
        }
    } else if (candidate.beats(rows_[index].worst)) {
        rows_[index].worst = candidate;
        changed_.push_back(index);
    }
}

void LspTable::add(Frame frame, const Outcome& outcome, const Network& network) {
    changed_.clear();
    for (const LeafSnapshot& snapshot : outcome.snapshots) {
        const std::uint32_t index = row_of(snapshot.subject);
        // While traffic flows, its count changes though the status does not.
        if (snapshot.subject.leaf != no_leaf &&
            (rows_[index].status != snapshot.status || snapshot.status.traffic >= Traffic::in_transit)) {
            rows_[index].status = snapshot.status;
            changed_.push_back(index);
        }
        if (LspEntry& lsp = lsps_[number(snapshot.subject.lsp)];
            !lsp.named && network.lsp(snapshot.subject.lsp).name_frame != no_frame) {
            lsp.named = true;
            touch_all(lsp);
        }
    }
    for (const Finding& finding : outcome.findings) {
        add(frame, finding);
    }
}

std::vector<std::uint32_t> LspTable::by_lsp() const {
    std::vector<std::uint32_t> order(rows_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [this](std::uint32_t row) { return rows_[row].subject.lsp; });
    return order;
}

} // namespace rsvp_attr
