// Random bytes seldom make two messages about one LSP, so a few bytes choose a packet from the builders.
#pragma once

#include "tests/support/bgp.h"

namespace rsvp_attr::test {

/// The kind of packet and what befalls it, its tunnel and leaves, and two details. Zeros give a plain Path.
using Choices = std::array<std::uint8_t, 4>;

/// Only such a packet depends on those before it.
bool is_bgp(const Choices& choices);
Packet chosen_bgp(const Choices& choices, Peering& peering);
Packet chosen(const Choices& choices, unsigned link);

} // namespace rsvp_attr::test
