#include "dissector/analyzer.h"

#include "dissector/rules/rulebook.h"

#include <utility>

namespace rsvp_attr {

const Outcome& Analyzer::analyze(const Datagram& datagram) {
    if (std::exchange(frame_, datagram.frame) != datagram.frame) {
        findings_.begin_frame();
    }
    outcome_.clear();
    network_.bgp().advance(datagram.time);
    switch (datagram.protocol) {
    case Protocol::rsvp:
        signalling_.analyze(datagram);
        break;
    case Protocol::bgp:
        take_segment(datagram);
        break;
    }
    findings_.report_limits();
    return outcome_;
}

void Analyzer::take_segment(const Datagram& datagram) {
    const Settings& settings = network_.settings();
    if (const auto segment = Segment::read(datagram.payload);
        segment && settings.across_packets && settings.follow_bgp) {
        network_.bgp().add(datagram.source, datagram.destination, *segment, datagram.frame, datagram.time,
                           outcome_.mappings);
        check_update(datagram, outcome_.mappings, findings_);
    }
}

} // namespace rsvp_attr
