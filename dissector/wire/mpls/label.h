#pragma once

#include "dissector/wire/number.h"

#include <cstdint>

namespace rsvp_attr {

/// A label's value. GMPLS can put a port or a timeslot in its place.
enum class MplsLabel : std::uint32_t {};

/// Lets fmt print it.
inline std::uint32_t format_as(MplsLabel label) {
    return number(label);
}

} // namespace rsvp_attr
