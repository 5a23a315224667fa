// The records that tell of tunnels and their outages.
#pragma once

#include "dissector/report/records.h"
#include "dissector/state/network.h"

#include <functional>

namespace rsvp_attr {

std::vector<std::string> texts_of(const RouterList& addresses);
ErrorRecord error_record(const RsvpError& error);
OutageRecord outage_record(const Outage& outage, const Network& network);
/// Without its LSPs, which only a pass over all leaves finds.
TunnelRecord tunnel_record(TunnelIndex index, const Network& network);
/// Each that has an LSP of its own, in order of appearance.
void each_tunnel_record(const Network& network, const std::function<void(TunnelRecord&&)>& visit);

} // namespace rsvp_attr
