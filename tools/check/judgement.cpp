#include "tools/check/judgement.h"

#include "dissector/text/words.h"

#include <fmt/format.h>

namespace rsvp_attr {
namespace {

/// `items` are in order of subject.
template <typename Item>
std::span<const Item> about(const std::vector<Item>& items, Subject subject) {
    const auto subject_of = [](const Item& item) { return item.subject; };
    return {std::ranges::lower_bound(items, subject, {}, subject_of),
            std::ranges::upper_bound(items, subject, {}, subject_of)};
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
    std::ranges::stable_sort(digest.findings, {}, &Digest::Finding::subject);
    mark_replaced(digest.lsps);
    if (!problem() || !digest.lsps.empty()) {
        unmet_ = find_unmet(digest.lsps, options.expected);
    }
    result_ = decide();
}

Result Judgement::decide() const {
    if (problem()) {
        return Result::not_judged;
    }
    const bool failed = !unmet_.empty() || std::ranges::any_of(digest().findings, [this](const auto& each) {
        return fails(each);
    });
    return failed ? Result::fail : Result::pass;
}

std::span<const Digest::Finding> Judgement::findings_on(Subject subject) const {
    return about(digest().findings, subject);
}

bool Judgement::fails(const Digest::Finding& finding) const {
    return options_->fail_on && info(finding.rule).severity >= *options_->fail_on;
}

std::span<const Unmet> Judgement::unmet_on(Subject subject) const {
    return about(unmet_, subject);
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
