// What must hold for any input at all. The fuzz targets and the property tests share it.
#pragma once

#include "plugin/capture.h"

namespace rsvp_attr::test {

/// Throws std::logic_error, naming the invariant, unless it `holds`.
void insist(bool holds, const char* invariant);

/// Visits a datagram twice with a full tree, as the GUI does, and checks both visits. Returns its outcome.
Outcome visit_and_check(Capture& capture, const Datagram& datagram);

/// The outages of one tunnel never overlap: in frames, and in time too if the capture's clock never went
/// back. Returns how many there were, over all tunnels.
std::size_t check_outages(const Network& network, bool clock_ascends);

} // namespace rsvp_attr::test
