#include "dissector/text/words.h"
#include "tools/check/reports/reports.h"

#include <fmt/format.h>

#include <map>

namespace rsvp_attr {
namespace {

std::string paint(bool colour, const char* code, const std::string& text) {
    return colour ? fmt::format("\x1b[{}m{}\x1b[0m", code, text) : text;
}

std::string result_word(Result result, bool colour) {
    constexpr std::array words{"PASS", "FAIL", "NOT JUDGED"};
    return paint(colour, result == Result::pass ? "1;32" : "1;31", words[static_cast<std::size_t>(result)]);
}

std::string counted(std::uint64_t count, const char* noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

/// Such as "; --expect oob is not met: 2 failed, 1 timed out".
std::string reasons(std::span<const Unmet> all) {
    std::map<Expectation, std::map<std::string, std::size_t>> counts;
    for (const Unmet& unmet : all) {
        ++counts[unmet.expected][unmet.brief];
    }
    std::string text;
    for (const auto& [expected, briefs] : counts) {
        text += fmt::format("; --expect {} is not met:", name_of(expected));
        for (const auto& [brief, count] : briefs) {
            text += fmt::format("{} {} {}", text.ends_with(':') ? "" : ",", count, brief);
        }
    }
    return text;
}

std::string capture_line(const Judgement& judgement, bool colour) {
    const Digest& digest = judgement.digest();
    std::string line =
        fmt::format("{} {}", result_word(judgement.result(), colour), printable(judgement.file()));
    if (!digest.complete) {
        return line;
    }
    const auto of = [&](Severity severity) {
        const auto count = std::ranges::count(
            digest.findings, severity, [](const Digest::Finding& each) { return info(each.rule).severity; });
        return counted(static_cast<std::uint64_t>(count), name_of(severity));
    };
    return fmt::format("{}: {}, {}, {}{} in {} of {}", line, of(Severity::error), of(Severity::warning),
                       of(Severity::note),
                       judgement.ignored() != 0 ? fmt::format(" ({} ignored)", judgement.ignored()) : "",
                       counted(digest.totals.messages, "message"), counted(digest.lsps.size(), "LSP")) +
           reasons(judgement.unmet());
}

class CaptureText {
public:
    CaptureText(const Judgement& judgement, bool colour) : judgement_(judgement), colour_(colour) {}

    void write(std::ostream& out) const {
        if (const auto& problem = judgement_.problem()) {
            out << "  Cause: " << problem->what() << "\n  Remedy: " << problem->remedy() << '\n';
        }
        if (const std::uint64_t unseen = judgement_.digest().totals.unseen_messages; unseen != 0) {
            out << "  Not seen: " << counted(unseen, "message")
                << " that Srefresh repeats, as the capture began too late or missed them\n";
        }
        for (const Unmet& unmet : judgement_.unmet_on({})) {
            out << "  " << unmet.reason << '\n';
        }
        for (const LspRecord& lsp : judgement_.digest().lsps) {
            if (const std::string body = lsp_body(lsp); !body.empty()) {
                out << '\n' << paint(colour_, "1", lsp_title(lsp)) << '\n' << body;
            }
        }
        if (const std::string body = findings({}); !body.empty()) {
            out << '\n' << paint(colour_, "1", "In no LSP") << '\n' << body;
        }
    }

private:
    [[nodiscard]] std::string findings(Subject subject) const {
        constexpr std::array colours{"36", "33", "31"};
        std::string text;
        for (const Digest::Finding& finding : judgement_.findings_on(subject)) {
            const RuleInfo& rule = info(finding.rule);
            text += fmt::format(
                "  frame {}: {} {}{}\n    {}\n", finding.first_frame,
                paint(colour_, colours[static_cast<std::size_t>(rule.severity)], name_of(rule.severity)),
                rule.id, finding.count > 1 ? fmt::format(" ({} frames)", finding.count) : "",
                finding.message);
            if (const std::string filter = judgement_.filter(finding); !filter.empty()) {
                text += fmt::format("    Filter: {}\n", filter);
            }
        }
        return text;
    }

    /// Empty when there is nothing to say of the LSP.
    [[nodiscard]] std::string lsp_body(const LspRecord& lsp) const {
        std::string text = findings({lsp.index});
        for (const LeafRecord& leaf : lsp.leaves) {
            std::string details = findings({lsp.index, leaf.index});
            for (const Unmet& unmet : judgement_.unmet_on({lsp.index, leaf.index})) {
                details += fmt::format("  {}\n", paint(colour_, "31", unmet.reason));
            }
            if (const LeafStatus& status = leaf.status; !details.empty()) {
                const bool own_name = leaf.name != lsp.name;
                text += fmt::format("  leaf {}{}: non-PHP {}, OOB {}, egress label {}\n{}", leaf.address,
                                    own_name ? " \"" + leaf.name + '"' : "", name_of(status.non_php),
                                    name_of(status.oob), label_text(status.label), details);
            }
        }
        return text;
    }

    const Judgement& judgement_;
    bool colour_;
};

} // namespace

std::string lsp_title(const LspRecord& lsp) {
    return fmt::format("LSP {}{} (tunnel {}, LSP ID {}, from {})", lsp.index,
                       lsp.name.empty() ? "" : " \"" + lsp.name + '"', lsp.tunnel_id, lsp.lsp_id, lsp.sender);
}

std::string headline(std::span<const Judgement> judgements, bool colour) {
    if (judgements.size() == 1) {
        return capture_line(judgements.front(), colour);
    }
    const auto count = [&](Result result) {
        return std::ranges::count(judgements, result, &Judgement::result);
    };
    return fmt::format("{}: of {} captures, {} passed, {} failed, {} could not be judged",
                       result_word(overall(judgements), colour), judgements.size(), count(Result::pass),
                       count(Result::fail), count(Result::not_judged));
}

void write_text(std::ostream& out, std::span<const Judgement> judgements, bool colour) {
    out << headline(judgements, colour) << '\n';
    for (const Judgement& judgement : judgements) {
        if (judgements.size() > 1) {
            out << '\n' << capture_line(judgement, colour) << '\n';
        }
        CaptureText(judgement, colour).write(out);
    }
}

} // namespace rsvp_attr
