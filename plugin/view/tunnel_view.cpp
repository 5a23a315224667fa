#include "plugin/view/tunnel_view.h"

#include <fmt/format.h>

namespace rsvp_attr {
namespace {

/// The listed outage that lasted through `frame` if the tunnel was `down` then, and otherwise one that it
/// ended.
const Outage* outage_at(const Tunnels& tunnels, TunnelIndex tunnel, Frame frame, bool down) {
    for (OutageIndex index = tunnels[tunnel].last_outage; index != no_outage;) {
        const Outage& outage = tunnels.outage(index);
        if (outage.frame <= frame) {
            const bool lasted = outage.ended_in == no_frame || outage.ended_in >= frame;
            return (down ? lasted : outage.ended_in == frame) ? &outage : nullptr;
        }
        index = outage.previous;
    }
    return nullptr;
}

void outline_outage(Outline& outline, const Outage& outage, Frame frame, Bytes bytes) {
    const Time duration = outage.ended - outage.began;
    outline.derive(Field::outage_cause, bytes, name_of(outage.failure.cause))
        .derive(Field::outage_began_in, bytes, outage.frame);
    if (outage.ended_in == frame) {
        outline.derive(Field::outage_duration, bytes, duration.count());
    } else if (outage.ended_in != no_frame) {
        outline.derive(Field::outage_ended_in, bytes, outage.ended_in).label([&] {
            return fmt::format(" (after {:.1f} s)", std::chrono::duration<double>(duration).count());
        });
    }
}

} // namespace

TunnelIndex tunnel_of(const LeafSnapshot& snapshot, const Network& network) {
    return snapshot.status.tunnel != no_tunnel
               ? network.tunnels().index_of(network.leaf(snapshot.subject.leaf))
               : no_tunnel;
}

void outline_tunnel(Outline& outline, const LeafSnapshot& snapshot, const Network& network, Frame frame,
                    Bytes bytes) {
    const LeafStatus& status = snapshot.status;
    if (status.tunnel == no_tunnel) {
        return;
    }
    const auto state = [&] {
        return fmt::format(", {}{}", name_of(status.tunnel_state), status.on_backup ? " on a backup" : "");
    };
    const auto branch =
        outline.derive(Field::tunnel, bytes, tunnel_of(snapshot, network)).label(state).open();
    outline.derive(Field::tunnel_state, bytes, name_of(status.tunnel_state));
    if (status.on_backup) {
        outline.derive(Field::tunnel_on_backup, bytes, 1);
    }
    if (status.backup) {
        outline.derive(Field::backup, bytes, 1);
    }
    if (const Outage* outage =
            outage_at(network.tunnels(), status.tunnel, frame, status.tunnel_state == TunnelState::down)) {
        outline_outage(outline, *outage, frame, bytes);
    }
}

} // namespace rsvp_attr
