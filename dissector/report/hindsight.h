// What later frames have shown of each finding: that it is over, or that it named the wrong routers.
#pragma once

#include "dissector/rules/outcome.h"
#include "dissector/state/hash.h"

namespace rsvp_attr {

class Hindsight {
public:
    /// Must be given every outcome of one Analyzer, in order.
    void add(Frame frame, const Outcome& outcome);

    /// The frame that first showed the finding of `frame` to be over, or none.
    [[nodiscard]] Frame cleared_in(const Finding& finding, Frame frame, const Network& network) const;
    /// The frame whose finding takes its place, or none.
    [[nodiscard]] Frame corrected_in(const Finding& finding, Frame frame) const;
    /// Removes the findings that tables do not count: the corrected, and the cleared that have not fired
    /// again. Returns whether any of them had cleared.
    bool fold(Outcome& outcome, Frame frame) const;

private:
    struct Sequel {
        Frame last_fired;
        Frame shown_in;
    };
    /// Of one rule on one leaf.
    struct Story {
        Frame last_fired = no_frame;
        bool open = true;
        std::vector<Sequel> clearings;
        std::vector<Sequel> corrections;
    };

    [[nodiscard]] const Story* story_of(const Finding& finding) const;

    HashMap<std::array<std::uint32_t, 2>, Story> stories_;
};

} // namespace rsvp_attr
