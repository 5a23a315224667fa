#include "dissector/state/tunnels.h"

#include <algorithm>
#include <utility>

namespace rsvp_attr {
namespace {

std::uint64_t digest_of(const LspKey& key, const Address& leaf, std::string_view name = {}) {
    return keyed_hash_of(
        std::array{keyed_hash_of(key), keyed_hash_of(leaf), keyed_hash(std::as_bytes(std::span(name)))});
}

} // namespace

TunnelIndex Tunnels::resolve(TunnelIndex index) const {
    while (index != no_tunnel && (*this)[index].merged_into != no_tunnel) {
        index = (*this)[index].merged_into;
    }
    return index;
}

TunnelIndex Tunnels::index_of(const Leaf& leaf) const {
    return resolve(leaf.status.tunnel);
}

/// Some routers change the Extended Tunnel ID at each set-up.
std::optional<Tunnels::Digest> Tunnels::name_digest(const Leaf& leaf) const {
    const std::string& name = lsps_.name(leaf.lsp, leaf.status.name);
    LspKey key = *lsps_.lsp(leaf.lsp).key;
    key.lsp_id = 0;
    key.session.extended_id = {};
    return name.empty() ? std::nullopt : std::optional(digest_of(key, leaf.address, name));
}

void Tunnels::make_backup(LeafIndex backup, LeafIndex protects) {
    Leaf& leaf = lsps_.leaf(backup);
    if (leaf.status.tunnel != no_tunnel) {
        count(backup, std::nullopt);
    }
    Leaf& own = lsps_.leaf(protects);
    leaf.protects = protects;
    leaf.status.tunnel = index_of(own);
    leaf.next_backup = std::exchange(own.next_backup, backup);
}

std::vector<LeafIndex> Tunnels::place(LeafIndex index) {
    Leaf& leaf = lsps_.leaf(index);
    LspKey key = *lsps_.lsp(leaf.lsp).key;
    const Digest of_protected = digest_of(key.protected_key(), leaf.address);
    const bool from_ingress = key.sender == key.session.extended_id;
    if (!from_ingress) {
        const LspIndex lsp = lsps_.find_lsp(key.protected_key());
        const LeafIndex protects = lsp != no_lsp ? lsps_.find_leaf(lsp, leaf.address) : no_leaf;
        if (protects != no_leaf && lsps_.leaf(protects).status.tunnel != no_tunnel) {
            make_backup(index, protects);
            return {};
        }
        possible_backups_.emplace(of_protected, index);
    }
    key.lsp_id = 0;
    TunnelIndex& tunnel =
        by_session_or_name_.try_emplace(digest_of(key, leaf.address), no_tunnel).first->second;
    if (const std::optional<Digest> name = tunnel == no_tunnel ? name_digest(leaf) : std::nullopt) {
        const auto namesake = by_session_or_name_.find(*name);
        tunnel = namesake != by_session_or_name_.end() ? namesake->second : no_tunnel;
    }
    if (tunnel == no_tunnel) {
        tunnel = static_cast<TunnelIndex>(tunnels_.size());
        tunnels_.emplace_back().first = index;
    }
    leaf.status.tunnel = resolve(tunnel);

    std::vector<LeafIndex> backups;
    if (from_ingress) {
        const auto [first, last] = possible_backups_.equal_range(of_protected);
        std::transform(first, last, std::back_inserter(backups),
                       [](const auto& each) { return each.second; });
        possible_backups_.erase(first, last);
        std::ranges::sort(backups);
        std::ranges::for_each(backups, [&](LeafIndex backup) { make_backup(backup, index); });
    }
    return backups;
}

void Tunnels::name(LeafIndex index) {
    const Leaf& leaf = lsps_.leaf(index);
    const std::optional<Digest> name = leaf.protects == no_leaf ? name_digest(leaf) : std::nullopt;
    if (!name) {
        return;
    }
    const TunnelIndex own = index_of(leaf);
    const TunnelIndex namesake = resolve(by_session_or_name_.try_emplace(*name, own).first->second);
    Tunnel& kept = (*this)[std::min(own, namesake)];
    kept.named = index;
    if (own == namesake) {
        return;
    }
    // Its first message had no name. The later tunnel has no history to speak of, so the earlier one's
    // stands.
    Tunnel& merged = (*this)[std::max(own, namesake)];
    merged.merged_into = std::min(own, namesake);
    kept.lsps += std::exchange(merged.lsps, 0);
    std::ranges::copy(std::exchange(merged.up, {}), std::back_inserter(kept.up));
    kept.last_up = kept.up.empty() ? kept.last_up : kept.up.back();
}

void Tunnels::count(LeafIndex index, std::optional<State> state) {
    Leaf& leaf = lsps_.leaf(index);
    const std::optional<State> before = std::exchange(leaf.counted_as, state);
    if (before == state) {
        return;
    }
    Tunnel& tunnel = (*this)[index_of(leaf)];
    tunnel.lsps = tunnel.lsps + (state ? 1 : 0) - (before ? 1 : 0);
    if (before == State::up) {
        tunnel.up.erase(std::find(tunnel.up.rbegin(), tunnel.up.rend(), index).base() - 1);
    }
    if (state == State::up) {
        tunnel.up.push_back(tunnel.last_up = index);
    }
    tunnel.pending = state == State::pending ? index : tunnel.pending;
    tunnel.latest = state && (state != State::unknown || tunnel.latest == no_leaf) ? index : tunnel.latest;
}

void Tunnels::begin_outage(Tunnel& tunnel, Outage outage) {
    if (++tunnel.outages > settings_.max_outages_per_tunnel) {
        return limits_.reach(Limit::outages_of_tunnel, settings_.max_outages_per_tunnel);
    }
    if (outages_.size() >= settings_.max_outages) {
        return limits_.reach(Limit::outages, settings_.max_outages);
    }
    outage.previous = std::exchange(tunnel.last_outage, static_cast<OutageIndex>(outages_.size()));
    outages_.push_back(outage);
}

Outage* Tunnels::lasting_outage(const Tunnel& tunnel) {
    Outage* last = tunnel.last_outage != no_outage ? &outages_[number(tunnel.last_outage)] : nullptr;
    return last != nullptr && last->ended_in == no_frame ? last : nullptr;
}

} // namespace rsvp_attr
