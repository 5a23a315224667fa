// What happened to each leaf, in memory that does not grow with refreshes.
#pragma once

#include "dissector/report/records.h"
#include "dissector/state/event.h"

namespace rsvp_attr {

class Timelines {
public:
    /// Unless `whole`, only the routes are kept.
    explicit Timelines(bool whole) : whole_(whole) {}

    void add(const Event& event, Frame frame, Time time);
    /// Keeps the leaf's latest changes for good, as a finding rests on them.
    void pin(LeafIndex leaf);
    [[nodiscard]] TimelineRecord timeline_of(LeafIndex index, const Network& network) const;

private:
    struct Change {
        Event event;
        Time time;
        Frame frame;
        std::uint32_t repeats = 0;
        bool pinned = false;
    };
    struct LinkNotes {
        std::optional<Event> path;
        std::optional<Event> resv;
    };
    struct Timeline {
        RecordedRoute route;
        std::vector<Change> changes;
        LinkIndex route_link = no_link;
        std::uint32_t left_out = 0;
    };

    static void note_route(Timeline& timeline, const Event& event);
    static void note_change(Timeline& timeline, const Change& change);
    [[nodiscard]] LinkRecord record_of(const Link& link, const Network& network) const;
    [[nodiscard]] std::vector<LinkRecord> latest_way(const Leaf& leaf, const Network& network) const;

    bool whole_;
    std::deque<Timeline> timelines_; ///< By leaf.
    std::deque<LinkNotes> links_;    ///< By link.
};

} // namespace rsvp_attr
