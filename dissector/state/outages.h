// How a tunnel's state follows from those of its LSPs.
#pragma once

#include "dissector/state/arrival.h"
#include "dissector/state/network.h"

namespace rsvp_attr {

/// What one packet did to a tunnel.
struct TunnelChange {
    TunnelIndex tunnel = no_tunnel;
    Subject subject{}; ///< The leaf whose message it was.
    TunnelState before = TunnelState::unknown;
    TunnelState state = TunnelState::unknown;
    bool was_on_backup = false;
    bool on_backup = false;
    /// Set when an outage has begun. It is set again, with `before` down too, if a link whose clock is a
    /// little behind then shows that the fault lies further on.
    std::optional<Failure> failure{};
};

/// After any message for a leaf that has its tunnel. `tried` is whether the message shows that the ingress
/// still wants the LSP. Nothing if the tunnel is as it was.
std::optional<TunnelChange> follow_tunnel(Network& network, LeafIndex index, const PacketInfo& now,
                                          bool tried);

/// With what silence has done since the tunnel's last message.
TunnelState current_state(const Network& network, const Tunnel& tunnel);

/// Whether the leaf is only a former or a would-be way of its tunnel, of which nothing is expected.
bool is_replaced(const Network& network, LeafIndex index);

} // namespace rsvp_attr
