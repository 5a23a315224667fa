// The display filters that select an LSP.
#pragma once

#include "dissector/state/network.h"

#include <set>

namespace rsvp_attr {

/// Its RSVP messages.
std::string signalling_filter(LspIndex lsp);
/// Those, and its BGP routes, labelled frames and pings.
std::string story_filter(LspIndex lsp, const Network& network);

/// The signalling of all the tunnels' LSPs, and the Hellos and ICMP errors that ended them.
std::string tunnel_filter(const std::set<TunnelIndex>& tunnels);

/// Those of an LSP's RSVP messages that name one leaf.
std::string leaf_filter(Subject subject, const Network& network);

} // namespace rsvp_attr
