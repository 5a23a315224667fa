#include "tools/check/judge.h"

#include "dissector/text/words.h"
#include "tools/check/reports/reports.h"
#include "tools/check/selection.h"
#include "tools/check/tshark/tshark.h"

#include <fmt/format.h>

#include <iostream>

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
    return frames;
}

/// Standard output may be taken by a report that a program will read.
void show_at_once(const FindingRecord& finding, const Options& options) {
    if (is_wanted(finding, options)) {
        (options.format == Format::text || !options.output.empty() ? std::cout : std::cerr)
            << finding_line(finding) << std::endl;
    }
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

} // namespace

std::vector<Judgement> judge_all(const Options& options, const char* self) {
    const DeferredSignals deferred;
    std::optional<Tshark> tshark;
    std::vector<Judgement> judgements;
    for (const std::string& name :
         options.merge ? std::vector{merged_name(options.captures)} : options.captures) {
        Readout readout;
        std::optional<Merge> merge;
        const std::optional<Problem> problem = attempt([&] {
            if (!tshark) {
                tshark.emplace(options, self);
                if (options.follow) {
                    tshark->on_finding = [&](const FindingRecord& finding) {
                        show_at_once(finding, options);
                    };
                }
            }
            if (options.merge) {
                merge.emplace(tshark->sandbox(), options.captures);
            }
            readout = tshark->read(merge ? merge->path().string() : name);
            if (merge) {
                readout.sources = merge->trace(cited_frames(readout.digest));
            }
        });
        readout.problem = problem ? problem : readout.problem;
        judgements.emplace_back(name, std::move(readout), options);
        DeferredSignals::obey();
    }
    return judgements;
}

} // namespace rsvp_attr
