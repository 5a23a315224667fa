#include "command/judgement.h"

#include "command/hosts.h"
#include "command/selection.h"
#include "dissector/text/words.h"

#include <fmt/format.h>

#include <algorithm>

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

std::optional<Problem> limit_reached(const Digest& digest, const Options& options) {
    const auto limit = std::ranges::find_if(digest.totals.limits, [&](const LimitRecord& each) {
        if (each.topic == Topic::detail) {
            return false;
        }
        return each.topic == Topic::signalling ||
               options.expected.contains(each.topic == Topic::mapping ? Expectation::mapping
                                                                      : Expectation::traffic);
    });
    if (limit == digest.totals.limits.end()) {
        return std::nullopt;
    }
    return Problem(fmt::format("{} (frame {})", limit->message, limit->frame),
                   "Split the capture, or raise the limit: --max-lsps, --max-leaves, --max-links, "
                   "--max-message-ids, --max-routes.");
}

bool is_about_routers(const Digest::Finding& finding) {
    return finding.rule != Rule::truncated && finding.rule != Rule::bad_checksum;
}

std::optional<Problem> nothing_judged(const Digest& digest) {
    const EndRecord& totals = digest.totals;
    const auto is_error = [](const Digest::Finding& each) {
        return info(each.rule).severity == Severity::error;
    };
    if (totals.messages == 0) {
        return Problem(fmt::format("there is no RSVP in its {} frames", totals.frames),
                       "Check where the capture was taken and its filter (ip proto 46). For RSVP on a UDP "
                       "port other than 1698, 1699 and 3455, "
                       "name it with --udp-port. For RSVP in an unusual "
                       "tunnel, pass --unwrap-all. Or pass --allow-empty.");
    }
    if (totals.cut + totals.damaged != 0 && std::ranges::none_of(digest.lsps, &LspRecord::judged) &&
        std::ranges::none_of(digest.findings, is_error)) {
        if (totals.cut >= totals.damaged) {
            return Problem("no Path or Resv in it is whole",
                           "Capture again with a larger snap length (tcpdump -s 0), and see that no mirror "
                           "port cuts packets.");
        }
        return Problem("no Path or Resv in it has a right checksum",
                       "If the capture was anonymised, pass --no-checksum.");
    }
    if (digest.lsps.empty() && std::ranges::none_of(digest.findings, is_about_routers)) {
        return Problem(fmt::format("none of its {} RSVP messages names an LSP", totals.messages),
                       "With refresh reduction a Path is sent only once: signal the LSP again while "
                       "capturing. Or pass --allow-empty.");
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
    const auto note = [this](const std::optional<Problem>& found) {
        readout_.problem = problem() ? problem() : found;
    };
    note(limit_reached(digest, options));
    const auto check_judged = [&] { note(options.allow_empty ? std::nullopt : nothing_judged(digest)); };
    check_judged();
    if (!options.tunnels.empty()) {
        note(narrow(digest, options.tunnels));
        check_judged();
    }
    ignored_ = std::erase_if(digest.findings, [&](const Digest::Finding& finding) {
        return options.ignored.contains(finding.rule);
    });
    std::ranges::stable_sort(digest.findings, {}, &Digest::Finding::subject);
    summary_ = summarise(digest, names_in(options.hosts));
    if (!problem() || !digest.lsps.empty()) {
        unmet_ = find_unmet(digest, options);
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

bool Judgement::is_blank() const {
    return problem() && std::ranges::none_of(digest().findings, is_about_routers);
}

std::span<const Digest::Finding> Judgement::findings_on(Subject subject) const {
    return about(digest().findings, subject);
}

bool Judgement::fails(const Digest::Finding& finding) const {
    return options_->fail_on && finding.counts() && info(finding.rule).severity >= *options_->fail_on;
}

std::span<const Unmet> Judgement::unmet_on(Subject subject) const {
    return about(unmet_, subject);
}

const FrameSource* Judgement::source_of(Frame frame) const {
    const auto found = readout_.sources.find(frame);
    return found != readout_.sources.end() ? &found->second : nullptr;
}

std::string Judgement::router_name(NetworkIndex network, const std::string& address) const {
    return options_->hosts.empty() ? ""
                                   : names_in(options_->hosts, network).name(Address::from_text(address));
}

std::string Judgement::router_text(NetworkIndex network, const std::string& address) const {
    return RouterTable::Suspect{address, router_name(network, address)}.text();
}

std::string Judgement::frame_text(Frame frame) const {
    const FrameSource* source = source_of(frame);
    return fmt::format(
        "frame {}{}", frame,
        source != nullptr ? fmt::format(" (frame {} of {})", source->frame, printable(source->file)) : "");
}

std::string Judgement::filter(const Digest::Finding& finding) const {
    if (number(finding.first_frame) > digest().totals.frames) {
        return {};
    }
    // Wireshark does not know from which file a frame came.
    std::string filter = finding.rule == Rule::clock_offset
                             ? fmt::format("frame.number == {}", finding.first_frame)
                             : fmt::format("rsvp_attr.finding.{}", info(finding.rule).id);
    if (finding.subject.lsp != no_lsp) {
        filter = fmt::format("({} && rsvp_attr.{}lsp == {})", filter,
                             info(finding.rule).scope == Scope::traffic ? "ping." : "", finding.subject.lsp);
    }
    // The tree leaves out some LSPs of a frame that ends very many.
    if (info(finding.rule).scope == Scope::tunnel) {
        filter += fmt::format(" || frame.number == {}", finding.first_frame);
    }
    for (const Frame frame : finding.evidence) {
        filter += fmt::format(" || frame.number == {}", frame);
    }
    return filter;
}

std::string merge_hint(std::span<const Judgement> judgements) {
    using Text = std::string_view;
    std::map<std::tuple<std::uint32_t, std::uint32_t, Text, Text, Text>, const Judgement*> first_seen;
    for (const Judgement& each : judgements.size() > 1 ? judgements : std::span<const Judgement>()) {
        for (const LspRecord& lsp : each.digest().lsps) {
            const Text end = lsp.p2mp_id.empty() ? lsp.leaves.at(0).address : lsp.p2mp_id;
            if (const Judgement* first =
                    first_seen
                        .try_emplace({lsp.tunnel_id, lsp.lsp_id, lsp.sender, lsp.extended_id, end}, &each)
                        .first->second;
                first != &each) {
                return fmt::format("Hint: {} and {} share an LSP, but were judged apart. If they are of one "
                                   "test, add --merge.",
                                   printable(first->file()), printable(each.file()));
            }
        }
    }
    return {};
}

Result overall(std::span<const Judgement> judgements) {
    Result result = Result::pass;
    for (const Judgement& each : judgements) {
        result = std::max(result, each.result());
    }
    return result;
}

} // namespace rsvp_attr
