// Finds the merged files whose clocks disagree.
#pragma once

#include "dissector/report/records.h"
#include "dissector/rules/checks/clocks.h"

#include <map>
#include <set>

namespace rsvp_attr {

/// A moment in one of the files, which are numbered from 0.
struct MomentInFile : Moment {
    std::size_t file = 0;
};

struct OffsetBetweenFiles {
    ClockOffset facts;
    LspIndex lsp;        ///< One that shows it.
    MomentInFile seen;   ///< In the file whose clock `facts` describes.
    MomentInFile versus; ///< In the other.
    /// Those two files, each with the rest of its ring buffer.
    std::set<std::size_t> files;
    std::set<std::size_t> other_files;
};

/// At most one for each pair of clocks. `files` gives the file of each interface.
std::vector<OffsetBetweenFiles> find_clock_offsets(std::span<const SpanRecord> spans,
                                                   std::span<const SightingsRecord> lsps,
                                                   const std::map<std::uint32_t, std::size_t>& files);

} // namespace rsvp_attr
