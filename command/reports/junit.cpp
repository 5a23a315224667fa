#include "command/glib_ptr.h"
#include "command/reports/phrases.h"
#include "command/reports/reports.h"
#include "command/reports/tunnel_phrases.h"
#include "dissector/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace rsvp_attr {
namespace {

/// XML 1.0 cannot hold most control characters even when escaped, so they are made printable first.
std::string xml(std::string_view text) {
    return take(g_markup_escape_text(printable(text).c_str(), -1));
}

/// Jenkins takes what follows the last dot for the class, and the rest for its package.
std::string class_name(std::string file) {
    std::ranges::replace(file, '.', '_');
    return "rsvp-attr." + (file.empty() ? "options" : xml(file));
}

/// It holds nothing that depends on the order of the capture, so that a test keeps its history.
std::string case_name(const LspRecord& lsp, const std::string& name) {
    return fmt::format("{}tunnel {}, LSP ID {}, {}{}from {}{}", name.empty() ? "" : '"' + name + "\", ",
                       lsp.tunnel_id, lsp.lsp_id, lsp.p2mp_id.empty() ? "" : "P2MP ID " + lsp.p2mp_id + ", ",
                       lsp.extended_id == lsp.sender ? "" : "extended ID " + lsp.extended_id + ", ",
                       lsp.sender, network_suffix(lsp.network));
}

/// One capture: a test case for each leaf, and one for whatever has findings but is no leaf.
class Suite {
public:
    explicit Suite(const Judgement& judgement) : judgement_(judgement), class_(class_name(judgement.file())) {
        for (const LspRecord& lsp : judgement.digest().lsps) {
            for (const LeafRecord& leaf : lsp.leaves) {
                add_case(case_name(lsp, leaf.name) + " to " + leaf.address,
                         judgement.findings_on({lsp.index, leaf.index}),
                         judgement.unmet_on({lsp.index, leaf.index}));
            }
            if (const auto findings = judgement.findings_on({lsp.index}); !findings.empty()) {
                add_case(case_name(lsp, ""), findings, {});
            }
        }
        const auto findings = judgement.findings_on({});
        const auto unmet = judgement.unmet_on({});
        if (!findings.empty() || !unmet.empty() || judgement.problem() || tests_ == 0) {
            add_case("capture", findings, unmet, judgement.problem());
        }
    }

    void write(std::ostream& out) const {
        out << fmt::format(R"(  <testsuite name="{}" tests="{}" failures="{}" errors="{:d}" time="0">)",
                           xml(judgement_.file()), tests_, failed_, judgement_.problem().has_value())
            << '\n'
            << cases_ << "  </testsuite>\n";
    }

private:
    static std::string element(const char* tag, const char* type, std::string_view message,
                               const std::string& escaped_body) {
        return fmt::format("      <{0} type=\"{1}\" message=\"{2}\">{3}</{0}>\n", tag, type, xml(message),
                           escaped_body);
    }

    /// A leaf's findings tell only of the first outage of each kind.
    [[nodiscard]] std::string later_outages(std::span<const Digest::Finding> findings) const {
        const Subject subject = findings.front().subject;
        const TunnelRecord* tunnel = tunnel_of(judgement_.digest(), subject);
        std::string lines;
        for (const OutageRecord& outage :
             tunnel != nullptr ? tunnel->outages : std::span<const OutageRecord>()) {
            const auto first = std::ranges::find(findings, rule_of(outage.cause), &Digest::Finding::rule);
            if (outage.subject == subject && first != findings.end() && first->first_frame != outage.frame) {
                lines += xml(judgement_.frame_text(outage.frame) + ": " +
                             outage_sentence(judgement_, *tunnel, outage)) +
                         '\n';
            }
        }
        return lines;
    }

    void add_case(const std::string& name, std::span<const Digest::Finding> findings,
                  std::span<const Unmet> unmet, const std::optional<Problem>& problem = std::nullopt) {
        std::string body;
        std::string remarks;
        // Jenkins and others read only a case's first failure, so one lists them all.
        const char* type = nullptr;
        std::string message;
        std::string failures;
        const auto fail = [&](const char* kind, const std::string& sentence, const std::string& line) {
            type = type != nullptr ? type : kind;
            message += (message.empty() ? "" : "; ") + sentence;
            failures += xml(line) + '\n';
        };
        for (const Digest::Finding& finding : findings) {
            const RuleInfo& rule = info(finding.rule);
            if (!finding.counts() && !judgement_.options().lists_all) {
                continue;
            }
            const std::string ending = ending_text(finding);
            const std::string sentence =
                finding_sentence(judgement_, finding) + (ending.empty() ? "" : ". " + ending);
            const std::string line =
                fmt::format("{} (count {}): {} {}: {}", judgement_.frame_text(finding.first_frame),
                            finding.count, name_of(rule.severity), rule.id, sentence);
            if (judgement_.fails(finding)) {
                const std::string filter = judgement_.filter(finding);
                fail(rule.id, sentence, filter.empty() ? line : fmt::format("{} Filter: {}", line, filter));
            } else {
                remarks += xml(line) + '\n';
            }
        }
        remarks += findings.empty() ? "" : later_outages(findings);
        for (const Unmet& each : unmet) {
            fail("expect", each.reason, each.reason);
        }
        if (type != nullptr) {
            body += element("failure", type, message, failures);
        }
        ++tests_;
        failed_ += body.empty() ? 0U : 1U;
        if (problem) {
            body += element("error", "not_judged", problem->what(), xml(problem->remedy()));
        }
        if (!remarks.empty()) {
            body += "      <system-out>" + remarks + "</system-out>\n";
        }
        cases_ += fmt::format(R"(    <testcase classname="{}" name="{}" time="0")", class_, xml(name));
        cases_ += body.empty() ? "/>\n" : ">\n" + body + "    </testcase>\n";
    }

    const Judgement& judgement_;
    std::string class_;
    std::string cases_;
    std::size_t tests_ = 0;
    std::size_t failed_ = 0;
};

} // namespace

void write_junit(std::ostream& out, std::span<const Judgement> judgements) {
    out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"rsvp-attr-check\" time=\"0\">\n";
    for (const Judgement& judgement : judgements) {
        Suite(judgement).write(out);
    }
    out << "</testsuites>\n";
}

} // namespace rsvp_attr
