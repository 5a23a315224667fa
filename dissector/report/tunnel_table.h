// The table of tunnels, built from the outcomes of any choice of frames.
#pragma once

#include "dissector/report/tables.h"

namespace rsvp_attr {

inline constexpr auto tunnel_columns = std::to_array<Column>({
    {"Condition", false},
    {"Index", true},
    {"Name", false},
    {"Ingress", false},
    {"Leaf", false},
    {"Tunnel ID", true},
    {"State", false},
    {"On backup", false},
    {"Outages", true},
    {"Seconds down", true},
    {"Last cause", false},
    {"In frame", true, true},
    {"Suspects", false},
    {"Packets lost at", false},
});

class TunnelTable {
public:
    struct Row {
        LeafIndex leaf; ///< Any of the tunnel's, which still leads to it if it proves to be part of another.
        RouterList losing{}; ///< The suspects of its latest `traffic_lost`.
        bool lost_packets = false;
    };

    void add(const Outcome& outcome, const Network& network);

    /// In order of appearance.
    [[nodiscard]] const std::deque<Row>& rows() const { return rows_; }
    /// The rows that the last `add` created or changed.
    [[nodiscard]] std::span<const std::uint32_t> changed() const { return changed_; }
    /// The indexes of the rows, in the order of their conditions.
    [[nodiscard]] std::vector<std::uint32_t> worst_first(const Network& network) const;

private:
    /// None for a leaf that has no tunnel.
    std::uint32_t row_of(LeafIndex leaf, const Network& network);

    std::deque<Row> rows_;
    std::vector<std::uint32_t> tunnel_rows_;
    std::vector<std::uint32_t> changed_;
};

/// As the tunnel is at the capture's last RSVP message.
Cells tunnel_cells(const TunnelTable::Row& row, const Network& network);
void write_tunnel_table(const TunnelTable& table, const Network& network,
                        const std::function<void(std::string_view)>& write);

} // namespace rsvp_attr
