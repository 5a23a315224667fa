// Tunnels, which people run, above the LSPs that come and go beneath them.
#pragma once

#include "dissector/state/lsp_store.h"

#include <unordered_map>

namespace rsvp_attr {

enum class OutageIndex : std::uint32_t {};
inline constexpr OutageIndex no_outage{0xFFFFFFFF};

struct Outage {
    Time began{};
    Time ended{};
    Frame frame = no_frame;
    Frame ended_in = no_frame; ///< With none, it lasts.
    Failure failure;           ///< With its suspects.
    LeafIndex leaf = no_leaf;
    OutageIndex previous = no_outage; ///< Of the same tunnel.
};

struct Tunnel {
    std::vector<LeafIndex> up;   ///< In the order in which they came up. Some may since have fallen silent.
    LeafIndex first = no_leaf;   ///< It gives the ingress, the tunnel ID and the leaf address.
    LeafIndex latest = no_leaf;  ///< The one whose state changed last.
    LeafIndex last_up = no_leaf; ///< The one that came up last.
    LeafIndex pending = no_leaf; ///< The one that began to wait last.
    LeafIndex named = no_leaf;   ///< The latest whose Path gave a name.
    TunnelIndex merged_into = no_tunnel;
    OutageIndex last_outage = no_outage; ///< The last that is listed.
    std::uint32_t outages = 0;           ///< Even past the limits.
    std::uint32_t lsps = 0;              ///< Without backups. With none, it is no tunnel.
    TunnelState state = TunnelState::unknown;
    bool on_backup = false;
};

class Tunnels {
public:
    Tunnels(LspStore& lsps, const Settings& settings, Limits& limits)
        : lsps_(lsps), settings_(settings), limits_(limits) {}

    /// Gives a new leaf its tunnel. Returns the leaves that turn out to be its backups.
    std::vector<LeafIndex> place(LeafIndex index);
    /// A Path has given the leaf a name, which may show its tunnel to be an earlier one.
    void name(LeafIndex index);
    /// Counts the leaf among its tunnel's own LSPs in this state, or with none as a backup.
    void count(LeafIndex index, std::optional<State> state);

    [[nodiscard]] TunnelIndex index_of(const Leaf& leaf) const;
    [[nodiscard]] std::size_t size() const { return tunnels_.size(); }
    Tunnel& operator[](TunnelIndex index) { return tunnels_[number(index)]; }
    const Tunnel& operator[](TunnelIndex index) const { return tunnels_[number(index)]; }

    /// Counts it, and lists it within the limits.
    void begin_outage(Tunnel& tunnel, Outage outage);
    /// The listed outage that lasts, or null.
    Outage* lasting_outage(const Tunnel& tunnel);
    [[nodiscard]] const Outage& outage(OutageIndex index) const { return outages_[number(index)]; }

private:
    /// Tunnels are found by a keyed hash of what names them, which saves keeping all that.
    using Digest = std::uint64_t;

    [[nodiscard]] std::optional<Digest> name_digest(const Leaf& leaf) const;
    [[nodiscard]] TunnelIndex resolve(TunnelIndex index) const;
    void make_backup(LeafIndex backup, LeafIndex protects);

    LspStore& lsps_;
    const Settings& settings_;
    Limits& limits_;
    std::deque<Tunnel> tunnels_;
    std::deque<Outage> outages_;
    std::unordered_map<Digest, TunnelIndex> by_session_or_name_;
    /// The leaves that would be backups, by the leaf that they would protect.
    std::unordered_multimap<Digest, LeafIndex> possible_backups_;
};

} // namespace rsvp_attr
