// --tunnel
#pragma once

#include "command/options.h"
#include "command/problem.h"
#include "dissector/report/digest.h"

namespace rsvp_attr {

/// Whether --ignore and --tunnel leave a finding in, as far as can be told when it appears.
bool is_wanted(const FindingRecord& finding, const Options& options);

/// Keeps only the LSPs of the tunnels that `wanted` names, and their findings. Returns a problem if one of
/// `wanted` names none.
std::optional<Problem> narrow(Digest& digest, const std::vector<std::string>& wanted);

} // namespace rsvp_attr
