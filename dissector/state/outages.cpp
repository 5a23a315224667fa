#include "dissector/state/outages.h"

#include "dissector/state/suspects.h"

#include <algorithm>
#include <utility>

namespace rsvp_attr {
namespace {

bool is_now(const Network& network, LeafIndex leaf, State state, Time now) {
    return leaf != no_leaf && network.leaf(leaf).counted_as && network.leaf(leaf).current_state(now) == state;
}

/// Drops from `up` those that have fallen silent, as far as it takes to find one that has not.
bool any_up(Network& network, Tunnel& tunnel, Time now) {
    while (!tunnel.up.empty() && !is_now(network, tunnel.up.back(), State::up, now)) {
        network.tunnels().count(tunnel.up.back(), State::unknown);
    }
    return !tunnel.up.empty();
}

/// For a tunnel that is neither up nor down.
TunnelState idle_state(const Network& network, const Tunnel& tunnel, Time now) {
    if (is_now(network, tunnel.pending, State::pending, now)) {
        return TunnelState::pending;
    }
    return is_now(network, tunnel.latest, State::closed, now) ? TunnelState::closed : TunnelState::unknown;
}

std::optional<Failure> failure_of(Network& network, const Leaf& leaf, Time now) {
    const Link* link = leaf.links.deciding(now);
    if (link == nullptr || shown(link->state) != State::failed) {
        return std::nullopt;
    }
    Failure failure = link->failure;
    failure.suspects = network.keep_suspects(suspects_of_failure(network, leaf, *link, now));
    return failure;
}

/// Merged captures can show a tear on a later link just after the one that it led to.
std::optional<Failure> revise(Network& network, Outage& outage, const Leaf& leaf, const PacketInfo& now) {
    const bool later_link_failed = std::ranges::any_of(leaf.links, [&](const Link& link) {
        return link.changed_in == now.frame && shown(link.state) == State::failed;
    });
    if (!later_link_failed || abs(now.time - outage.began) > moment) {
        return std::nullopt;
    }
    const std::optional<Failure> failure = failure_of(network, leaf, now.time);
    const auto same_routers = [&] {
        const NetworkIndex in = now.network;
        return std::ranges::equal(network.suspects(failure->suspects),
                                  network.suspects(outage.failure.suspects),
                                  [&](const Address& one, const Address& other) {
                                      return network.routers().same({in, one}, other);
                                  });
    };
    if (!failure || failure->cause != outage.failure.cause || same_routers()) {
        return std::nullopt;
    }
    outage.failure.suspects = failure->suspects;
    return outage.failure;
}

} // namespace

std::optional<TunnelChange> follow_tunnel(Network& network, LeafIndex index, const PacketInfo& now,
                                          bool tried) {
    Tunnels& tunnels = network.tunnels();
    Leaf& leaf = network.leaf(index);
    const std::optional<State> state = leaf.is_backup() ? std::nullopt : std::optional(leaf.status.state);
    const bool changed = leaf.counted_as != state;
    if (changed && leaf.counted_as == State::up) {
        leaf.repaired_by = {};
    }
    tunnels.count(index, state);
    TunnelChange change{tunnels.index_of(leaf), {leaf.lsp, index}};
    Tunnel& tunnel = tunnels[change.tunnel];
    change.before = tunnel.state;
    Outage* outage = tunnel.state == TunnelState::down ? tunnels.lasting_outage(tunnel) : nullptr;
    if (any_up(network, tunnel, now.time)) {
        tunnel.state = TunnelState::up;
        if (outage != nullptr) {
            outage->ended = std::max(now.time, outage->began);
            outage->ended_in = now.frame;
        }
    } else if (tunnel.state == TunnelState::down) {
        change.failure =
            outage != nullptr && outage->leaf == index ? revise(network, *outage, leaf, now) : std::nullopt;
    } else if (state == State::failed && (changed || (tried && !leaf.status.torn_down))) {
        tunnel.state = TunnelState::down;
        change.failure = failure_of(network, leaf, now.time).value_or(Failure{});
        tunnels.begin_outage(
            tunnel, {.began = now.time, .frame = now.frame, .failure = *change.failure, .leaf = index});
    } else {
        tunnel.state = idle_state(network, tunnel, now.time);
    }
    change.state = tunnel.state;
    change.on_backup = tunnel.state == TunnelState::up && network.leaf(tunnel.up.back()).on_backup();
    change.was_on_backup = std::exchange(tunnel.on_backup, change.on_backup);
    const bool news =
        change.state != change.before || change.on_backup != change.was_on_backup || change.failure;
    return news ? std::optional(change) : std::nullopt;
}

TunnelState current_state(const Network& network, const Tunnel& tunnel) {
    const Time now = network.totals().latest;
    if (tunnel.state == TunnelState::down) {
        return tunnel.state;
    }
    const bool up = std::any_of(tunnel.up.rbegin(), tunnel.up.rend(),
                                [&](LeafIndex leaf) { return is_now(network, leaf, State::up, now); });
    return up ? TunnelState::up : idle_state(network, tunnel, now);
}

bool is_replaced(const Network& network, LeafIndex index) {
    const Time now = network.totals().latest;
    const auto works = [&](LeafIndex leaf) {
        return is_now(network, leaf, State::up, now) &&
               std::ranges::any_of(network.leaf(leaf).links,
                                   [&](const Link& link) { return link.refreshed(now); });
    };
    const Leaf& leaf = network.leaf(index);
    if (leaf.status.tunnel == no_tunnel || leaf.is_backup() || works(index)) {
        return false;
    }
    const Tunnel& tunnel = network.tunnels()[network.tunnels().index_of(leaf)];
    const TunnelState state = current_state(network, tunnel);
    if (state == TunnelState::up) {
        return index != tunnel.up.back() || std::any_of(tunnel.up.rbegin(), tunnel.up.rend(), works) ||
               !is_now(network, index, State::up, now);
    }
    return state == TunnelState::closed &&
           index != (tunnel.last_up != no_leaf ? tunnel.last_up : tunnel.latest);
}

} // namespace rsvp_attr
