#include "command/reports/attribute_grid.h"
#include "command/reports/drawing.h"
#include "command/reports/page_files.h"
#include "command/reports/phrases.h"
#include "command/reports/reports.h"
#include "command/reports/strips.h"
#include "dissector/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace rsvp_attr {
namespace {

using Fields = kainjow::mustache::object;
using List = kainjow::mustache::list;

constexpr std::size_t most_drawn = 24;
constexpr std::size_t most_leaves_drawn = 8;
constexpr std::size_t most_routers = 30;
constexpr std::size_t most_timeline_rows = 40;
constexpr std::size_t rows_without_script = 100;

/// A section of the template is left out for false, but not for an empty string.
PageData if_any(const std::string& text) {
    if (text.empty()) {
        return false;
    }
    return text;
}

PageData left_out(std::size_t count, std::size_t shown, const char* noun) {
    return if_any(count > shown ? counted(count - shown, noun) : "");
}

class CapturePage {
public:
    CapturePage(const Judgement& judgement, std::size_t place)
        : judgement_(judgement), digest_(judgement.digest()), place_(place) {
        choose_drawings();
    }

    [[nodiscard]] PageData data() const {
        const auto& problem = judgement_.problem();
        const Summary& summary = judgement_.summary();
        List routers;
        for (const Suspect& router :
             std::span(summary.routers).first(std::min(summary.routers.size(), most_routers))) {
            routers.push_back(Fields{{"address", router.title()},
                                     {"about", if_any(about_router(router))},
                                     {"charges", charges(router)},
                                     {"kind", router.errors != 0 ? "error" : "warning"},
                                     {"faults", faults(router.faults)}});
        }
        List others = faults(summary.of_capture);
        std::ranges::move(faults(summary.notes), std::back_inserter(others));
        List lsps;
        std::ranges::transform(drawn_, std::back_inserter(lsps),
                               [this](const LspRecord* lsp) { return lsp_section(*lsp); });
        return Fields{{"file", printable(judgement_.file())},
                      {"result", result_word(judgement_.result())},
                      {"result_kind", judgement_.result() == Result::pass ? "pass" : "fail"},
                      {"totals", totals_text(judgement_)},
                      {"problem", problem ? Fields{{"cause", problem->what()}, {"remedy", problem->remedy()}}
                                          : PageData(false)},
                      {"unseen", if_any(unseen_text(digest_))},
                      {"has_routers", !routers.empty()},
                      {"routers", routers},
                      {"routers_left_out", left_out(summary.routers.size(), most_routers, "more router")},
                      {"tunnels", strips_of(judgement_, [this](LspIndex lsp) { return anchor(lsp); })},
                      {"has_others", !others.empty()},
                      {"others", others},
                      {"cleared_count", if_any(cleared_text(summary))},
                      {"cleared", faults(summary.cleared)},
                      {"unfolded", judgement_.options().lists_all},
                      {"has_drawings", !lsps.empty()},
                      {"lsps", lsps},
                      {"lsps_left_out", left_out(worth_drawing_, drawn_.size(), "more troubled LSP")},
                      {"table", digest_.lsps.empty() ? PageData(false) : table()}};
    }

private:
    /// Zero for a healthy leaf; higher is worse.
    [[nodiscard]] int trouble(const LspRecord& lsp, const LeafRecord& leaf) const {
        const Digest::Finding* worst = worst_finding(judgement_, {lsp.index, leaf.index});
        const Severity severity = worst != nullptr ? info(worst->rule).severity : Severity::note;
        if (severity == Severity::error) {
            return 4;
        }
        if (!judgement_.unmet_on({lsp.index, leaf.index}).empty() || is_down(leaf)) {
            return 3;
        }
        return severity == Severity::warning ? 2 : leaf.status.state == State::failed ? 1 : 0;
    }

    [[nodiscard]] std::vector<const LeafRecord*> worst_leaves(const LspRecord& lsp) const {
        std::vector<const LeafRecord*> leaves;
        std::ranges::transform(lsp.leaves, std::back_inserter(leaves),
                               [](const LeafRecord& leaf) { return &leaf; });
        std::ranges::stable_sort(leaves, std::greater{},
                                 [&](const LeafRecord* leaf) { return trouble(lsp, *leaf); });
        leaves.resize(std::min(leaves.size(), most_leaves_drawn));
        return leaves;
    }

    /// The worst, but only a few of one fault, so that a second fault is not crowded out. A small capture is
    /// drawn whole.
    void choose_drawings() {
        constexpr std::size_t examples = 3;
        std::vector<std::pair<int, const LspRecord*>> ranked;
        std::map<std::tuple<int, std::string, int>, std::size_t> alike;
        for (const LspRecord& lsp : digest_.lsps) {
            const LeafRecord* leaf = lsp.leaves.empty() ? nullptr : worst_leaves(lsp).front();
            const int rank = leaf != nullptr ? trouble(lsp, *leaf) : 0;
            if (leaf == nullptr || (rank == 0 && digest_.lsps.size() > most_drawn / 4)) {
                continue;
            }
            ++worth_drawing_;
            const Digest::Finding* worst = worst_finding(judgement_, {lsp.index, leaf->index});
            if (++alike[{rank, worst != nullptr ? worst->router : "",
                         worst != nullptr ? number(worst->rule) : -1}] <= examples ||
                digest_.lsps.size() <= most_drawn) {
                ranked.emplace_back(rank, &lsp);
            }
        }
        std::ranges::stable_sort(ranked, std::greater{}, &decltype(ranked)::value_type::first);
        ranked.resize(std::min(ranked.size(), most_drawn));
        std::ranges::transform(ranked, std::back_inserter(drawn_), &decltype(ranked)::value_type::second);
    }

    /// Empty unless the LSP is drawn.
    [[nodiscard]] std::string anchor(LspIndex index) const {
        return std::ranges::find(drawn_, index, &LspRecord::index) != drawn_.end()
                   ? fmt::format("lsp-{}-{}", place_, index)
                   : "";
    }

    [[nodiscard]] List faults(const std::vector<Fault>& all) const {
        List list;
        for (const Fault& fault : all) {
            const RuleInfo& rule = info(fault.rule);
            const Digest::Finding& first = *fault.findings.front();
            list.push_back(
                Fields{{"rule", rule.id},
                       {"severity", name_of(rule.severity)},
                       {"summary", rule.summary},
                       {"extent", if_any(fault.lsps != 0 ? counted(fault.lsps, "LSP") : "")},
                       {"advice", if_any(rule.severity != Severity::note ? plain(rule.advice) : "")},
                       {"explains", if_any(explained_text(fault))},
                       {"several", fault.findings.size() > 1},
                       {"message", finding_sentence(judgement_, first)},
                       {"frame", judgement_.frame_text(first.first_frame)},
                       {"time", iso_time(first.time)},
                       {"ending", if_any(ending_text(first))},
                       {"filter", if_any(judgement_.filter(first))},
                       {"anchor", if_any(anchor(first.subject.lsp))}});
        }
        return list;
    }

    /// The changes of all the leaves that are drawn, with their findings among them.
    [[nodiscard]] PageData timeline(const LspRecord& lsp, std::span<const LeafRecord* const> leaves) const {
        struct Row {
            Frame frame;
            std::int64_t time;
            std::string from;
            std::string type;
            std::string content;
            std::uint32_t repeats;
            const char* kind;
        };
        std::vector<Row> rows;
        std::size_t dropped = 0;
        const auto add_findings = [&](Subject subject) {
            for (const Digest::Finding& each : judgement_.findings_on(subject)) {
                if (!each.counts() && !judgement_.options().lists_all) {
                    continue;
                }
                const RuleInfo& rule = info(each.rule);
                const std::string ending = ending_text(each);
                rows.push_back(
                    {each.first_frame, each.time, "", fmt::format("{} {}", name_of(rule.severity), rule.id),
                     finding_sentence(judgement_, each) + (ending.empty() ? "" : ". " + ending),
                     each.count - 1, each.caused_by || !each.counts() ? "note" : name_of(rule.severity)});
            }
        };
        for (const LeafRecord* leaf : leaves) {
            const std::string to =
                lsp.p2mp_id.empty() ? "" : "for " + judgement_.router_text(lsp.network, leaf->address) + ": ";
            for (const ChangeRecord& each : leaf->timeline.changes) {
                rows.push_back(
                    {each.frame, each.time, each.from, each.type, to + each.content, each.repeats, "change"});
            }
            if (const LeafStatus& status = leaf->status;
                status.mapping == Mapping::sent || status.mapping == Mapping::withdrawn) {
                rows.push_back({status.mapping_in, leaf->timeline.mapping_time, leaf->timeline.bgp_speaker,
                                "BGP UPDATE", to + "mapping " + name_of(status.mapping), 0, "change"});
            }
            dropped += leaf->timeline.changes_left_out;
        }
        const std::size_t changes = std::min(rows.size(), most_timeline_rows);
        std::ranges::stable_sort(rows, {}, &Row::frame);
        dropped += rows.size() - changes;
        rows.erase(rows.begin() + static_cast<std::ptrdiff_t>(changes / 2),
                   rows.end() - static_cast<std::ptrdiff_t>(changes - changes / 2));
        add_findings({lsp.index});
        for (const LeafRecord* leaf : leaves) {
            add_findings({lsp.index, leaf->index});
        }
        std::ranges::stable_sort(rows, {}, &Row::frame);
        List list;
        for (const Row& row : rows) {
            const std::string time = iso_time(row.time);
            list.push_back(Fields{{"frame", std::to_string(number(row.frame))},
                                  {"clock", time.substr(std::min<std::size_t>(time.size(), 11), 12)},
                                  {"from", judgement_.router_text(lsp.network, row.from)},
                                  {"type", row.type},
                                  {"content", row.content},
                                  {"repeats", row.repeats != 0 ? std::to_string(row.repeats) : ""},
                                  {"kind", row.kind}});
        }
        return Fields{{"date", rows.empty() ? "" : iso_time(rows.front().time).substr(0, 10)},
                      {"rows", list},
                      {"rows_left_out", left_out(dropped, 0, "change")}};
    }

    [[nodiscard]] PageData lsp_section(const LspRecord& lsp) const {
        std::vector<const LeafRecord*> leaves = worst_leaves(lsp);
        std::ranges::sort(leaves);
        List remarks;
        List grids;
        for (const LeafRecord* leaf : leaves) {
            if (std::optional<PageData> grid = attribute_grid(judgement_, lsp, *leaf)) {
                grids.push_back(std::move(*grid));
            }
            const std::string to = lsp.p2mp_id.empty()
                                       ? ""
                                       : "Leaf " + judgement_.router_text(lsp.network, leaf->address) + ": ";
            if (leaf->status.state != State::up || leaf->replaced) {
                remarks.emplace_back(fmt::format("{}State: {}{}", to,
                                                 state_text(judgement_, {lsp.index, leaf->index}),
                                                 leaf->replaced ? "; another LSP has replaced it" : ""));
            }
            for (const Unmet& unmet : judgement_.unmet_on({lsp.index, leaf->index})) {
                remarks.emplace_back(to + unmet.reason);
            }
        }
        return Fields{{"anchor", anchor(lsp.index)},
                      {"title", lsp_title(judgement_, lsp)},
                      {"remarks", remarks},
                      {"grids", grids},
                      {"drawing", drawing_of(judgement_, lsp, leaves)},
                      {"leaves_left_out", if_any(lsp.leaves.size() > leaves.size()
                                                     ? std::to_string(lsp.leaves.size() - leaves.size())
                                                     : "")},
                      {"timeline", timeline(lsp, leaves)}};
    }

    /// Every row travels as a line of text, which the script pages through: a browser is slow with 20,000
    /// rows.
    [[nodiscard]] PageData table() const {
        std::vector<std::tuple<int, const LspRecord*, const LeafRecord*>> order;
        for (const LspRecord& lsp : digest_.lsps) {
            for (const LeafRecord& leaf : lsp.leaves) {
                order.emplace_back(trouble(lsp, leaf), &lsp, &leaf);
            }
        }
        std::ranges::stable_sort(order, std::greater{}, [](const auto& row) { return std::get<int>(row); });
        List columns;
        std::ranges::transform(leaf_columns, std::back_inserter(columns),
                               [](const Column& column) { return PageData(column.title); });
        List rows;
        std::string lines;
        for (const auto& [rank, lsp, leaf] : order) {
            List cells;
            lines += anchor(lsp->index);
            for (const Cell& cell : leaf_cells(judgement_, *lsp, *leaf)) {
                const std::string text =
                    cell.index() == 0 ? std::get<0>(cell) : std::to_string(std::get<1>(cell));
                lines += '\t' + text;
                if (rows.size() < rows_without_script) {
                    cells.emplace_back(text);
                }
            }
            lines += '\n';
            if (!cells.empty()) {
                rows.push_back(Fields{{"cells", cells}});
            }
        }
        return Fields{{"columns", columns},
                      {"rows", rows},
                      {"lines", lines},
                      {"extent", fmt::format("{} of {}", rows.size(), counted(order.size(), "row"))}};
    }

    const Judgement& judgement_;
    const Digest& digest_;
    std::size_t place_;
    std::vector<const LspRecord*> drawn_;
    std::size_t worth_drawing_ = 0;
};

} // namespace

void write_html(std::ostream& out, std::span<const Judgement> judgements) {
    List captures;
    for (const Judgement& judgement : judgements) {
        captures.push_back(CapturePage(judgement, captures.size()).data());
    }
    const PageData page = Fields{{"headline", headline(judgements, false)},
                                 {"several", judgements.size() > 1},
                                 {"hint", if_any(merge_hint(judgements))},
                                 {"captures", captures},
                                 {"version", RSVP_ATTR_VERSION},
                                 {"style", page_style},
                                 {"script", page_script}};
    kainjow::mustache::mustache(page_template).render(page, out);
}

} // namespace rsvp_attr
