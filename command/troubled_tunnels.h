// The tunnels that someone should look at, gathered by what ails them.
#pragma once

#include "dissector/report/digest.h"

namespace rsvp_attr {

/// The worst that can be said of a tunnel at the end of the capture, worst first.
enum class Trouble : std::uint8_t { down, losing_packets, unknown, pending, on_backup, had_outage };

/// Tunnels that have the same trouble for the same cause, at or behind the same router.
struct TunnelGroup {
    Trouble trouble{};
    std::vector<const TunnelRecord*> tunnels; ///< Those with the most outages first.
};

/// The worst trouble first, and then the largest group. It points into the digest.
std::vector<TunnelGroup> troubled_tunnels(const Digest& digest);

/// Null if the subject is no leaf of a tunnel.
const TunnelRecord* tunnel_of(const Digest& digest, Subject subject);
/// The outage that the finding tells of; null if there is none, or if it is past the limits.
const OutageRecord* outage_of(const Digest& digest, const FindingRecord& finding);

} // namespace rsvp_attr
