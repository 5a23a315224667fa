// The analysis of the open capture file.
#pragma once

#include "dissector/analyzer.h"
#include "dissector/report/hindsight.h"
#include "dissector/report/history.h"
#include "plugin/view/datagram_view.h"

namespace rsvp_attr {

/// What someone wants of one visit to a datagram.
struct Demand {
    Detail detail = Detail::severities;
    bool first_visit = true;
    bool info_tag = false;
    bool tapped = false;
};

class Capture {
public:
    explicit Capture(const Settings& settings) : analyzer_(settings) {}

    /// Stops keeping each frame's outcome, for a run that will never come back to a frame.
    void keep_no_history() { keeps_history_ = false; }

    void make_events() { analyzer_.make_events(); }
    void expect(Bytes rsvp) { analyzer_.expect(rsvp); }

    /// Analyses the datagram on its first visit, and recalls that on later ones. `ordinal` counts the
    /// datagrams of a frame. Returns whether there is anything to show.
    bool visit(const Datagram& datagram, std::uint32_t ordinal, const Demand& demand);

    /// Counts a labelled frame on its first visit. Returns its outline, or null if it is no LSP's or nobody
    /// looks.
    const Outline* visit_labelled(const DataLinkHop& hop, LabelStack stack, Frame frame, Time time,
                                  const Demand& demand);

    /// Of the datagram just visited.
    [[nodiscard]] const Outline& outline() const { return outline_; }
    /// They go before and after the text of the Info column.
    [[nodiscard]] const std::string& finding_tag() const { return finding_tag_; }
    [[nodiscard]] const std::string& request_tag() const { return request_tag_; }
    /// The outcomes of the frame just visited, if it was tapped.
    [[nodiscard]] std::span<const Outcome> tapped() const { return std::span(tapped_).first(tapped_count_); }
    /// What one of them is the outcome of. Its bytes last until the frame's taps have run.
    [[nodiscard]] const Datagram& tapped_datagram(std::size_t index) const {
        return tapped_datagrams_[index];
    }

    [[nodiscard]] const Network& network() const { return analyzer_.network(); }
    [[nodiscard]] const History& history() const { return history_; }
    [[nodiscard]] const Hindsight& hindsight() const { return hindsight_; }
    /// The LSPs that a frame names or maps. A labelled frame counts only if its tree was the last to be made.
    [[nodiscard]] std::set<LspIndex> lsps_in(Frame frame) const;
    [[nodiscard]] std::set<TunnelIndex> tunnels_in(Frame frame) const;

    /// Memory ran out, so the state cannot be trusted and no further frame is visited.
    bool failed = false;

private:
    /// Returns whether there is anything to show.
    bool describe(const Datagram& datagram, const Outcome& outcome, const Demand& demand);
    const Outcome& outcome_of(const Datagram& datagram, Position position, bool first_visit);

    Analyzer analyzer_;
    History history_;
    Hindsight hindsight_;
    Outcome recalled_;
    Message message_;
    Frame traffic_frame_ = no_frame;
    Outline outline_;
    Outline traffic_outline_; ///< Apart, since the frame's contents are visited before it is drawn.
    std::string finding_tag_;
    std::string request_tag_;
    std::vector<Outcome> tapped_;
    std::vector<Datagram> tapped_datagrams_;
    std::size_t tapped_count_ = 0;
    bool keeps_history_ = true;
};

} // namespace rsvp_attr
