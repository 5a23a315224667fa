// How every output tells of an outage, and of the routers that may be at fault.
#pragma once

#include "dissector/state/status.h"

#include <chrono>
#include <optional>
#include <span>
#include <string>

namespace rsvp_attr {

/// "0.25 s", "30 s", "12 min 5 s" or "2 h 3 min".
std::string duration_text(std::chrono::nanoseconds length);

/// "p1", "p1 or p2", or "p1, p2 or p3". Past `most`, it ends in "or 3 more".
std::string either_of(std::span<const std::string> routers, std::size_t most = SIZE_MAX);

/// "capture between p1 and p2 next": the link that halves the suspects. Empty for fewer than two.
std::string next_capture(std::span<const std::string> routers);

/// "It is p1", or "It is p1 or p2: capture between them next".
std::string who_it_is(std::span<const std::string> routers, std::size_t most = SIZE_MAX);

/// Such as "p2 preempted it (2/5) in frame 412", or "its Resvs stopped. It is p1 or p2: capture between them
/// next". The error's node is not used.
std::string failure_text(Cause cause, const std::optional<RsvpError>& error, Frame error_in,
                         std::span<const std::string> suspects, std::size_t most = SIZE_MAX);

} // namespace rsvp_attr
