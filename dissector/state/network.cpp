#include "dissector/state/network.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace rsvp_attr {

LspIndex Network::find_lsp(const LspKey& key) const {
    const auto found = lsp_indexes_.find(key);
    return found != lsp_indexes_.end() ? found->second : no_lsp;
}

LeafIndex Network::find_leaf(LspIndex lsp, const Address& address) const {
    if (!lsps_[number(lsp)].key->p2mp) {
        return lsps_[number(lsp)].last_leaf;
    }
    const auto found = p2mp_leaves_.find({std::bit_cast<LspBytes>(lsp), address});
    return found != p2mp_leaves_.end() ? found->second : no_leaf;
}

LspIndex Network::lsp_index(const LspKey& key) {
    if (const LspIndex known = find_lsp(key); known != no_lsp) {
        return known;
    }
    if (lsps_.size() >= settings_.max_lsps) {
        limits_.reach(Limit::lsps, settings_.max_lsps);
        return no_lsp;
    }
    const auto index = static_cast<LspIndex>(lsps_.size());
    Lsp& added = lsps_.emplace_back();
    added.key = &lsp_indexes_.emplace(key, index).first->first;
    if (!key.p2mp) {
        add_leaf(index, key.session.endpoint);
    } else if (Address& sender = senders_.try_emplace(key.session_key(), key.sender).first->second;
               sender != key.sender) {
        sender = {};
    }
    return index;
}

LeafIndex Network::leaf_index(LspIndex lsp, const Address& address) {
    if (const LeafIndex known = find_leaf(lsp, address); known != no_leaf) {
        return known;
    }
    const LeafKey key{std::bit_cast<LspBytes>(lsp), address};
    if (p2mp_leaves_.size() >= settings_.max_leaves) {
        limits_.reach(Limit::leaves, settings_.max_leaves);
        return no_leaf;
    }
    return p2mp_leaves_.emplace(key, add_leaf(lsp, address)).first->second;
}

LeafIndex Network::add_leaf(LspIndex lsp, const Address& address) {
    Leaf& added = leaves_.emplace_back();
    added.lsp = lsp;
    added.address = address;
    added.previous_in_lsp =
        std::exchange(lsps_[number(lsp)].last_leaf, static_cast<LeafIndex>(leaves_.size() - 1));
    return lsps_[number(lsp)].last_leaf;
}

void Network::name_leaf(Leaf& leaf, std::string_view name) {
    NameIndex& held = leaf.status.name;
    if (name == lsps_[number(leaf.lsp)].name) {
        held = NameIndex::of_lsp;
    } else if (name != this->name(leaf.lsp, held)) {
        held = names_.index(name, settings_.max_leaves, held);
    }
}

Link* Network::add_link(Leaf& leaf, const LinkId& id) {
    if (leaf.links.size() >= settings_.max_links_per_leaf) {
        leaf.links_dropped = true;
        limits_.reach(Limit::links, settings_.max_links_per_leaf);
        return nullptr;
    }
    Link& link = leaf.links.add();
    link.id = id;
    link.index = LinkIndex{link_count_++};
    return &link;
}

void Network::install_path(LeafIndex leaf, Link& link, const SubGroup& sub_group) {
    if (link.path.installed && link.path.content.sub_group == sub_group) {
        return;
    }
    remove_path(leaf, link);
    const LspIndex lsp = leaves_[number(leaf)].lsp;
    link.path.installed = true;
    link.path.content.sub_group = sub_group;
    ++lsps_[number(lsp)].standing_links;
    if (lsps_[number(lsp)].key->p2mp) {
        sub_groups_[{std::bit_cast<LspBytes>(lsp), link.id.hop, sub_group}].insert(leaf);
    }
}

void Network::remove_path(LeafIndex leaf, Link& link) {
    if (!link.path.installed) {
        return;
    }
    const LspIndex lsp = leaves_[number(leaf)].lsp;
    link.path.installed = false;
    --lsps_[number(lsp)].standing_links;
    if (const auto group =
            sub_groups_.find({std::bit_cast<LspBytes>(lsp), link.id.hop, link.path.content.sub_group});
        group != sub_groups_.end()) {
        group->second.erase(leaf);
        if (group->second.empty()) {
            sub_groups_.erase(group);
        }
    }
}

std::vector<LeafIndex> Network::members(LspIndex lsp, const Address& hop, const SubGroup& sub_group) const {
    const auto group = sub_groups_.find({std::bit_cast<LspBytes>(lsp), hop, sub_group});
    if (group == sub_groups_.end()) {
        return {};
    }
    return {group->second.begin(), group->second.end()};
}

MappingStatus Network::mapping(const Leaf& leaf, Time now) const {
    const LspKey& key = *lsp(leaf.lsp).key;
    if (!key.p2mp) {
        return {};
    }
    MappingStatus found = bgp_.status(key, !senders_.at(key.session_key()).known(), leaf.address, now);
    if (leaf.mapping_overdue && !found.ever_named) {
        found.state = Mapping::missing;
        found.frame = no_frame;
    }
    return found;
}

std::uint64_t Network::labelled_frames(const Leaf& leaf) const {
    std::uint64_t frames = 0;
    for (const Link& link : leaf.links) {
        frames += link.label_use.frames(grants_);
    }
    return frames;
}

LeafStatus Network::status(const Leaf& leaf, Time now) const {
    LeafStatus status = leaf.status;
    if (lsp(leaf.lsp).key->p2mp) {
        const MappingStatus found = mapping(leaf, now);
        status.mapping = found.state;
        status.mapping_in = found.frame;
    }
    const Frame all_pinged = lsp(leaf.lsp).pinged_in;
    if (std::max(leaf.pinged_in, all_pinged > leaf.first_frame ? all_pinged : no_frame) >
        leaf.answered_ping) {
        status.ping = Ping::unanswered;
    }
    for (const Link& link : leaf.links) {
        if (const LabelUse& use = link.label_use; use.tied) {
            const Traffic seen = use.at_egress(grants_) ? Traffic::at_egress : Traffic::in_transit;
            status.traffic = std::max(status.traffic, use.frames(grants_) != 0 ? seen : Traffic::none_seen);
        }
    }
    return status;
}

void Network::note_error(Leaf& leaf, const RsvpError& error, Frame frame) {
    if (errors_.size() >= settings_.max_leaves && !error_indexes_.contains(error)) {
        return limits_.reach(Limit::errors, settings_.max_leaves);
    }
    const auto [entry, added] = error_indexes_.try_emplace(error, static_cast<ErrorIndex>(errors_.size()));
    if (added) {
        errors_.push_back(error);
    }
    leaf.status.last_error = entry->second;
    leaf.status.last_error_in = frame;
}

} // namespace rsvp_attr
