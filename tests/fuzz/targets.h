// The fuzz targets, as plain functions, so that the unit tests can replay their corpus with any compiler.
#pragma once

#include "tests/support/packet.h"

#include <span>

namespace rsvp_attr::test {

/// The input is one datagram. It is judged whole, and again as if the capture had cut it.
void fuzz_message(std::span<const std::uint8_t> input);

/// The input is steps, each a few bytes that choose a TCP segment's place and flags, and then its data.
void fuzz_bgp(std::span<const std::uint8_t> input);
/// The input is a label stack, and also the LSP ping that follows its first two entries.
void fuzz_ping(std::span<const std::uint8_t> input);

/// The input is a byte of settings and then what `steps_of` reads. It gets one check, which it chooses.
void fuzz_sequence(std::span<const std::uint8_t> input);
/// The same input gets every check.
void check_sequence(std::span<const std::uint8_t> input);
/// The input for fuzz_sequence that sends these packets.
Octets as_sequence(const Script& script);

/// The input is a hosts file.
void fuzz_hosts(std::span<const std::uint8_t> input);

inline constexpr std::array fuzz_targets{std::pair{"message", &fuzz_message},
                                         std::pair{"sequence", &fuzz_sequence}, std::pair{"bgp", &fuzz_bgp},
                                         std::pair{"ping", &fuzz_ping}, std::pair{"hosts", &fuzz_hosts}};

} // namespace rsvp_attr::test
