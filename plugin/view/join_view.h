// Outlines the packets that are joined to an LSP without being RSVP.
#pragma once

#include "dissector/rules/outcome.h"
#include "dissector/state/arrival.h"
#include "dissector/state/network.h"
#include "plugin/view/outline.h"

namespace rsvp_attr {

/// For a BGP segment or an LSP ping.
void outline_join(Outline& outline, const Datagram& datagram, const Outcome& outcome, const Network& network);

/// Adds nothing for a label that was no LSP's at `frame`.
void outline_traffic(Outline& outline, const LabelOnHop& key, Frame frame, Bytes bytes,
                     const Network& network);

/// The value of `rsvp_attr.mapping.session`.
std::string session_text(const TunnelId& tunnel);

} // namespace rsvp_attr
