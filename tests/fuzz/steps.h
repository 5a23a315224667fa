// The sequence target's input, as the frames of a capture.
#pragma once

#include "tests/support/lab.h"

#include <memory>
#include <span>

namespace rsvp_attr::test {

/// A datagram with the bytes that it points into.
struct Carried {
    explicit Carried(const Packet& packet) : datagram(wire.carry(packet)) {}

    Wire wire;
    Datagram datagram;
};

struct Step {
    std::shared_ptr<const Carried> packet;
    Time time;

    /// Its payload is a copy in `bytes`, so that ASan sees any pointer that is kept into it.
    [[nodiscard]] Datagram in_frame(Frame frame, Octets& bytes) const;
};

/// Each step begins with a byte that gives its link and its delay, and says what follows: `Choices`, a raw
/// datagram, or a byte that repeats the last few steps.
std::vector<Step> steps_of(std::span<const std::uint8_t> input);
/// The input that sends these packets, at about their times.
Octets as_steps(const Script& script);

} // namespace rsvp_attr::test
