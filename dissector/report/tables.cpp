#include "dissector/report/tables.h"

#include "dissector/text/words.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

std::string text_of(const Column& column, const Cell& cell) {
    if (!column.numeric) {
        return std::get<std::string>(cell);
    }
    const std::uint32_t value = std::get<std::uint32_t>(cell);
    return value == 0 && column.optional ? "-" : std::to_string(value);
}

std::size_t characters(std::string_view utf8) {
    return static_cast<std::size_t>(
        std::ranges::count_if(utf8, [](char byte) { return (byte & 0xC0) != 0x80; }));
}

} // namespace

/// Makes each row twice, to measure and to write, rather than hold the text of a million.
void write_table(std::span<const Column> columns, std::size_t rows,
                 const std::function<Cells(std::size_t)>& row,
                 const std::function<void(std::string_view)>& write) {
    std::vector<std::string> texts;
    std::vector<std::size_t> widths(columns.size());
    const auto each_line = [&](const auto& use) {
        texts.clear();
        std::ranges::transform(columns, std::back_inserter(texts), &Column::title);
        use();
        for (std::size_t index = 0; index < rows; ++index) {
            std::ranges::transform(columns, row(index), texts.begin(), text_of);
            use();
        }
    };
    each_line([&] {
        for (std::size_t column = 0; column < columns.size(); ++column) {
            widths[column] = std::max(widths[column], characters(texts[column]));
        }
    });
    each_line([&] {
        std::string line;
        for (std::size_t column = 0; column < columns.size(); ++column) {
            const std::string gap(widths[column] - characters(texts[column]), ' ');
            line += (columns[column].numeric ? gap + texts[column] : texts[column] + gap) + "  ";
        }
        line.erase(line.find_last_not_of(' ') + 1);
        write(line);
    });
}

Cells router_cells(const RouterTable::Router& router) {
    using Suspect = RouterTable::Suspect;
    constexpr std::size_t most_addresses = 16;
    const std::optional<Rule> worst = router.worst();
    const bool named = !std::ranges::all_of(router.suspects, &std::string::empty, &Suspect::name);
    const std::string next_step = router.next_step();
    std::string addresses;
    for (std::size_t at = 0; at < std::min(router.addresses.size(), most_addresses); ++at) {
        addresses += (at == 0 ? "" : ", ") + router.addresses[at];
    }
    return {
        router.title(&Suspect::address) + network_suffix(router.network),
        router.errors,
        router.warnings,
        router.lsps,
        worst ? info(*worst).id : "-",
        worst ? info(*worst).summary : "Nothing: its findings are explained, cleared or in another row",
        worst ? next_step + (next_step.empty() ? "" : " ") + info(*worst).advice.text() : "-",
        named ? router.title([](const Suspect& each) { return each.name.empty() ? each.address : each.name; })
              : "-",
        addresses + (router.addresses.size() > most_addresses ? ", ..." : "")};
}

void write_router_table(const RouterTable& table, const std::function<void(std::string_view)>& write) {
    const std::vector<std::uint32_t> order = table.worst_first();
    write_table(
        router_columns, order.size(),
        [&](std::size_t index) { return router_cells(table.routers()[order[index]]); }, write);
}

Cells lsp_cells(const LspTable::Row& row, const Network& network) {
    const Lsp& lsp = network.lsp(row.subject.lsp);
    // Not the row's own copy, which a display filter may have left behind.
    const LeafStatus status = row.subject.leaf == no_leaf
                                  ? LeafStatus{}
                                  : network.status(network.leaf(row.subject.leaf), network.totals().latest);
    const std::string& name = network.lsps().name(row.subject.lsp, status.name);
    const bool found = row.worst.frame != no_frame;
    const RuleInfo& worst = info(row.worst.rule);
    return {number(row.subject.lsp),
            name.empty() ? "-" : printable(name),
            lsp.key->sender.text(),
            row.subject.leaf == no_leaf ? "-" : network.leaf(row.subject.leaf).address.text(),
            lsp.key->session.tunnel_id,
            lsp.key->lsp_id,
            name_of(status.non_php),
            name_of(status.oob),
            label_text(status.label),
            status.torn_down ? "yes" : "no",
            found ? std::string(name_of(worst.severity)) + ": " + worst.id : "-",
            number(row.worst.frame),
            name_of(status.state),
            status.last_error_in != no_frame ? error_text(network.error(status.last_error)) : "-",
            name_of(status.mapping),
            name_of(status.traffic),
            row.subject.leaf == no_leaf
                ? 0
                : static_cast<std::uint32_t>(network.labelled_frames(network.leaf(row.subject.leaf))),
            name_of(status.ping)};
}

Cells rule_cells(const RuleInfo& rule, const Occurrences& seen) {
    return {rule.id, name_of(rule.severity), seen.frames, number(seen.first_frame), rule.summary};
}

void write_lsp_table(const LspTable& lsp_table, const Network& network,
                     const std::function<void(std::string_view)>& write) {
    const std::vector<std::uint32_t> order = lsp_table.by_lsp();
    write_table(
        lsp_columns, order.size(),
        [&](std::size_t index) { return lsp_cells(lsp_table.rows()[order[index]], network); }, write);
}

void write_rule_table(const LspTable& lsp_table, const std::function<void(std::string_view)>& write) {
    std::vector<RuleInfo> fired;
    std::ranges::copy_if(all_rules(), std::back_inserter(fired),
                         [&](const RuleInfo& rule) { return lsp_table.of(rule.rule).frames != 0; });
    std::ranges::stable_sort(fired, std::greater{}, &RuleInfo::severity);
    write_table(
        rule_columns, fired.size(),
        [&](std::size_t index) { return rule_cells(fired[index], lsp_table.of(fired[index].rule)); }, write);
}

} // namespace rsvp_attr
