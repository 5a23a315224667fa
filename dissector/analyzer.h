// The core's front door: datagrams go in, in frame order, and findings come out.
#pragma once

#include "dissector/rules/visit.h"

namespace rsvp_attr {

class Analyzer {
public:
    explicit Analyzer(const Settings& settings = {}) : visit_(settings) {}

    /// The outcome is valid until the next call.
    const Outcome& analyze(const Datagram& datagram);
    [[nodiscard]] const Network& network() const { return visit_.network; }

private:
    void apply_rules();

    Visit visit_;
};

} // namespace rsvp_attr
