// Opens the files that the command writes. None may ever be a capture. It is done before any capture is read,
// so that nothing from an earlier run is left to pass for this one's. Both throw Problem.
#pragma once

#include "command/options.h"

#include <fstream>

namespace rsvp_attr {

std::ofstream open_report(const Options& options);
/// Removes an earlier evidence file, and sees that a new one can be written.
void prepare_evidence(const Options& options);

} // namespace rsvp_attr
