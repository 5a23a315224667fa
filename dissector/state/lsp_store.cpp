#include "dissector/state/lsp_store.h"

#include <bit>
#include <utility>

namespace rsvp_attr {

LspIndex LspStore::find_lsp(const LspKey& key) const {
    const auto found = lsp_indexes_.find(key);
    return found != lsp_indexes_.end() ? found->second : no_lsp;
}

LeafIndex LspStore::find_leaf(LspIndex lsp, const Address& address) const {
    if (!lsps_[number(lsp)].key->p2mp) {
        return lsps_[number(lsp)].last_leaf;
    }
    const auto found = p2mp_leaves_.find({std::bit_cast<LspBytes>(lsp), address});
    return found != p2mp_leaves_.end() ? found->second : no_leaf;
}

LspIndex LspStore::lsp_index(const LspKey& key) {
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
               sender != key.sender &&
               (key == key.protected_key() || find_lsp(key.protected_key()) == no_lsp)) {
        sender = {};
    }
    return index;
}

LeafIndex LspStore::leaf_index(LspIndex lsp, const Address& address) {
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

LeafIndex LspStore::add_leaf(LspIndex lsp, const Address& address) {
    Leaf& added = leaves_.emplace_back();
    added.lsp = lsp;
    added.address = address;
    added.previous_in_lsp =
        std::exchange(lsps_[number(lsp)].last_leaf, static_cast<LeafIndex>(leaves_.size() - 1));
    return lsps_[number(lsp)].last_leaf;
}

void LspStore::name_leaf(Leaf& leaf, std::string_view name) {
    NameIndex& held = leaf.status.name;
    if (name == lsps_[number(leaf.lsp)].name) {
        held = NameIndex::of_lsp;
    } else if (name != this->name(leaf.lsp, held)) {
        held = names_.index(std::string(name), settings_.max_leaves).value_or(held);
    }
}

Link* LspStore::add_link(Leaf& leaf, const LinkId& id) {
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

} // namespace rsvp_attr
