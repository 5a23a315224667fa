#pragma once

#include "dissector/wire/number.h"

#include <cstdint>

namespace rsvp_attr {

using MplsLabel = std::uint32_t;

} // namespace rsvp_attr
