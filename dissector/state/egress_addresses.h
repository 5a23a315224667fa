// Which leaf of a P2MP LSP an address belongs to, by what its egress has recorded.
#pragma once

#include "dissector/state/hash.h"
#include "dissector/state/ids.h"
#include "dissector/state/limits.h"
#include "dissector/wire/address.h"

namespace rsvp_attr {

class EgressAddresses {
public:
    EgressAddresses(Limits& limits, std::uint32_t limit) : limits_(limits), limit_(limit) {}

    /// Unless `sure`, the address may be that of the router before the egress, which other leaves share.
    void note(Subject subject, const Address& address, bool sure) {
        const Key key{subject.lsp, address};
        if (owners_.size() >= limit_ && !owners_.contains(key)) {
            return limits_.reach(Limit::egress_addresses, limit_);
        }
        Owner& owner = owners_.try_emplace(key, Owner{subject.leaf, sure}).first->second;
        if (sure) {
            owner = {subject.leaf, true};
        } else if (!owner.sure && owner.leaf != subject.leaf) {
            owner.leaf = no_leaf;
        }
    }
    [[nodiscard]] LeafIndex leaf_with(LspIndex lsp, const Address& address) const {
        const auto found = owners_.find({lsp, address});
        return found != owners_.end() ? found->second.leaf : no_leaf;
    }

private:
    struct Key {
        LspIndex lsp;
        Address address;
        std::array<std::uint8_t, 3> unused{}; ///< Fills the padding, so that the bytes can be hashed.
        bool operator==(const Key&) const = default;
    };
    struct Owner {
        LeafIndex leaf;
        bool sure;
    };

    Limits& limits_;
    std::uint32_t limit_;
    HashMap<Key, Owner> owners_;
};

} // namespace rsvp_attr
