// What must hold for any input at all. The fuzz targets and the property tests share it.
#pragma once

#include "plugin/capture.h"

namespace rsvp_attr::test {

/// Throws std::logic_error, naming the invariant, unless it `holds`.
void insist(bool holds, const char* invariant);

/// Visits a datagram twice with a full tree, as the GUI does, and checks both visits. Returns its outcome.
Outcome visit_and_check(Capture& capture, const Datagram& datagram);

} // namespace rsvp_attr::test
