// The leaves whose Path state is in each P2MP sub-group, on each link (RFC 4875 section 4.4).
#pragma once

#include "dissector/state/lsp_store.h"

#include <bit>
#include <set>

namespace rsvp_attr {

class SubGroups {
public:
    struct Key {
        Key(LspIndex of_lsp, const Address& on_hop, const SubGroup& group)
            : lsp(std::bit_cast<LspBytes>(of_lsp)), hop(on_hop), sub_group(group) {}

        LspBytes lsp;
        Address hop;
        SubGroup sub_group;
        bool operator==(const Key&) const = default;
    };

    void join(const Key& key, LeafIndex leaf) { members_[key].insert(leaf); }
    void leave(const Key& key, LeafIndex leaf) {
        if (const auto group = members_.find(key); group != members_.end()) {
            group->second.erase(leaf);
            if (group->second.empty()) {
                members_.erase(group);
            }
        }
    }
    /// A copy, since the caller may go on to remove them.
    [[nodiscard]] std::vector<LeafIndex> members(const Key& key) const {
        const auto group = members_.find(key);
        return group != members_.end() ? std::vector(group->second.begin(), group->second.end())
                                       : std::vector<LeafIndex>();
    }

private:
    HashMap<Key, std::set<LeafIndex>> members_;
};

} // namespace rsvp_attr
