// Keeps rows in order of a weight that changes, for a table that may be read at any moment.
#pragma once

#include <array>
#include <cstdint>
#include <utility>
#include <vector>

namespace rsvp_attr {

/// The heaviest row has rank 1. Of two that weigh the same, the earlier comes first.
class Ranking {
public:
    using Weight = std::array<std::uint32_t, 3>;

    /// `row` is an existing one or the next new one. Calls `moved` with each row that it passes.
    template <typename Moved>
    void weigh(std::uint32_t row, const Weight& weight, Moved&& moved) {
        if (row == rows_.size()) {
            rows_.push_back({weight, row});
            order_.push_back(row);
        }
        rows_[row].weight = weight;
        const auto pass = [&](std::uint32_t other) {
            std::swap(order_[rows_[row].place], order_[rows_[other].place]);
            std::swap(rows_[row].place, rows_[other].place);
            moved(other);
        };
        const std::uint32_t& place = rows_[row].place;
        while (place != 0 && precedes(row, order_[place - 1])) {
            pass(order_[place - 1]);
        }
        while (place + 1 != order_.size() && precedes(order_[place + 1], row)) {
            pass(order_[place + 1]);
        }
    }

    [[nodiscard]] std::uint32_t rank(std::uint32_t row) const { return rows_[row].place + 1; }

private:
    struct Row {
        Weight weight;
        std::uint32_t place;
    };

    [[nodiscard]] bool precedes(std::uint32_t one, std::uint32_t other) const {
        return rows_[one].weight != rows_[other].weight ? rows_[one].weight > rows_[other].weight
                                                        : one < other;
    }

    std::vector<Row> rows_;
    std::vector<std::uint32_t> order_;
};

} // namespace rsvp_attr
