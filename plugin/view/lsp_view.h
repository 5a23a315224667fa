// Outlines the LSPs and leaves that a message names, as the message left them.
#pragma once

#include "dissector/rules/outcome.h"
#include "dissector/state/network.h"
#include "plugin/view/outline.h"

namespace rsvp_attr {

struct LspView {
    const Outcome& outcome;
    const Network& network;
    Frame frame;
    Bytes datagram;
    const Message& message;

    /// `snapshots` are those of `message`.
    void outline(Outline& outline, std::span<const LeafSnapshot> snapshots) const;
    /// For the leaves that a Hello or an ICMP error ended. Neither has a descriptor for them.
    void outline_failed(Outline& outline, std::span<const LeafSnapshot> snapshots) const;
};

/// Such as " (tunnel 1, LSP ID 2, from 192.0.2.1)".
std::string lsp_identity(const Lsp& lsp);
/// Takes from the front of `snapshots` those that have the given value of `member`.
std::span<const LeafSnapshot> take(std::span<const LeafSnapshot>& snapshots,
                                   std::uint16_t LeafSnapshot::*member, std::size_t value);

} // namespace rsvp_attr
