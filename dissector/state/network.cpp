#include "dissector/state/network.h"

#include "dissector/state/outages.h"

#include <algorithm>
#include <utility>

namespace rsvp_attr {

void Network::install_path(LeafIndex leaf, Link& link, const SubGroup& sub_group) {
    if (link.path.installed && link.path.content.sub_group == sub_group) {
        return;
    }
    remove_path(leaf, link);
    const LspIndex index = this->leaf(leaf).lsp;
    link.path.installed = true;
    link.path.content.sub_group = sub_group;
    ++lsp(index).standing_links;
    if (lsp(index).key->p2mp) {
        sub_groups_.join({index, link.id.hop, sub_group}, leaf);
    }
}

void Network::remove_path(LeafIndex leaf, Link& link) {
    if (std::exchange(link.path.installed, false)) {
        const LspIndex index = this->leaf(leaf).lsp;
        --lsp(index).standing_links;
        sub_groups_.leave({index, link.id.hop, link.path.content.sub_group}, leaf);
    }
}

MappingStatus Network::mapping(const Leaf& leaf, Time now) const {
    const LspKey& key = *lsp(leaf.protects != no_leaf ? this->leaf(leaf.protects).lsp : leaf.lsp).key;
    if (!key.p2mp) {
        return {};
    }
    MappingStatus found = bgp_.status(key, lsps_.shares_session(key), leaf.address, now);
    if (leaf.mapping_overdue && !found.ever_named) {
        found.state = Mapping::missing;
        found.frame = no_frame;
    }
    return found;
}

std::uint64_t Network::labelled_frames(const Leaf& leaf) const {
    std::uint64_t frames = 0;
    lsps_.each_link(leaf, [&](const Link& link) { frames += link.label_use.frames(grants_); });
    return frames;
}

LeafStatus Network::status(const Leaf& leaf, Time now) const {
    LeafStatus status = leaf.status;
    status.state = leaf.current_state(now);
    if (status.tunnel != no_tunnel) {
        status.tunnel = tunnels_.index_of(leaf);
        status.tunnel_state = current_state(*this, tunnels_[status.tunnel]);
        status.on_backup = status.tunnel_state == TunnelState::up && tunnels_[status.tunnel].on_backup;
        status.backup = !leaf.counted_as;
    }
    if (lsp(leaf.lsp).key->p2mp) {
        const MappingStatus found = mapping(leaf, now);
        status.mapping = found.state;
        status.mapping_in = found.frame;
    }
    const Frame all_pinged = lsp(leaf.lsp).pinged_in;
    if (status.ping != Ping::failed &&
        std::max(leaf.pinged_in, all_pinged > leaf.first_frame ? all_pinged : no_frame) >
            leaf.answered_ping) {
        status.ping = Ping::unanswered;
    }
    lsps_.each_link(leaf, [&](const Link& link) {
        if (const LabelUse& use = link.label_use; use.tied) {
            const Traffic seen = use.at_egress(grants_) ? Traffic::at_egress : Traffic::in_transit;
            status.traffic = std::max(status.traffic, use.frames(grants_) != 0 ? seen : Traffic::none_seen);
        }
    });
    return status;
}

SuspectsIndex Network::keep_suspects(const RouterList& routers) {
    const std::optional<SuspectsIndex> index = suspects_.index(routers, settings_.max_neighbours);
    if (!index) {
        limits_.reach(Limit::suspects, settings_.max_neighbours);
    }
    return index.value_or(no_suspects);
}

const RouterList& Network::suspects(SuspectsIndex index) const {
    static const RouterList nobody;
    return index != no_suspects ? suspects_[index] : nobody;
}

void Network::note_error(Leaf& leaf, const RsvpError& error, Frame frame) {
    const std::optional<ErrorIndex> index = errors_.index(error, settings_.max_leaves);
    if (!index) {
        return limits_.reach(Limit::errors, settings_.max_leaves);
    }
    leaf.status.last_error = *index;
    leaf.status.last_error_in = frame;
}

} // namespace rsvp_attr
