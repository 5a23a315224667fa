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

/// One frame in a hundred is RSVP. The rest is web traffic under a granted label, ten frames to a flow.
Workload field_capture(unsigned frames);
/// One BGP session with this many UPDATEs, each of which names its own tunnel or none.
Workload bgp_updates(unsigned updates, bool with_tunnels);
/// A Path and a Resv with a MESSAGE_ID for each of `lsps`, and then `rounds` of Srefresh, 360 IDs to each.
Workload summary_refreshes(unsigned lsps, unsigned rounds);
/// One LSP on each of `links` links, whose two ends greet each other every 9 s for so many `rounds`.
Workload hellos(unsigned links, unsigned rounds);
/// So many tunnels are lost with their neighbour and come back, `times` over.
Workload mass_failure(unsigned tunnels, unsigned times);
/// A chain of so many routers, with a tunnel of its own over each three, refused by the last.
Workload many_routers(unsigned routers);
/// Paths whose attributes all differ.
Workload many_attributes(unsigned paths);
/// Each sends half a BGP message.
Workload stalled_sessions(unsigned sessions, unsigned bytes);
/// One LSP whose label keeps changing, and as many pings that are never answered.
Workload labels_and_pings(unsigned labels, unsigned pings);

void write_capture(const std::filesystem::path& path, const Workload& workload);

} // namespace rsvp_attr::test
