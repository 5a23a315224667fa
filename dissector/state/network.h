// The parts of what is remembered about a capture, and the questions that need several of them.
#pragma once

#include "dissector/state/bgp/sessions.h"
#include "dissector/state/egress_addresses.h"
#include "dissector/state/egresses.h"
#include "dissector/state/lsp_store.h"
#include "dissector/state/route_cache.h"
#include "dissector/state/sub_groups.h"
#include "dissector/state/tunnels.h"

namespace rsvp_attr {

/// Of the whole capture so far.
struct Totals {
    Time latest{};                ///< Of the last RSVP datagram.
    std::uint64_t cut = 0;        ///< Paths and Resvs that the capture cut short.
    std::uint64_t damaged = 0;    ///< Those whose checksum was wrong.
    std::uint64_t short_cuts = 0; ///< Refreshes that did not have to be judged.
};

class Network {
public:
    explicit Network(const Settings& settings) : settings_(settings) {}

    [[nodiscard]] const Settings& settings() const { return settings_; }
    RouteCache& routes() { return routes_; }
    Totals& totals() { return totals_; }
    [[nodiscard]] const Totals& totals() const { return totals_; }
    Limits& limits() { return limits_; }

    LspStore& lsps() { return lsps_; }
    [[nodiscard]] const LspStore& lsps() const { return lsps_; }
    Lsp& lsp(LspIndex index) { return lsps_.lsp(index); }
    Leaf& leaf(LeafIndex index) { return lsps_.leaf(index); }
    [[nodiscard]] const Lsp& lsp(LspIndex index) const { return lsps_.lsp(index); }
    [[nodiscard]] const Leaf& leaf(LeafIndex index) const { return lsps_.leaf(index); }

    std::uint32_t next_sequence() { return ++sequence_; }
    /// Installs Path state on `link` of a leaf, as a member of `sub_group`.
    void install_path(LeafIndex leaf, Link& link, const SubGroup& sub_group);
    void remove_path(LeafIndex leaf, Link& link);
    [[nodiscard]] const SubGroups& sub_groups() const { return sub_groups_; }

    /// Makes `error` the leaf's last.
    void note_error(Leaf& leaf, const RsvpError& error, Frame frame);
    [[nodiscard]] const RsvpError& error(ErrorIndex index) const { return errors_[index]; }

    KeptMessages& kept() { return kept_; }
    [[nodiscard]] const KeptMessages& kept() const { return kept_; }
    Grants& grants() { return grants_; }
    [[nodiscard]] const Grants& grants() const { return grants_; }
    /// Over all its links, and those of its backups.
    [[nodiscard]] std::uint64_t labelled_frames(const Leaf& leaf) const;
    EgressAddresses& egress_addresses() { return egress_addresses_; }
    BgpSessions& bgp() { return bgp_; }
    [[nodiscard]] const BgpSessions& bgp() const { return bgp_; }
    [[nodiscard]] MappingStatus mapping(const Leaf& leaf, Time now) const;
    /// With the parts that other packets than the leaf's own messages change.
    [[nodiscard]] LeafStatus status(const Leaf& leaf, Time now) const;
    /// `no_suspects` at the limit, which stands for an empty list.
    SuspectsIndex keep_suspects(const RouterList& routers);
    [[nodiscard]] const RouterList& suspects(SuspectsIndex index) const;

    AttributeSets& attributes() { return attributes_; }
    [[nodiscard]] const AttributeSets& attributes() const { return attributes_; }
    Tunnels& tunnels() { return tunnels_; }
    [[nodiscard]] const Tunnels& tunnels() const { return tunnels_; }
    Neighbours& neighbours() { return neighbours_; }
    [[nodiscard]] const Neighbours& neighbours() const { return neighbours_; }
    Routers& routers() { return routers_; }
    [[nodiscard]] const Routers& routers() const { return routers_; }
    [[nodiscard]] RouteMap route_map(const Leaf& leaf) const {
        return {routers_, lsp(leaf.lsp).key->network, leaf};
    }
    Egresses& egresses() { return egresses_; }
    [[nodiscard]] const Egresses& egresses() const { return egresses_; }

private:
    Settings settings_;
    Limits limits_;
    Totals totals_;
    RouteCache routes_;
    KeptMessages kept_{limits_, settings_.max_message_ids}; ///< It must outlive the links.
    LspStore lsps_{settings_, limits_};
    SubGroups sub_groups_;
    AttributeSets attributes_{limits_};
    Tunnels tunnels_{lsps_, settings_, limits_};
    Interned<RouterList, SuspectsIndex> suspects_;
    Neighbours neighbours_{limits_, settings_.max_neighbours};
    Routers routers_{limits_, settings_.max_neighbours};
    Interned<RsvpError, ErrorIndex> errors_;
    std::uint32_t sequence_ = 0;
    Egresses egresses_{limits_, settings_.max_leaves};
    BgpSessions bgp_{limits_, settings_};
    Grants grants_{limits_, settings_.max_grants};
    EgressAddresses egress_addresses_{limits_, settings_.max_egress_addresses};
};

} // namespace rsvp_attr
