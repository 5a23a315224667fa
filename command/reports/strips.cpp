#include "command/reports/strips.h"

#include "command/reports/phrases.h"
#include "command/reports/tunnel_phrases.h"
#include "dissector/text/outage_words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

namespace rsvp_attr {
namespace {

using Fields = kainjow::mustache::object;
using List = kainjow::mustache::list;

constexpr std::size_t most_strips = 24;
constexpr std::size_t examples = 3;
constexpr std::size_t most_outages_listed = 8;

std::string percent(double share) {
    return fmt::format("{:.3f}%", 100 * share);
}

std::string clock_text(std::int64_t time) {
    const std::string text = iso_time(time);
    return text.empty() ? "00:00:00" : text.substr(text.find('T') + 1, 8);
}

/// All of a capture's strips have one time axis, so that tunnels that failed together line up.
class Axis {
public:
    explicit Axis(const EndRecord& totals)
        : first_(totals.first_time), last_(std::max(totals.last_time, totals.first_time)) {}

    [[nodiscard]] std::int64_t last() const { return last_; }

    /// From 0 to 1.
    [[nodiscard]] double place(std::int64_t time) const {
        return last_ == first_ ? 0
                               : static_cast<double>(std::clamp(time, first_, last_) - first_) /
                                     static_cast<double>(last_ - first_);
    }

    [[nodiscard]] List ticks() const {
        const int steps = Time(last_ - first_) < std::chrono::seconds(4) ? 1 : 4;
        List list;
        for (int step = 0; step <= steps; ++step) {
            list.emplace_back(clock_text(step == steps ? last_ : first_ + (last_ - first_) / steps * step));
        }
        return list;
    }

    [[nodiscard]] std::string text() const {
        return fmt::format("{}, from {} UTC", duration_text(Time(last_ - first_)),
                           first_ != 0 ? iso_time(first_).substr(0, 10) + ' ' + clock_text(first_)
                                       : clock_text(0));
    }

private:
    std::int64_t first_;
    std::int64_t last_;
};

List spans_of(const TunnelRecord& tunnel, const Axis& axis) {
    List spans;
    for (auto phase = tunnel.phases.begin(); phase != tunnel.phases.end(); ++phase) {
        const std::int64_t end =
            phase + 1 != tunnel.phases.end() ? phase[1].time : std::max(axis.last(), phase->time);
        const char* kind = phase->left_out ? "omitted" : phase->on_backup ? "backup" : name_of(phase->state);
        const char* words = phase->left_out    ? "too many changes to show"
                            : phase->on_backup ? "on backup"
                                               : kind;
        const double width = axis.place(end) - axis.place(phase->time);
        spans.push_back(
            Fields{{"kind", kind},
                   {"left", percent(axis.place(phase->time))},
                   {"width", percent(width)},
                   {"words", width > 0.008 * static_cast<double>(std::strlen(words) + 2) ? words : ""},
                   {"tip", fmt::format("{} for {} from {}", words, duration_text(Time(end - phase->time)),
                                       clock_text(phase->time))}});
    }
    return spans;
}

/// The words above a strip. Each takes the lowest row that has room, and is left out if none has.
class Marks {
public:
    void add(double place, const std::string& words, const char* kind) {
        constexpr double letter = 0.0075; // Of the strip's width.
        const double width = letter * static_cast<double>(words.size() + 2);
        const bool leftwards = place + width > 1;
        const double left = leftwards ? place - width : place;
        std::size_t level = 0;
        while (level < taken_.size() && taken_.at(level) > left) {
            ++level;
        }
        if (level == taken_.size()) {
            return;
        }
        taken_.at(level) = left + width;
        rows_ = std::max(rows_, level + 1);
        list_.push_back(Fields{{"kind", kind},
                               {"side", leftwards ? "right" : "left"},
                               {"offset", percent(leftwards ? 1 - place : place)},
                               {"level", std::to_string(level)},
                               {"words", words}});
    }

    [[nodiscard]] PageData data() const { return Fields{{"rows", std::to_string(rows_)}, {"list", list_}}; }

private:
    std::array<double, 3> taken_{};
    std::size_t rows_ = 0;
    List list_;
};

class Strips {
public:
    Strips(const Judgement& judgement, const std::function<std::string(LspIndex)>& anchor_of)
        : judgement_(judgement), digest_(judgement.digest()), anchor_of_(anchor_of), axis_(digest_.totals) {}

    [[nodiscard]] PageData data() const {
        const std::vector<TunnelGroup>& groups = judgement_.summary().tunnels;
        std::size_t troubled = 0;
        for (const TunnelGroup& group : groups) {
            troubled += group.tunnels.size();
        }
        // Only a few of one group, so that a second fault is not crowded out.
        const std::size_t of_each = troubled <= most_strips
                                        ? troubled
                                        : std::clamp<std::size_t>(most_strips / groups.size(), 1, examples);
        List sections;
        std::size_t drawn = 0;
        for (auto group = groups.begin(); group != groups.end() && drawn < most_strips; ++group) {
            List strips;
            for (const TunnelRecord* tunnel :
                 std::span(group->tunnels).first(std::min(group->tunnels.size(), of_each))) {
                strips.push_back(strip(*tunnel, group->trouble));
            }
            drawn += strips.size();
            sections.push_back(Fields{{"folded", strips.size() < group->tunnels.size()},
                                      {"heading", group_text(*group)},
                                      {"strips", strips}});
        }
        return Fields{{"groups", sections},
                      {"axis", axis_.text()},
                      {"ticks", axis_.ticks()},
                      {"has_more", drawn < troubled},
                      {"more", counted(troubled - drawn, "more troubled tunnel")}};
    }

private:
    [[nodiscard]] std::vector<const Digest::Finding*> losses_of(const TunnelRecord& tunnel) const {
        std::vector<const Digest::Finding*> losses;
        for (const LspIndex index : tunnel.lsps) {
            const LspRecord* lsp = digest_.lsp(index);
            for (const LeafRecord& leaf : lsp != nullptr ? lsp->leaves : std::span<const LeafRecord>()) {
                const auto findings = judgement_.findings_on({index, leaf.index});
                const auto loss = std::ranges::find(findings, Rule::traffic_lost, &Digest::Finding::rule);
                if (leaf.status.tunnel == tunnel.index && loss != findings.end() &&
                    losses.size() < examples) {
                    losses.push_back(&*loss);
                }
            }
        }
        return losses;
    }

    [[nodiscard]] PageData strip(const TunnelRecord& tunnel, Trouble trouble) const {
        std::multimap<std::int64_t, std::pair<std::string, const char*>> by_time;
        std::multimap<Frame, PageData> lines;
        const auto add_line = [&](Frame frame, std::int64_t time, const std::string& sentence) {
            lines.emplace(frame, Fields{{"clock", clock_text(time)},
                                        {"frame", judgement_.frame_text(frame)},
                                        {"sentence", sentence}});
        };
        for (const OutageRecord& outage : tunnel.outages) {
            std::string cause = name_of(outage.cause);
            std::ranges::replace(cause, '_', ' ');
            by_time.emplace(outage.began,
                            std::pair(cause + ", " + duration_text(outage_length(digest_, outage)), "error"));
        }
        for (const OutageRecord& outage :
             std::span(tunnel.outages).last(std::min(tunnel.outages.size(), most_outages_listed))) {
            add_line(outage.frame, outage.began, outage_sentence(judgement_, tunnel, outage));
        }
        const std::size_t unlisted = tunnel.outage_count - lines.size();
        for (const Digest::Finding* loss : losses_of(tunnel)) {
            const std::string ending = ending_text(*loss);
            by_time.emplace(loss->time, std::pair("packets lost", "warning"));
            add_line(loss->first_frame, loss->time,
                     finding_sentence(judgement_, *loss) + (ending.empty() ? "" : ". " + ending));
        }
        Marks marks;
        for (const auto& [time, mark] : by_time) {
            marks.add(axis_.place(time), mark.first, mark.second);
        }
        List events;
        std::ranges::transform(lines, std::back_inserter(events),
                               [](const auto& each) { return each.second; });
        const std::string anchor = anchor_of_(tunnel.latest.lsp);
        return Fields{
            {"title", tunnel_title(judgement_, tunnel)},
            {"trouble", trouble_text(judgement_, tunnel, trouble)},
            {"anchor", anchor.empty() ? PageData(false) : PageData(anchor)},
            {"marks", marks.data()},
            {"spans", spans_of(tunnel, axis_)},
            {"events", events},
            {"unlisted", unlisted != 0 ? PageData(counted(unlisted, "other outage")) : PageData(false)}};
    }

    const Judgement& judgement_;
    const Digest& digest_;
    const std::function<std::string(LspIndex)>& anchor_of_;
    Axis axis_;
};

} // namespace

PageData strips_of(const Judgement& judgement, const std::function<std::string(LspIndex)>& anchor_of) {
    return judgement.summary().tunnels.empty() ? PageData(false) : Strips(judgement, anchor_of).data();
}

} // namespace rsvp_attr
