// The cells of the statistics tables, for the GUI and tshark alike.
#pragma once

#include "dissector/report/lsp_table.h"
#include "dissector/report/router_table.h"

#include <functional>
#include <variant>

namespace rsvp_attr {

struct Column {
    const char* title;
    bool numeric;
    bool optional = false; ///< Zero stands for no number.
};

/// Always of its column's type: the GUI crashes when it sorts a column that mixes the two.
using Cell = std::variant<std::string, std::uint32_t>;
using Cells = std::vector<Cell>;

inline constexpr auto lsp_columns = std::to_array<Column>({
    {"Index", true},
    {"Name", false},
    {"Ingress", false},
    {"Leaf", false},
    {"Tunnel", true},
    {"LSP ID", true},
    {"Non-PHP", false},
    {"OOB", false},
    {"Egress label", false},
    {"Torn down", false},
    {"Worst finding", false},
    {"First frame", true, true},
    {"State", false},
    {"Last error", false},
    {"Mapping", false},
    {"Traffic", false},
    {"Labelled frames", true},
    {"Ping", false},
});

inline constexpr auto rule_columns = std::to_array<Column>({
    {"Rule", false},
    {"Severity", false},
    {"Frames", true},
    {"First frame", true},
    {"Summary", false},
});

inline constexpr auto router_columns = std::to_array<Column>({
    {"Router", false},
    {"Errors", true},
    {"Warnings", true},
    {"LSPs", true},
    {"Worst finding", false},
    {"What it did", false},
    {"What to check", false},
    {"Name", false},
    {"Addresses", false},
});

Cells router_cells(const RouterTable::Router& router);
Cells lsp_cells(const LspTable::Row& row, const Network& network);
Cells rule_cells(const RuleInfo& rule, const Occurrences& seen);

/// Each table as aligned text; `write` is given one line at a time.
void write_table(std::span<const Column> columns, std::size_t rows,
                 const std::function<Cells(std::size_t)>& row,
                 const std::function<void(std::string_view)>& write);
void write_router_table(const RouterTable& table, const std::function<void(std::string_view)>& write);
void write_lsp_table(const LspTable& lsp_table, const Network& network,
                     const std::function<void(std::string_view)>& write);
void write_rule_table(const LspTable& lsp_table, const std::function<void(std::string_view)>& write);

} // namespace rsvp_attr
