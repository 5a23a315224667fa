// The generated traffic that the benchmarks measure.
#pragma once

#include "tests/support/pcap.h"

#include <functional>

namespace rsvp_attr::test {

using Sink = std::function<void(const Packet&)>;
using Workload = std::function<void(const Sink&)>;

/// Each of `lsps` sends a Path that asks for both flags and gets a Resv that echoes them, round after round.
Workload refreshes(unsigned lsps, unsigned messages);
/// Every message is a violation, on an LSP that it shares with one other message.
Workload violations(unsigned messages);
/// One P2MP LSP with a sub-group for each leaf, set up, answered and torn down `rounds` times.
Workload p2mp_leaves(unsigned leaves, unsigned rounds);
/// One leaf, with a Path from each of `links` hops.
Workload many_links(unsigned links);
/// 64 KB Paths that name 8,000 leaves each, from as many hops as the limit allows, with requests that differ.
Workload crowded_links();
/// 64 KB messages full of TLVs, set bits, objects and nested Bundles.
Workload stuffed(unsigned copies);

void write_capture(const std::filesystem::path& path, const Workload& workload);
/// UDP on a port that Wireshark knows nothing of.
void write_capture_without_rsvp(const std::filesystem::path& path, unsigned packets);

} // namespace rsvp_attr::test
