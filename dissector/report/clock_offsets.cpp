#include "dissector/report/clock_offsets.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

using FilesOfInterfaces = std::map<std::uint32_t, std::size_t>;

/// In nanoseconds, as all times are here.
std::int64_t refresh_periods(std::uint32_t refresh_ms, std::int64_t thousandths) {
    return Time(std::chrono::microseconds(refresh_ms) * thousandths).count();
}
std::int64_t state_lifetime(std::uint32_t refresh_ms) {
    return refresh_periods(refresh_ms, 5250);
}

/// What was captured by one clock: a file, or the files of a ring buffer.
struct Recording {
    std::set<std::size_t> files;
    std::set<std::string_view> hops;
    std::int64_t first = std::numeric_limits<std::int64_t>::max();
    std::int64_t last = std::numeric_limits<std::int64_t>::min();
    std::uint32_t refresh_ms = 0;

    /// It goes on soon with some of the same links, or at any time with just the same.
    [[nodiscard]] bool continues(const Recording& earlier) const {
        const bool shares =
            std::ranges::any_of(hops, [&](std::string_view hop) { return earlier.hops.contains(hop); });
        // Frames of several interfaces reach a file slightly out of order.
        const std::int64_t gap = first - earlier.last;
        return gap >= -moment.count() && shares &&
               (gap <= state_lifetime(refresh_ms) || hops == earlier.hops);
    }
};

std::vector<Recording> recordings_of(std::span<const SpanRecord> spans, std::span<const SightingsRecord> lsps,
                                     const FilesOfInterfaces& files) {
    std::map<std::size_t, Recording> by_file;
    for (const SpanRecord& span : spans) {
        Recording& file = by_file[files.at(span.interface_id)];
        file.files = {files.at(span.interface_id)};
        file.first = std::min(file.first, span.first.time);
        file.last = std::max(file.last, span.last);
    }
    for (const SightingsRecord& lsp : lsps) {
        for (const SightingRecord& seen : lsp.sightings) {
            Recording& file = by_file.at(files.at(seen.interface_id));
            file.hops.insert(seen.hop);
            file.refresh_ms = std::max(file.refresh_ms, seen.refresh_ms);
        }
    }
    std::multimap<std::int64_t, const Recording*> in_order;
    for (const auto& [index, file] : by_file) {
        in_order.emplace(file.first, &file);
    }
    std::vector<Recording> recordings;
    for (const auto& entry : in_order) {
        const Recording& file = *entry.second;
        // Two machines may both capture one link, so the very same links decide first.
        auto earlier = std::ranges::find_if(recordings, [&](const Recording& each) {
            return each.hops == file.hops && file.continues(each);
        });
        if (earlier == recordings.end()) {
            earlier =
                std::ranges::find_if(recordings, [&](const Recording& each) { return file.continues(each); });
        }
        if (earlier == recordings.end()) {
            recordings.push_back(file);
        } else {
            earlier->files.insert(*file.files.begin());
            earlier->hops = file.hops;
            earlier->last = std::max(earlier->last, file.last);
        }
    }
    return recordings;
}

struct RequestInFile {
    MomentInFile since;
    FlagWord flags;
};

/// One leaf on one link, by one clock.
struct Track {
    const SightingRecord* link = nullptr; ///< The first of its sightings.
    MomentInFile first{};
    std::vector<RequestInFile> requests{}; ///< Each after the first is a change.
};

/// By link, and then by recording.
using Tracks = std::map<std::pair<LinkIndex, std::size_t>, Track>;

/// The same thing, as two clocks saw it.
struct Match {
    LspIndex lsp;
    MomentInFile one;
    MomentInFile other;
    std::int64_t slack = 0; ///< How much later than `other` it may lawfully be.

    [[nodiscard]] std::int64_t lag() const { return one.time - other.time; }
    [[nodiscard]] bool fits(std::int64_t offset) const {
        return lag() >= offset - moment.count() && lag() <= offset + slack;
    }
};

/// For each change downstream, the like changes upstream of which it may be the echo.
using Echoes = std::vector<std::vector<Match>>;

/// By the recording that is later, or downstream, and then by the other.
using ClockPair = std::pair<std::size_t, std::size_t>;

std::ptrdiff_t count_fitting(const std::map<ClockPair, Echoes>& all, ClockPair pair, std::int64_t offset) {
    const auto any_fits = [&](const std::vector<Match>& matches) {
        return std::ranges::any_of(matches, [&](const Match& each) { return each.fits(offset); });
    };
    const auto found = all.find(pair);
    return found != all.end() ? std::ranges::count_if(found->second, any_fits) : 0;
}

class ClockComparison {
public:
    ClockComparison(std::vector<Recording> recordings, const FilesOfInterfaces& files)
        : recordings_(std::move(recordings)), files_(files) {
        for (std::size_t index = 0; index < recordings_.size(); ++index) {
            for (const std::size_t file : recordings_[index].files) {
                recording_of_[file] = index;
            }
        }
    }

    void add(const SightingsRecord& lsp) {
        const Tracks tracks = tracks_of(lsp);
        // The leaves of a P2MP LSP share their links.
        std::map<std::pair<std::size_t, std::string_view>, const Track*> links;
        for (const auto& [key, track] : tracks) {
            links.try_emplace({key.second, track.link->hop}, &track);
            for (const LinkIndex link : track.link->upstream) {
                for (auto up = tracks.lower_bound({link, 0}); up != tracks.end() && up->first.first == link;
                     ++up) {
                    if (up->first.second != key.second) {
                        match_changes(lsp.lsp, track, up->second, {key.second, up->first.second});
                    }
                }
            }
        }
        for (const auto& [later, track] : links) {
            for (const auto& [earlier, other] : links) {
                const std::int64_t lifetime =
                    state_lifetime(std::max(track->link->refresh_ms, other->link->refresh_ms));
                if (later.second != earlier.second &&
                    recordings_[later.first].first - recordings_[earlier.first].last > lifetime) {
                    apart_[{later.first, earlier.first}].push_back({lsp.lsp, track->first, other->first});
                }
            }
        }
    }

    /// A change tells the offset more exactly than the times at which two files begin.
    [[nodiscard]] std::vector<OffsetBetweenFiles> offsets() {
        std::map<ClockPair, OffsetBetweenFiles> found;
        const auto report = [&](ClockPair pair, ClockOffset::Sign sign, const Match& match) {
            found.try_emplace(std::minmax(pair.first, pair.second),
                              OffsetBetweenFiles{{sign, match.lag()},
                                                 match.lsp,
                                                 match.one,
                                                 match.other,
                                                 recordings_[pair.first].files,
                                                 recordings_[pair.second].files});
        };
        for (const auto& [pair, echoes] : echoes_) {
            if (const Match* match = likely_offset(pair)) {
                report(pair, match->lag() < 0 ? ClockOffset::Sign::early : ClockOffset::Sign::late, *match);
            }
        }
        for (auto& [pair, matches] : apart_) {
            const auto median = matches.begin() + std::ssize(matches) / 2;
            std::ranges::nth_element(matches, median, {}, &Match::lag);
            report(pair, ClockOffset::Sign::apart, *median);
        }
        std::vector<OffsetBetweenFiles> all;
        std::ranges::transform(found, std::back_inserter(all), [](const auto& each) { return each.second; });
        return all;
    }

private:
    [[nodiscard]] Tracks tracks_of(const SightingsRecord& lsp) const {
        Tracks tracks;
        for (const SightingRecord& seen : lsp.sightings) {
            const std::size_t file = files_.at(seen.interface_id);
            Track& track = tracks[{seen.link, recording_of_.at(file)}];
            if (track.link == nullptr || seen.first.time < track.first.time) {
                track.first = {seen.first, file};
            }
            track.link = track.link == nullptr || track.link->upstream.empty() ? &seen : track.link;
            for (const RequestRecord& request : seen.requests) {
                track.requests.push_back({{request.since, file}, request.flags});
            }
        }
        for (auto& [key, track] : tracks) {
            std::ranges::stable_sort(track.requests, {},
                                     [](const RequestInFile& each) { return each.since.time; });
            const auto same = [](const RequestInFile& one, const RequestInFile& other) {
                return one.flags == other.flags;
            };
            track.requests.erase(std::unique(track.requests.begin(), track.requests.end(), same),
                                 track.requests.end());
        }
        return tracks;
    }

    void match_changes(LspIndex lsp, const Track& down, const Track& up, ClockPair pair) {
        constexpr std::size_t enough = 1000;
        const std::int64_t slack =
            refresh_periods(std::max(down.link->refresh_ms, up.link->refresh_ms), 1500);
        // A Path that comes long after both captures began is no refresh, and routers pass it on at once.
        const auto is_set_up = [&](const Track& track, std::size_t recording) {
            return !track.requests.empty() &&
                   track.requests.front().since.time - recordings_[recording].first > slack;
        };
        if (is_set_up(down, pair.first) && is_set_up(up, pair.second) && set_ups_[pair].size() < enough) {
            set_ups_[pair].push_back(
                {{lsp, down.requests.front().since, up.requests.front().since, moment.count()}});
        }
        for (std::size_t echo = 1; echo < down.requests.size(); ++echo) {
            std::vector<Match> matches;
            for (std::size_t change = 1; change < up.requests.size(); ++change) {
                if (up.requests[change - 1].flags == down.requests[echo - 1].flags &&
                    up.requests[change].flags == down.requests[echo].flags) {
                    matches.push_back({lsp, down.requests[echo].since, up.requests[change].since, slack});
                }
            }
            if (!matches.empty() && echoes_[pair].size() < enough) {
                echoes_[pair].push_back(std::move(matches));
            }
        }
    }

    /// How many changes and set-ups, in either direction, cross in lawful time under this offset.
    [[nodiscard]] std::ptrdiff_t explained(ClockPair pair, std::int64_t offset) const {
        const ClockPair back{pair.second, pair.first};
        return count_fitting(echoes_, pair, offset) + count_fitting(echoes_, back, -offset) +
               count_fitting(set_ups_, pair, offset) + count_fitting(set_ups_, back, -offset);
    }

    /// An offset must explain more than true clocks do. Otherwise one slow or faulty router would
    /// put the clocks in doubt, and its own error with them. Null if there is none.
    [[nodiscard]] const Match* likely_offset(ClockPair pair) const {
        constexpr std::size_t most_tried = 1000;
        const Match* best = nullptr;
        std::ptrdiff_t most = explained(pair, 0);
        std::size_t tried = 0;
        for (const std::vector<Match>& matches : echoes_.at(pair)) {
            for (const Match& match : matches) {
                if (match.fits(0) || ++tried > most_tried) {
                    continue;
                }
                const std::ptrdiff_t count = explained(pair, match.lag());
                if (count > most ||
                    (count == most && best != nullptr && std::abs(match.lag()) < std::abs(best->lag()))) {
                    best = &match;
                    most = count;
                }
            }
        }
        return best;
    }

    std::vector<Recording> recordings_;
    const FilesOfInterfaces& files_;
    std::map<std::size_t, std::size_t> recording_of_; ///< By file.
    std::map<ClockPair, Echoes> echoes_;
    std::map<ClockPair, Echoes> set_ups_; ///< They speak for or against an offset, but suggest none.
    std::map<ClockPair, std::vector<Match>> apart_;
};

} // namespace

std::vector<OffsetBetweenFiles> find_clock_offsets(std::span<const SpanRecord> spans,
                                                   std::span<const SightingsRecord> lsps,
                                                   const std::map<std::uint32_t, std::size_t>& files) {
    ClockComparison comparison(recordings_of(spans, lsps, files), files);
    for (const SightingsRecord& lsp : lsps) {
        comparison.add(lsp);
    }
    return comparison.offsets();
}

} // namespace rsvp_attr
