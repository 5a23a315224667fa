// The LSPs of a capture, with their leaves and links.
#pragma once

#include "dissector/state/interned.h"
#include "dissector/state/leaf.h"
#include "dissector/state/limits.h"

#include <algorithm>
#include <deque>

namespace rsvp_attr {

struct Lsp {
    const LspKey* key = nullptr;
    std::string name; ///< The first tunnel name seen, as sent.
    Time oob_asked{};
    Frame oob_frame = no_frame; ///< The first Path that asked for OOB since the LSP was last set up.
    Frame name_frame = no_frame;
    LeafIndex last_leaf = no_leaf; ///< A P2P LSP has no other.
    GrantIndex last_grant = no_grant;
    Frame pinged_in = no_frame; ///< The latest ping for all its leaves.
    std::uint32_t standing_links = 0;
    bool path_seen = false;
    bool judged = false;             ///< A whole Path or Resv has named it.
    bool may_have_asked_oob = false; ///< Some Path asked, or could not be read.
};

/// An index as bytes, so that a key that holds one has no padding.
using LspBytes = std::array<std::uint8_t, sizeof(LspIndex)>;

class LspStore {
public:
    LspStore(const Settings& settings, Limits& limits) : settings_(settings), limits_(limits) {}
    LspStore(const LspStore&) = delete; // Each Lsp points at its key in the index.
    LspStore& operator=(const LspStore&) = delete;

    /// The index of an LSP or leaf, numbered in order of appearance; none when the limit is reached.
    LspIndex lsp_index(const LspKey& key);
    LeafIndex leaf_index(LspIndex lsp, const Address& address);
    /// The same, but only of one that is known already.
    [[nodiscard]] LspIndex find_lsp(const LspKey& key) const;
    [[nodiscard]] LeafIndex find_leaf(LspIndex lsp, const Address& address) const;

    [[nodiscard]] std::size_t lsp_count() const { return lsps_.size(); }
    [[nodiscard]] std::size_t leaf_count() const { return leaves_.size(); }
    Lsp& lsp(LspIndex index) { return lsps_[number(index)]; }
    Leaf& leaf(LeafIndex index) { return leaves_[number(index)]; }
    [[nodiscard]] const Lsp& lsp(LspIndex index) const { return lsps_[number(index)]; }
    [[nodiscard]] const Leaf& leaf(LeafIndex index) const { return leaves_[number(index)]; }

    void name_leaf(Leaf& leaf, std::string_view name);
    /// As sent; empty when none was seen.
    [[nodiscard]] const std::string& name(LspIndex lsp, NameIndex name) const {
        return name == NameIndex::of_lsp ? lsps_[number(lsp)].name : names_[name];
    }

    /// Null when the leaf has as many links as it may.
    Link* add_link(Leaf& leaf, const LinkId& id);
    /// The link that a message with this id is on, added if need be.
    Link* link_of(Leaf& leaf, const LinkId& id) {
        Link* known = leaf.links.find(id);
        return known != nullptr ? known : add_link(leaf, id);
    }
    /// Calls `visit` with each of the leaf's latest backups.
    template <typename Visit>
    void each_backup(const Leaf& own, Visit&& visit) const {
        constexpr unsigned most_backups = 16;
        LeafIndex backup = own.protects == no_leaf ? own.next_backup : no_leaf;
        for (unsigned count = 0; backup != no_leaf && count < most_backups; ++count) {
            visit(leaf(backup));
            backup = leaf(backup).next_backup;
        }
    }
    /// Calls `visit` with each of the leaf's links, and with those of its backups.
    template <typename Visit>
    void each_link(const Leaf& own, Visit&& visit) const {
        std::ranges::for_each(own.links, visit);
        each_backup(own, [&](const Leaf& backup) { std::ranges::for_each(backup.links, visit); });
    }
    /// Whether several senders have signalled the SESSION of this P2MP LSP.
    [[nodiscard]] bool shares_session(const LspKey& key) const {
        return !senders_.at(key.session_key()).known();
    }

private:
    struct LeafKey {
        LspBytes lsp;
        Address address;
        bool operator==(const LeafKey&) const = default;
    };

    LeafIndex add_leaf(LspIndex lsp, const Address& address);

    const Settings& settings_;
    Limits& limits_;
    std::deque<Lsp> lsps_;
    std::deque<Leaf> leaves_;
    Interned<std::string, NameIndex> names_; ///< Those that differ from their LSP's first.
    std::uint32_t link_count_ = 0;
    HashMap<LspKey, LspIndex> lsp_indexes_;
    HashMap<LeafKey, LeafIndex> p2mp_leaves_;
    /// By P2MP SESSION: its sender, or no address if it has several.
    HashMap<LspKey, Address> senders_;
};

} // namespace rsvp_attr
