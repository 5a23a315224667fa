#include "command/judge.h"

#include "command/clocks.h"
#include "command/evidence.h"
#include "command/outputs.h"
#include "command/reports/phrases.h"
#include "command/reports/reports.h"
#include "command/selection.h"
#include "command/tshark/excerpt.h"
#include "command/tshark/tshark.h"
#include "dissector/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <iostream>
#include <utility>

namespace rsvp_attr {
namespace {

std::string merged_name(const std::vector<std::string>& captures) {
    if (captures.size() > 3) {
        return fmt::format("{} + {} more", captures.front(), captures.size() - 1);
    }
    std::string name;
    for (const std::string& capture : captures) {
        name += (name.empty() ? "" : " + ") + capture;
    }
    return name;
}

std::set<Frame> cited_frames(const Digest& digest) {
    std::set<Frame> frames;
    for (const Digest::Finding& finding : digest.findings) {
        frames.insert(finding.first_frame);
    }
    for (const TunnelRecord& tunnel : digest.tunnels) {
        for (const OutageRecord& outage : tunnel.outages) {
            frames.insert(outage.frame);
        }
    }
    return frames;
}

/// Standard output may be taken by a report that a program will read.
void show_at_once(const NewsRecord& news, const Options& options) {
    if (is_wanted(news.finding, options)) {
        (options.format == Format::text || !options.output.empty() ? std::cout : std::cerr)
            << news_line(news, options) << std::endl;
    }
}

/// A run that could not judge keeps the evidence of the run before, unless it has findings of its own.
bool has_evidence(const Judgement& judgement) {
    return judgement.digest().complete && !judgement.is_blank();
}

/// What `work` throws, as a problem.
template <typename Work>
std::optional<Problem> attempt(Work&& work) {
    try {
        work();
        return std::nullopt;
    } catch (const Problem& problem) {
        return problem;
    } catch (const std::system_error& error) {
        return Problem(printable(error.what()), "See that TMPDIR can be written to.");
    }
}

/// One capture, or several that are merged, on its way to a judgement.
class Hearing {
public:
    Hearing(const Options& options, const Tshark& tshark, std::string name)
        : options_(options), tshark_(tshark), path_(std::move(name)) {}

    Readout read() {
        if (options_.merge) {
            path_ =
                merge_.emplace(tshark_.sandbox(), options_.captures, options_.time_shifts).path().string();
        }
        std::error_code error;
        if (options_.evidence.empty() || (path_ != "-" && std::filesystem::is_regular_file(path_, error))) {
            Readout readout = tshark_.read(path_);
            if (merge_) {
                check_clocks(readout.digest, *merge_);
                readout.sources = merge_->trace(cited_frames(readout.digest));
            }
            return readout;
        }
        // A pipe can be read only once.
        const std::filesystem::path copy = tshark_.sandbox().home() / "spool";
        const File private_from_the_start(copy, File::writing);
        std::ofstream spool(copy, std::ios::binary);
        Readout readout = tshark_.read(std::exchange(path_, copy.string()), &spool);
        if (!spool.flush()) {
            throw Problem("cannot keep a copy of it for the evidence", "Free some space in TMPDIR.");
        }
        return readout;
    }

    void write_evidence(const Judgement& judgement) const {
        const EvidencePlan plan = plan_evidence(judgement, most_excerpt_frames);
        save_evidence(options_, cut_excerpt(tshark_.sandbox(), File(path_, File::reading).descriptor(),
                                            comments_of(plan)));
        std::cerr << fmt::format("Evidence: {} for {} in {}{}\n", counted(plan.frames.size(), "frame"),
                                 counted(plan.findings, "finding"), printable(options_.evidence),
                                 plan.left_out != 0 ? fmt::format("; {} more are left out", plan.left_out)
                                                    : "");
        if (!plan.frames.empty() && errors_in(options_.evidence) != plan.errors) {
            std::cerr << "Judged alone, the evidence does not give the same errors: send the whole capture "
                         "with it.\n";
        }
    }

private:
    /// Without its folder, which is no business of a vendor's. Its place tells it from a namesake.
    [[nodiscard]] std::string public_name(const std::string& capture) const {
        const auto name_of_file = [](const std::string& path) {
            return std::filesystem::path(path).filename();
        };
        const std::vector<std::string>& all = options_.captures;
        const std::string name =
            capture == "-" ? "the capture" : printable(name_of_file(capture).string(), 500);
        return std::ranges::count(all, name_of_file(capture), name_of_file) > 1
                   ? fmt::format("{}, file {}", name, std::ranges::find(all, capture) - all.begin() + 1)
                   : name;
    }

    [[nodiscard]] std::map<Frame, std::string> comments_of(const EvidencePlan& plan) const {
        constexpr std::size_t most_lines = 8;
        std::set<Frame> frames;
        std::ranges::transform(plan.frames, std::inserter(frames, frames.end()),
                               [](const auto& each) { return each.first; });
        const FrameSources sources = merge_ ? merge_->trace(frames) : FrameSources{};
        std::map<Frame, std::string> comments;
        for (const auto& [frame, lines] : plan.frames) {
            std::string& comment = comments[frame] =
                fmt::format("Frame {} of {}", frame,
                            merge_ ? "the merged capture" : public_name(options_.captures.front()));
            if (const auto source = sources.find(frame); source != sources.end()) {
                comment +=
                    fmt::format(" (frame {} of {})", source->second.frame, public_name(source->second.file));
            }
            std::for_each_n(lines.begin(), std::min(lines.size(), most_lines),
                            [&](const std::string& line) { comment += ". " + line; });
        }
        return comments;
    }

    [[nodiscard]] std::set<Rule> errors_in(const std::string& file) const {
        std::set<Rule> errors;
        for (const Digest::Finding& finding : tshark_.read(file).digest.findings) {
            if (finding.counts() && info(finding.rule).severity == Severity::error &&
                is_wanted(finding, options_)) {
                errors.insert(finding.rule);
            }
        }
        return errors;
    }

    const Options& options_;
    const Tshark& tshark_;
    std::string path_;
    std::optional<Merge> merge_;
};

} // namespace

std::vector<Judgement> judge_all(const Options& options, const char* self) {
    const DeferredSignals deferred(options.follow);
    std::optional<Tshark> tshark;
    std::vector<Judgement> judgements;
    for (const std::string& name :
         options.merge ? std::vector{merged_name(options.captures)} : options.captures) {
        Readout readout;
        std::optional<Hearing> hearing;
        const std::optional<Problem> problem = attempt([&] {
            if (!options.evidence.empty()) {
                check_evidence_file(options);
            }
            if (!tshark) {
                tshark.emplace(options, self);
            }
            if (options.follow) {
                tshark->on_finding = [&](const NewsRecord& news) { show_at_once(news, options); };
            }
            readout = hearing.emplace(options, *tshark, name).read();
            tshark->on_finding = nullptr;
        });
        readout.problem = problem ? problem : readout.problem;
        Judgement& judgement = judgements.emplace_back(name, std::move(readout), options);
        if (!options.evidence.empty() && has_evidence(judgement)) {
            if (const auto failure = attempt([&] { hearing.value().write_evidence(judgement); })) {
                judgement.add_problem(*failure);
            }
        } else if (std::error_code error; std::filesystem::exists(options.evidence, error)) {
            std::cerr << "No evidence was written, and " << printable(options.evidence) << " is as it was.\n";
        }
        DeferredSignals::obey();
    }
    return judgements;
}

} // namespace rsvp_attr
