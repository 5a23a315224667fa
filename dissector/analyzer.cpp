#include "dissector/analyzer.h"

#include <utility>

namespace rsvp_attr {

const Outcome& Analyzer::analyze(const Datagram& datagram) {
    if (std::exchange(frame_, datagram.frame) != datagram.frame) {
        findings_.begin_frame();
    }
    outcome_.clear();
    signalling_.analyze(datagram);
    return outcome_;
}

} // namespace rsvp_attr
