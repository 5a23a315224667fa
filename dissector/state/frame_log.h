// When the latest frames under one label came, in a fixed size however many there are.
#pragma once

#include "dissector/state/ids.h"
#include "dissector/state/time.h"

#include <array>

namespace rsvp_attr {

class FrameLog {
public:
    /// So many frames over so long are a *run*: more than skewed clocks or a few missed frames explain.
    static constexpr std::uint32_t run_frames = 10;
    static constexpr Time run_time = std::chrono::seconds(10);

    struct Mark {
        Time time{};
        Frame frame = no_frame;
        std::uint32_t frames_before = 0;
    };

    void add(Frame frame, Time time) {
        resumed_in_ = frames_ == 0 || time - last_ >= run_time ? frame : resumed_in_;
        if (frames_ == 0 || abs(time - marks_[newest_].time) >= std::chrono::seconds(1)) {
            newest_ = (newest_ + 1) % most_marks;
            marks_[newest_] = {time, frame, frames_};
        }
        ++frames_;
        last_ = time;
    }

    [[nodiscard]] Time last() const { return last_; }
    /// The first frame, or the latest that came after a pause as long as a run.
    [[nodiscard]] Frame resumed_in() const { return resumed_in_; }
    /// The start of a run that began after `since` and goes on to the latest frame, or null.
    [[nodiscard]] const Mark* run_after(Time since) const {
        for (std::uint32_t age = 1; age <= most_marks; ++age) {
            if (const Mark& mark = marks_[(newest_ + age) % most_marks];
                mark.frame != no_frame && mark.time > since) {
                return frames_ - mark.frames_before >= run_frames && last_ - mark.time >= run_time ? &mark
                                                                                                   : nullptr;
            }
        }
        return nullptr;
    }

private:
    static constexpr std::uint32_t most_marks = 12; // They are a second or more apart, so they span a run.

    std::array<Mark, most_marks> marks_{};
    Time last_{};
    std::uint32_t newest_ = 0;
    std::uint32_t frames_ = 0;
    Frame resumed_in_ = no_frame;
};

} // namespace rsvp_attr
