#pragma once

#include <chrono>

namespace rsvp_attr {

/// Capture time. Callers keep it within +-max_time, so that sums and differences cannot overflow.
using Time = std::chrono::nanoseconds;
inline constexpr Time max_time = std::chrono::seconds(4'500'000'000);

/// The most by which two clocks, or a message and its first effects, are taken to differ.
inline constexpr Time moment = std::chrono::seconds(2);

} // namespace rsvp_attr
