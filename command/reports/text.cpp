#include "command/reports/phrases.h"
#include "command/reports/reports.h"
#include "command/reports/tunnel_phrases.h"
#include "dissector/report/finding_text.h"
#include "dissector/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace rsvp_attr {
namespace {

std::string paint(bool colour, const char* code, const std::string& text) {
    return colour ? fmt::format("\x1b[{}m{}\x1b[0m", code, text) : text;
}

std::string painted(Result result, bool colour) {
    return paint(colour, result == Result::pass ? "1;32" : "1;31", result_word(result));
}

std::string painted(const RuleInfo& rule, bool colour) {
    return paint(colour, std::array{"36", "33", "31"}[number(rule.severity)], name_of(rule.severity)) + ' ' +
           rule.id;
}

std::string capture_line(const Judgement& judgement, bool colour) {
    const std::string totals = totals_text(judgement);
    return fmt::format("{} {}{}{}", painted(judgement.result(), colour), printable(judgement.file()),
                       totals.empty() ? "" : ": ", totals);
}

class CaptureText {
public:
    CaptureText(std::ostream& out, const Judgement& judgement, bool colour)
        : out_(out), judgement_(judgement), digest_(judgement.digest()), colour_(colour) {}

    /// Returns the number of lines.
    std::size_t write() {
        if (const auto& problem = judgement_.problem()) {
            line(1, std::string("Cause: ") + problem->what());
            line(1, std::string("Remedy: ") + problem->remedy());
        }
        const Summary& summary = judgement_.summary();
        write_routers(summary.routers);
        write_tunnels(summary.tunnels);
        write_unmet();
        write_failed_attempts();
        write_faults("About the capture", summary.of_capture);
        if (const std::string unseen = unseen_text(digest_); !unseen.empty()) {
            line(0, "");
            line(0, unseen);
        }
        write_faults("Notes", summary.notes);
        if (judgement_.options().lists_all) {
            write_faults(cleared_text(summary), summary.cleared);
        } else if (!summary.cleared.empty()) {
            line(0, "");
            line(0, cleared_text(summary) + "; --all lists them");
        }
        if (judgement_.options().lists_lsps && !digest_.lsps.empty()) {
            write_leaves();
        }
        return lines_;
    }

private:
    static constexpr std::size_t examples = 3;

    void line(std::size_t depth, std::string_view text) {
        out_ << std::string(2 * depth, ' ') << text << '\n';
        ++lines_;
    }

    void heading(const std::string& text) {
        line(0, "");
        line(0, paint(colour_, "1", text));
    }

    /// Writes the first `most` of `items`, unless all are wanted.
    template <typename Items, typename Write>
    void some(const Items& items, std::size_t most, std::size_t depth, Write&& write_one) {
        const std::size_t shown =
            judgement_.options().lists_all ? items.size() : std::min(items.size(), most);
        std::for_each_n(items.begin(), shown, write_one);
        if (shown != items.size()) {
            line(depth, fmt::format("and {} more; --all lists them", items.size() - shown));
        }
    }

    void write_routers(const std::vector<Suspect>& routers) {
        constexpr std::size_t listed = 20;
        constexpr std::size_t detailed = 5;
        if (routers.size() > 2) {
            heading("Routers to look at, worst first");
            some(routers, listed, 1, [&](const Suspect& router) {
                line(1, fmt::format("{}: {}: {}", router.title(), charges(router),
                                    info(router.faults.front().rule).summary));
            });
        }
        some(routers, detailed, 0, [&](const Suspect& router) {
            heading(fmt::format("Look at {}: {}", router.title(), charges(router)));
            if (const std::string more = about_router(router); !more.empty()) {
                line(1, more);
            }
            write_faults(router.faults);
        });
    }

    void write_faults(const std::string& title, const std::vector<Fault>& faults) {
        if (!faults.empty()) {
            heading(title);
        }
        write_faults(faults);
    }

    void write_faults(const std::vector<Fault>& faults) {
        for (const Fault& fault : faults) {
            const RuleInfo& rule = info(fault.rule);
            line(1, fmt::format("{}{}: {}", painted(rule, colour_),
                                fault.lsps > 1 ? " on " + counted(fault.lsps, "LSP") : "", rule.summary));
            if (rule.severity != Severity::note && fault.findings.front()->counts()) {
                line(2, "Check: " + plain(rule.advice));
            }
            if (!fault.explains.empty()) {
                line(2, explained_text(fault));
            }
            some(fault.findings, rule.severity == Severity::note ? 1 : examples, 2,
                 [&](const Digest::Finding* finding) { write_finding(*finding); });
        }
    }

    void write_finding(const Digest::Finding& finding) {
        const std::string title = subject_title(judgement_, finding.subject);
        const std::string time = iso_time(finding.time);
        line(2, fmt::format("{}{}{}{}{}{}", judgement_.frame_text(finding.first_frame),
                            finding.count > 1 ? fmt::format(" ({} frames)", finding.count) : "",
                            time.empty() ? "" : " at ", time, title.empty() ? "" : ": ", title));
        told_.insert(outage_of(digest_, finding));
        line(3, finding_sentence(judgement_, finding));
        if (const std::string ending = ending_text(finding); !ending.empty()) {
            line(3, ending);
        }
        if (const std::string filter = judgement_.filter(finding); !filter.empty()) {
            line(3, "Filter: " + filter);
        }
        for (const Digest::Finding& other : judgement_.findings_on(finding.subject)) {
            if (other.caused_by == finding.rule && judgement_.options().lists_all) {
                line(3, fmt::format("Explains {} in {}: {}", painted(info(other.rule), colour_),
                                    judgement_.frame_text(other.first_frame), other.message));
            }
        }
    }

    void write_unmet() {
        std::map<std::pair<Expectation, std::string>, std::vector<const Unmet*>> groups;
        for (const Unmet& unmet : judgement_.unmet()) {
            groups[{unmet.expected, unmet.brief}].push_back(&unmet);
        }
        if (!groups.empty()) {
            heading("Expectations that were not met");
        }
        for (const auto& [kind, group] : groups) {
            some(group, examples, 1, [&](const Unmet* unmet) {
                const std::string title = subject_title(judgement_, unmet->subject);
                line(1, (title.empty() ? "" : title + ": ") + paint(colour_, "31", unmet->reason));
            });
        }
    }

    void write_tunnels(const std::vector<TunnelGroup>& groups) {
        constexpr std::size_t listed = 8;
        if (!groups.empty()) {
            heading("Tunnels in trouble");
        }
        some(groups, listed, 1, [&](const TunnelGroup& group) {
            const bool folded = group.tunnels.size() > examples;
            const std::size_t depth = folded ? 2 : 1;
            if (folded) {
                line(1, group_text(group));
            }
            some(group.tunnels, folded ? 1 : examples, depth, [&](const TunnelRecord* tunnel) {
                line(depth, tunnel_title(judgement_, *tunnel) + ' ' +
                                trouble_text(judgement_, *tunnel, group.trouble));
                write_outages(*tunnel, depth + 1);
            });
        });
    }

    /// The latest, since one of them may last. An only outage is not told twice.
    void write_outages(const TunnelRecord& tunnel, std::size_t depth) {
        constexpr std::size_t listed = 5;
        std::span outages = tunnel.outages;
        if (tunnel.outage_count == 1 && !outages.empty() && told_.contains(outages.data())) {
            return;
        }
        if (!judgement_.options().lists_all && outages.size() > listed) {
            line(depth, fmt::format("{} earlier; --all lists them", outages.size() - listed));
            outages = outages.last(listed);
        }
        for (const OutageRecord& outage : outages) {
            line(depth, fmt::format("{} at {}: {}", judgement_.frame_text(outage.frame),
                                    iso_time(outage.began), outage_sentence(judgement_, tunnel, outage)));
        }
        if (tunnel.outage_count > tunnel.outages.size()) {
            line(depth, fmt::format("and {} more, past the limit on outages that are kept",
                                    tunnel.outage_count - tunnel.outages.size()));
        }
    }

    /// Such as a refused attempt to move a tunnel. In a large capture they are too common to tell of.
    void write_failed_attempts() {
        constexpr std::size_t few_lsps = 10;
        std::vector<Subject> failed;
        for (const LspRecord& lsp : digest_.lsps) {
            for (const LeafRecord& leaf : lsp.leaves) {
                const TunnelRecord* tunnel = digest_.tunnel(leaf.status.tunnel);
                if (leaf.status.state == State::failed && (tunnel == nullptr || tunnel->outage_count == 0) &&
                    (!leaf.replaced || digest_.lsps.size() <= few_lsps)) {
                    failed.push_back({lsp.index, leaf.index});
                }
            }
        }
        if (!failed.empty()) {
            heading("LSPs that failed without an outage");
        }
        some(failed, 2 * examples, 1, [&](Subject subject) {
            line(1,
                 fmt::format("{}: {}{}", subject_title(judgement_, subject), state_text(judgement_, subject),
                             digest_.leaf(subject)->replaced ? "; another LSP has replaced it" : ""));
        });
    }

    void write_leaves() {
        std::vector<std::pair<const LspRecord*, const LeafRecord*>> rows;
        for (const LspRecord& lsp : digest_.lsps) {
            for (const LeafRecord& leaf : lsp.leaves) {
                rows.emplace_back(&lsp, &leaf);
            }
        }
        line(0, "");
        write_table(
            leaf_columns, rows.size(),
            [&](std::size_t at) { return leaf_cells(judgement_, *rows[at].first, *rows[at].second); },
            [this](std::string_view text) { line(0, text); });
    }

    std::ostream& out_;
    const Judgement& judgement_;
    const Digest& digest_;
    bool colour_;
    std::size_t lines_ = 0;
    std::set<const OutageRecord*> told_;
};

} // namespace

std::string headline(std::span<const Judgement> judgements, bool colour) {
    if (judgements.size() == 1) {
        return capture_line(judgements.front(), colour);
    }
    const auto count = [&](Result result) {
        return std::ranges::count(judgements, result, &Judgement::result);
    };
    const std::string tunnels = tunnel_counts(judgements);
    return fmt::format("{}: of {} captures, {} passed, {} failed, {} could not be judged{}",
                       painted(overall(judgements), colour), judgements.size(), count(Result::pass),
                       count(Result::fail), count(Result::not_judged), tunnels.empty() ? "" : "; " + tunnels);
}

void write_text(std::ostream& out, std::span<const Judgement> judgements, bool colour) {
    constexpr std::size_t screenful = 20;
    out << headline(judgements, colour) << '\n';
    if (const std::string hint = merge_hint(judgements); !hint.empty()) {
        out << hint << '\n';
    }
    std::size_t lines = 0;
    for (const Judgement& judgement : judgements) {
        if (judgements.size() > 1) {
            out << '\n' << capture_line(judgement, colour) << '\n';
        }
        lines += 2 + CaptureText(out, judgement, colour).write();
    }
    if (lines > screenful) {
        out << '\n' << headline(judgements, colour) << '\n';
    }
}

void write_rule_list(std::ostream& out) {
    for (const RuleInfo& rule : all_rules()) {
        out << fmt::format("{:<25} {:<8} {}\n", rule.id, name_of(rule.severity),
                           with_reference(rule.summary, rule));
    }
}

void write_rule(std::ostream& out, const RuleInfo& rule) {
    out << fmt::format("{} {}: {}\n\n{}\n\nLook at: {}\nCheck: {}\nLook-alikes: {}\n", name_of(rule.severity),
                       rule.id, with_reference(rule.summary, rule), plain(rule.meaning), plain(rule.router),
                       plain(rule.advice), plain(rule.lookalikes));
}

std::string news_line(const NewsRecord& news, const Options& options) {
    const FindingRecord& finding = news.finding;
    const RuleInfo& rule = info(finding.rule);
    std::string kind = painted(rule, false) + (finding.revises ? ", corrected" : "");
    if (news.over) {
        kind = is_outage(finding.rule) ? "recovered" : std::string("cleared ") + rule.id;
    }
    return fmt::format("{} frame {}: {}: {}", iso_time(finding.time), finding.first_frame, kind,
                       finding_sentence(finding, options));
}

} // namespace rsvp_attr
