#include "tools/check/judgement.h"

#include "dissector/text/words.h"

#include <fmt/format.h>

namespace rsvp_attr {
namespace {

Subject subject_of(const Digest::Finding& finding) {
    return finding.subject;
}

/// Reports list a rule once for each subject, so the file's end joins any truncation that names no LSP.
void add_cut_file(Digest& digest) {
    const auto earlier = std::ranges::find_if(digest.findings, [](const Digest::Finding& finding) {
        return finding.rule == Rule::truncated && finding.subject.lsp == no_lsp;
    });
    if (earlier != digest.findings.end()) {
        ++earlier->count;
        return;
    }
    digest.findings.push_back(
        {{.rule = Rule::truncated,
          .first_frame = Frame{digest.totals.frames + 1},
          .message = "The file ends in the middle of a packet; what came before is judged"}});
}

std::optional<Problem> incompleteness(const Digest& digest, const Options& options) {
    const auto limit = std::ranges::find(digest.findings, Rule::state_limit, &Digest::Finding::rule);
    if (limit != digest.findings.end()) {
        return Problem(fmt::format("{} (frame {})", limit->message, limit->first_frame),
                       "Raise the limit with --max-lsps, --max-leaves or --max-links, or split the capture.");
    }
    if (digest.totals.messages == 0 && !options.allow_empty) {
        return Problem(fmt::format("there is no RSVP in its {} frames", digest.totals.frames),
                       "Check where the capture was taken and its filter (ip proto 46). For RSVP in UDP, "
                       "name the port with "
                       "--udp-port; RFC 2205 uses 1698 and 1699. Or pass --allow-empty.");
    }
    return std::nullopt;
}

} // namespace

Judgement::Judgement(std::string file, Readout readout, const Options& options)
    : file_(std::move(file)), readout_(std::move(readout)), options_(&options) {
    Digest& digest = readout_.digest;
    if (readout_.ends_in_mid_packet) {
        add_cut_file(digest);
    }
    if (!readout_.problem) {
        readout_.problem = incompleteness(digest, options);
    }
    ignored_ = std::erase_if(digest.findings, [&](const Digest::Finding& finding) {
        return options.ignored.contains(finding.rule);
    });
    std::ranges::stable_sort(digest.findings, {}, subject_of);
    result_ = decide();
}

Result Judgement::decide() const {
    if (problem()) {
        return Result::not_judged;
    }
    const auto unmet = [this](const LspRecord& lsp) {
        return std::ranges::any_of(lsp.leaves,
                                   [this](const auto& leaf) { return !unmet_expectations(leaf).empty(); });
    };
    const bool failed =
        std::ranges::any_of(digest().findings, [this](const auto& each) { return fails(each); }) ||
        std::ranges::any_of(digest().lsps, unmet) || missing_leaf();
    return failed ? Result::fail : Result::pass;
}

std::span<const Digest::Finding> Judgement::findings_on(Subject key) const {
    return {std::ranges::lower_bound(digest().findings, key, {}, subject_of),
            std::ranges::upper_bound(digest().findings, key, {}, subject_of)};
}

bool Judgement::fails(const Digest::Finding& finding) const {
    return options_->fail_on && info(finding.rule).severity >= *options_->fail_on;
}

std::vector<std::string> Judgement::unmet_expectations(const LeafRecord& leaf) const {
    std::vector<std::string> unmet;
    for (const FlagWord flag : judged_flags) {
        const Verdict verdict = leaf.status.on(flag);
        if ((options_->expected & flag) != 0 && verdict != Verdict::acknowledged) {
            unmet.push_back(fmt::format("Expected {} to be acknowledged, but the verdict is {}",
                                        request_text(flag), name_of(verdict)));
        }
    }
    return unmet;
}

std::optional<std::string> Judgement::missing_leaf() const {
    if (options_->expected == 0 || problem() ||
        std::ranges::any_of(digest().lsps, [](const LspRecord& lsp) { return !lsp.leaves.empty(); })) {
        return std::nullopt;
    }
    return fmt::format("Expected {} to be acknowledged, but the capture has no leaf",
                       request_text(options_->expected));
}

std::string Judgement::filter(const Digest::Finding& finding) const {
    if (number(finding.first_frame) > digest().totals.frames) {
        return {};
    }
    std::string filter = fmt::format("rsvp_attr.finding.{}", info(finding.rule).id);
    if (finding.subject.lsp != no_lsp) {
        filter = fmt::format("({} && rsvp_attr.lsp == {})", filter, finding.subject.lsp);
    }
    for (const Frame frame : finding.evidence) {
        filter += fmt::format(" || frame.number == {}", frame);
    }
    return filter;
}

Result overall(std::span<const Judgement> judgements) {
    Result result = Result::pass;
    for (const Judgement& each : judgements) {
        result = std::max(result, each.result());
    }
    return result;
}

} // namespace rsvp_attr
