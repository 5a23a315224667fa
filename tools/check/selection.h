// --tunnel
#pragma once

#include "dissector/report/digest.h"
#include "tools/check/problem.h"

namespace rsvp_attr {

/// Keeps only the LSPs of the tunnels that `wanted` names, and their findings. Returns a problem if one of
/// `wanted` names none.
std::optional<Problem> narrow(Digest& digest, const std::vector<std::string>& wanted);

} // namespace rsvp_attr
