// The tables in the GUI's Statistics menu. Wireshark reads their cells whenever it likes, and never
// says when the last frame has passed, so every row is kept current.
#include "dissector/report/ranking.h"
#include "dissector/report/tunnel_table.h"
#include "plugin/plugin.h"
#include "plugin/view/filters.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

using Row = stat_tap_table_item_type*;

void free_cell(stat_tap_table* /*table*/, unsigned /*row*/, unsigned /*column*/,
               stat_tap_table_item_type* cell) {
    if (cell->type == TABLE_ITEM_STRING) {
        g_free(cell->user_data.ptr_value);
    }
    *cell = {};
}

void set_cell(stat_tap_table_item_type& cell, const Cell& value) {
    free_cell(nullptr, 0, 0, &cell);
    if (const auto* number = std::get_if<std::uint32_t>(&value)) {
        cell.type = TABLE_ITEM_UINT;
        cell.value.uint_value = *number;
    } else {
        char* text = g_strdup(std::get<std::string>(value).c_str());
        cell.type = TABLE_ITEM_STRING;
        cell.value.string_value = text;
        cell.user_data.ptr_value = text;
    }
}

class Dialog {
public:
    Dialog(const char* title, std::span<const Column> columns) : title_(title), columns_(columns) {}
    ~Dialog() { std::ranges::for_each(spare_rows_, g_free); }
    Dialog(const Dialog&) = delete;
    Dialog& operator=(const Dialog&) = delete;

    template <Dialog& (*Self)(), void (*Update)(Dialog&, const Outcome&, const Network&)>
    void add_to_menu(const char* option) {
        for (const Column& column : columns_) {
            fields_.push_back({column.numeric ? TABLE_ITEM_UINT : TABLE_ITEM_STRING,
                               column.numeric ? TAP_ALIGN_RIGHT : TAP_ALIGN_LEFT, column.title,
                               column.numeric ? "%u" : "%s"});
        }
        ui_.group = REGISTER_PACKET_STAT_GROUP_UNSORTED;
        ui_.title = title_;
        ui_.tap_name = protocol_name;
        ui_.cli_string = option;
        ui_.stat_tap_init_cb = [](stat_tap_table_ui*) { Self().open(); };
        ui_.stat_tap_reset_table_cb = [](stat_tap_table*) { Self().open(); };
        ui_.stat_tap_free_table_item_cb = free_cell;
        ui_.packet_func = [](void*, packet_info* pinfo, epan_dissect_t*, const void* data, tap_flags_t) {
            const auto& capture = *static_cast<const Capture*>(data);
            const bool done = guarded([&] {
                for (Outcome outcome : capture.tapped()) {
                    // The GUI has read the whole file before it fills a table.
                    capture.hindsight().fold(outcome, Frame{pinfo->num});
                    Self().lsp_table.add(Frame{pinfo->num}, outcome, capture.network());
                    Update(Self(), outcome, capture.network());
                }
            });
            return done ? TAP_PACKET_REDRAW : TAP_PACKET_FAILED;
        };
        ui_.nfields = fields_.size();
        ui_.fields = fields_.data();
        ui_.nparams = 1;
        ui_.params = &filter_;
        register_stat_tap_table_ui(&ui_);
        // The rows hold their own text, and outlive the file for as long as their window does.
        register_cleanup_routine([] { guarded([] { Self().forget(); }); });
    }

    /// `index` is that of an existing row, or of the next new one.
    void set_row(std::uint32_t index, const Cells& cells) {
        stat_tap_table& table = *stat_tap_find_table(&ui_, title_);
        while (index >= table.num_elements) {
            append_row(table);
        }
        for (std::size_t column = 0; column < cells.size(); ++column) {
            set_cell(table.elements[index][column], cells[column]);
        }
    }

    void set_number(std::uint32_t index, std::size_t column, std::uint32_t value) {
        set_cell(stat_tap_find_table(&ui_, title_)->elements[index][column], value);
    }

    void forget() {
        lsp_table = {};
        router_table = {};
        router_ranks = {};
        tunnel_table = {};
        listed_rules.clear();
    }

    LspTable lsp_table;
    RouterTable router_table;
    Ranking router_ranks;
    TunnelTable tunnel_table;
    std::vector<Rule> listed_rules;

private:
    /// Starts from an empty table. A second open dialog points into the same rows, so they are blanked and
    /// kept for reuse rather than freed.
    void open() {
        stat_tap_table* table = stat_tap_find_table(&ui_, title_);
        if (table == nullptr) {
            table = stat_tap_init_table(title_, static_cast<int>(columns_.size()), 0, nullptr);
            stat_tap_add_table(&ui_, table);
        }
        guarded([&] {
            for (; table->num_elements != 0; --table->num_elements) {
                Row row = table->elements[table->num_elements - 1];
                spare_rows_.push_back(row);
                std::for_each_n(row, columns_.size(), [](auto& cell) { free_cell(nullptr, 0, 0, &cell); });
            }
            forget();
        });
    }

    /// Wireshark frees the rows, and the array of them, with g_free.
    void append_row(stat_tap_table& table) {
        const std::size_t count = table.num_elements;
        if ((count & (count - 1)) == 0) { // Doubles at each power of two.
            table.elements = static_cast<Row*>(g_realloc_n(table.elements, 2 * count + 1, sizeof(Row)));
        }
        if (spare_rows_.empty()) {
            table.elements[count] =
                static_cast<Row>(g_malloc0_n(columns_.size(), sizeof(stat_tap_table_item_type)));
        } else {
            table.elements[count] = spare_rows_.back();
            spare_rows_.pop_back();
        }
        ++table.num_elements;
    }

    const char* title_;
    std::span<const Column> columns_;
    std::vector<stat_tap_table_item> fields_;
    std::vector<Row> spare_rows_;
    tap_param filter_{PARAM_FILTER, "filter", "Filter", nullptr, TRUE};
    stat_tap_table_ui ui_{};
};

template <std::size_t Count>
constexpr std::array<Column, Count + 1> and_then(const std::array<Column, Count>& first, Column last) {
    std::array<Column, Count + 1> columns{};
    std::ranges::copy(first, columns.begin());
    columns.back() = last;
    return columns;
}

/// The GUI cannot jump from a row to its frames.
constexpr Column filter_column{"Filter", false};

/// The GUI makes a column as wide as its title or its first rows.
constexpr auto lsp_dialog_columns = [] {
    auto columns = and_then(lsp_columns, filter_column);
    columns.front().title = "Index of LSP";
    return columns;
}();

constexpr auto tunnel_dialog_columns = and_then(tunnel_columns, filter_column);

Dialog& tunnels_dialog() {
    static Dialog dialog("RSVP-TE Tunnels", tunnel_dialog_columns);
    return dialog;
}

Dialog& lsp_dialog() {
    static Dialog dialog("RSVP-TE LSPs", lsp_dialog_columns);
    return dialog;
}

Dialog& findings_dialog() {
    static Dialog dialog("RSVP-TE Findings", rule_columns);
    return dialog;
}

/// The GUI sorts by the first column. sharkd sorts nothing, and its clients count on each column's place.
std::size_t rank_column() {
    static const bool last = g_strcmp0(g_get_prgname(), "sharkd") == 0;
    return last ? router_columns.size() : 0;
}

Dialog& routers_dialog() {
    static const std::vector<Column> columns = [] {
        std::vector<Column> all(router_columns.begin(), router_columns.end());
        all.insert(all.begin() + static_cast<std::ptrdiff_t>(rank_column()), {"Worst first", true});
        return all;
    }();
    static Dialog dialog("RSVP-TE Routers", columns);
    return dialog;
}

void update_routers(Dialog& dialog, const Outcome& outcome, const Network& network) {
    dialog.router_table.add(outcome, network);
    for (const std::uint32_t index : dialog.router_table.take_changed()) {
        const RouterTable::Router& router = dialog.router_table.routers()[index];
        Ranking& ranks = dialog.router_ranks;
        ranks.weigh(index, {router.errors, router.warnings, router.lsps},
                    [&](std::uint32_t other) { dialog.set_number(other, rank_column(), ranks.rank(other)); });
        Cells cells = router_cells(router);
        cells.emplace(cells.begin() + static_cast<std::ptrdiff_t>(rank_column()), ranks.rank(index));
        dialog.set_row(index, cells);
    }
}

void update_tunnels(Dialog& dialog, const Outcome& outcome, const Network& network) {
    dialog.tunnel_table.add(outcome, network);
    for (const std::uint32_t index : dialog.tunnel_table.changed()) {
        const TunnelTable::Row& row = dialog.tunnel_table.rows()[index];
        Cells cells = tunnel_cells(row, network);
        cells.emplace_back(tunnel_filter({network.tunnels().index_of(network.leaf(row.leaf))}));
        dialog.set_row(index, cells);
    }
}

void update_lsps(Dialog& dialog, const Outcome& /*outcome*/, const Network& network) {
    for (const std::uint32_t index : dialog.lsp_table.changed()) {
        const LspTable::Row& row = dialog.lsp_table.rows()[index];
        Cells cells = lsp_cells(row, network);
        cells.emplace_back(leaf_filter(row.subject, network));
        dialog.set_row(index, cells);
    }
}

void update_findings(Dialog& dialog, const Outcome& outcome, const Network& /*network*/) {
    std::vector<Rule>& listed = dialog.listed_rules;
    for (const Finding& finding : outcome.findings) {
        const auto index =
            static_cast<std::uint32_t>(std::ranges::find(listed, finding.rule) - listed.begin());
        if (index == listed.size()) {
            listed.push_back(finding.rule);
        }
        dialog.set_row(index, rule_cells(info(finding.rule), dialog.lsp_table.of(finding.rule)));
    }
}

} // namespace

void register_statistics_dialogs() {
    lsp_dialog().add_to_menu<lsp_dialog, update_lsps>(lsps_option);
    findings_dialog().add_to_menu<findings_dialog, update_findings>(findings_option);
    routers_dialog().add_to_menu<routers_dialog, update_routers>(routers_option);
    tunnels_dialog().add_to_menu<tunnels_dialog, update_tunnels>(tunnels_option);
}

} // namespace rsvp_attr
