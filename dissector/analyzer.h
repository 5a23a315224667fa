// The core's front door: packets go in, in frame order, and findings come out.
#pragma once

#include "dissector/signalling.h"
#include "dissector/state/pings.h"
#include "dissector/state/pseudowires.h"

namespace rsvp_attr {

class Analyzer {
public:
    explicit Analyzer(const Settings& settings = {}) : network_(settings) {}

    /// The outcome is valid until the next call.
    const Outcome& analyze(const Datagram& datagram);
    /// A hint, which affects only speed, that this RSVP datagram comes next.
    void expect(Bytes rsvp) { signalling_.expect(rsvp); }
    /// Counts a frame that has `key` as its top label.
    void count_labelled(const LabelOnHop& key, Frame frame, Time time) {
        network_.grants().count_frame(key, frame, time);
    }
    void make_events() { outcome_.wants_events = true; }
    [[nodiscard]] const Network& network() const { return network_; }

private:
    void take(const Datagram& datagram);
    void take_segment(const Datagram& datagram);
    void take_ping(const Datagram& datagram);

    Network network_;
    Outcome outcome_;
    Findings findings_{network_, outcome_.findings, outcome_.clearings};
    LeafReview review_{network_, outcome_, findings_};
    LinkSignalling links_{network_, outcome_, review_};
    Signalling signalling_{network_, outcome_, findings_, review_, links_};
    Pings pings_{network_};
    Pseudowires pseudowires_{network_.limits(), network_.settings().max_pseudowires};
    Frame frame_ = no_frame;
};

} // namespace rsvp_attr
