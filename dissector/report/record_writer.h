// The plugin's end of the records.
#pragma once

#include "dissector/report/lsp_table.h"
#include "dissector/report/phases.h"
#include "dissector/report/records.h"
#include "dissector/report/timelines.h"

#include <ostream>

namespace rsvp_attr {

/// Gathers every frame's outcome, in memory that does not grow with refreshes.
class RecordWriter {
public:
    RecordWriter(std::ostream& out, std::string_view plugin_folder, std::string_view wishes = {});

    void add(Frame frame, Time time, const Outcome& outcome, const Network& network);
    /// Of a frame that has been added.
    void add_fragments(Frame frame, std::vector<Frame> parts) {
        write(FragmentsRecord{frame, std::move(parts)});
    }
    [[nodiscard]] bool needs_events() const { return timelines_.has_value(); }
    [[nodiscard]] bool needs_fragments() const { return whole_timelines_; }
    void finish(std::uint32_t frames, bool has_packets, const Network& network);

private:
    struct Seen {
        Occurrences frames;
        Frame cleared_in = no_frame;
    };

    void write(const Record& record) { out_ << encode(record) << '\n'; }
    void add(const Finding& finding, Frame frame, Time time, const Network& network);
    void note_routers(const FindingRecord& finding);
    void write_routers(const Network& network);

    std::ostream& out_;
    bool prompt_;
    bool whole_timelines_;
    std::optional<Timelines> timelines_;
    Phases phases_;
    /// By rule, LSP and leaf: the place in `seen_`.
    HashMap<std::array<std::uint32_t, 3>, std::uint32_t> places_;
    std::deque<Seen> seen_;
    HashMap<ScopedAddress, bool> routers_; ///< Those that findings name, and whether each has been written.
    EndRecord end_;
};

} // namespace rsvp_attr
