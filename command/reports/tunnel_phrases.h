// The words in which the reports tell of tunnels and their outages.
#pragma once

#include "command/judgement.h"

namespace rsvp_attr {

/// "1 tunnel down, 2 up (1 on backup)"; empty if there is no tunnel.
std::string tunnel_counts(std::span<const Judgement> judgements);

/// Such as: Tunnel 7 "gold" from 192.0.2.1 to 192.0.2.4
std::string tunnel_title(const Judgement& judgement, const TunnelRecord& tunnel);
/// "is down", or "is up, and has had 2 outages (50 s in all)".
std::string trouble_text(const Judgement& judgement, const TunnelRecord& tunnel, Trouble trouble);
/// "20000 tunnels are down for the same cause".
std::string group_text(const TunnelGroup& group);

/// Up to the end of the capture, if it lasts.
Time outage_length(const Digest& digest, const OutageRecord& outage);
/// Such as: Tunnel "gold" went down for 30 s: p2 preempted it (2/5) in frame 412 [RFC 5711 section 2]
std::string outage_sentence(const Judgement& judgement, const TunnelRecord& tunnel,
                            const OutageRecord& outage);

} // namespace rsvp_attr
