#include "command/clocks.h"

#include "dissector/report/clock_offsets.h"
#include "dissector/text/words.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

bool is_open_error(const Digest::Finding& finding) {
    return info(finding.rule).severity == Severity::error && finding.cleared_in == no_frame;
}

std::vector<Frame> frames_under(const Digest::Finding& finding) {
    std::vector<Frame> frames = finding.evidence;
    frames.push_back(finding.first_frame);
    return frames;
}

/// A frame of each interface, and those of the errors.
std::set<Frame> frames_to_place(const Digest& digest) {
    std::set<Frame> frames;
    for (const SpanRecord& span : digest.spans) {
        frames.insert(span.first.frame);
    }
    for (const Digest::Finding& finding : digest.findings) {
        for (const Frame frame : is_open_error(finding) ? frames_under(finding) : std::vector<Frame>()) {
            frames.insert(frame);
        }
    }
    return frames;
}

Digest::Finding finding_of(const OffsetBetweenFiles& offset, const Digest& digest, const Merge& merge) {
    const LspRecord& lsp = digest.lsps.at(number(offset.lsp));
    const Names names{printable(merge.captures().at(offset.seen.file)),
                      printable(merge.captures().at(offset.versus.file)),
                      !lsp.name.empty()
                          ? '"' + lsp.name + '"'
                          : fmt::format("tunnel {} LSP {} from {}", lsp.tunnel_id, lsp.lsp_id, lsp.sender),
                      {}};
    const bool seen_last = offset.seen.frame > offset.versus.frame;
    const Moment& later = seen_last ? offset.seen : offset.versus;
    return {{.rule = Rule::clock_offset,
             .first_frame = later.frame,
             .evidence = {seen_last ? offset.versus.frame : offset.seen.frame},
             .message = offset.facts.sentence(names),
             .time = later.time}};
}

} // namespace

void check_clocks(Digest& digest, const Merge& merge) {
    if (!digest.complete || digest.sightings.empty()) {
        return;
    }
    const FrameSources sources = merge.trace(frames_to_place(digest));
    std::map<std::uint32_t, std::size_t> files;
    for (const SpanRecord& span : digest.spans) {
        const auto source = sources.find(span.first.frame);
        if (source == sources.end()) {
            return;
        }
        files[span.interface_id] = source->second.place;
    }
    for (const OffsetBetweenFiles& offset : find_clock_offsets(digest.spans, digest.sightings, files)) {
        Digest::Finding warning = finding_of(offset, digest, merge);
        for (Digest::Finding& finding : digest.findings) {
            const auto rests_on = [&](const std::set<std::size_t>& places) {
                return std::ranges::any_of(frames_under(finding), [&](Frame frame) {
                    return sources.contains(frame) && places.contains(sources.at(frame).place);
                });
            };
            if (is_open_error(finding) && rests_on(offset.files) && rests_on(offset.other_files)) {
                finding.cleared_in = warning.first_frame;
            }
        }
        const auto place =
            std::ranges::upper_bound(digest.findings, warning.first_frame, {}, &Digest::Finding::first_frame);
        digest.findings.insert(place, std::move(warning));
    }
    digest.sightings = {};
}

} // namespace rsvp_attr
