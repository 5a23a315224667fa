// Everything that is remembered about a capture's LSPs, their leaves and their egresses.
#pragma once

#include "dissector/state/bgp/sessions.h"
#include "dissector/state/egresses.h"
#include "dissector/state/hash.h"
#include "dissector/state/ids.h"
#include "dissector/state/leaf.h"
#include "dissector/state/limits.h"
#include "dissector/state/route_cache.h"
#include "dissector/state/settings.h"
#include "dissector/state/status.h"

#include <deque>
#include <set>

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

/// Of the whole capture so far.
struct Totals {
    Time latest{};             ///< Of the last RSVP datagram.
    std::uint64_t cut = 0;     ///< Paths and Resvs that the capture cut short.
    std::uint64_t damaged = 0; ///< Those whose checksum was wrong.
};

class Network {
public:
    explicit Network(const Settings& settings) : settings_(settings) {}
    Network(const Network&) = delete; // Each Lsp points at its key in the index.
    Network& operator=(const Network&) = delete;

    [[nodiscard]] const Settings& settings() const { return settings_; }
    RouteCache& routes() { return routes_; }
    Totals& totals() { return totals_; }
    [[nodiscard]] const Totals& totals() const { return totals_; }
    Limits& limits() { return limits_; }

    /// The index of an LSP or leaf, numbered in order of appearance; none when the limit is reached.
    LspIndex lsp_index(const LspKey& key);
    LeafIndex leaf_index(LspIndex lsp, const Address& address);
    /// The same, but only of one that is known already.
    [[nodiscard]] LspIndex find_lsp(const LspKey& key) const;
    [[nodiscard]] LeafIndex find_leaf(LspIndex lsp, const Address& address) const;

    [[nodiscard]] std::size_t lsp_count() const { return lsps_.size(); }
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
    std::uint32_t next_sequence() { return ++sequence_; }
    /// Makes `link` of a leaf stand, as a member of `sub_group`.
    void install_path(LeafIndex leaf, Link& link, const SubGroup& sub_group);
    void remove_path(LeafIndex leaf, Link& link);
    /// The leaves that stand in one P2MP sub-group on one link.
    [[nodiscard]] std::vector<LeafIndex> members(LspIndex lsp, const Address& hop,
                                                 const SubGroup& sub_group) const;

    /// Makes `error` the leaf's last.
    void note_error(Leaf& leaf, const RsvpError& error, Frame frame);
    [[nodiscard]] const RsvpError& error(ErrorIndex index) const { return errors_[number(index)]; }

    KeptMessages& kept() { return kept_; }
    [[nodiscard]] const KeptMessages& kept() const { return kept_; }
    Grants& grants() { return grants_; }
    [[nodiscard]] const Grants& grants() const { return grants_; }
    /// Over all its links.
    [[nodiscard]] std::uint64_t labelled_frames(const Leaf& leaf) const;
    BgpSessions& bgp() { return bgp_; }
    [[nodiscard]] const BgpSessions& bgp() const { return bgp_; }
    [[nodiscard]] MappingStatus mapping(const Leaf& leaf, Time now) const;
    /// With the parts that other packets than the leaf's own messages change.
    [[nodiscard]] LeafStatus status(const Leaf& leaf, Time now) const;
    Egresses& egresses() { return egresses_; }
    [[nodiscard]] const Egresses& egresses() const { return egresses_; }

private:
    using LspBytes = std::array<std::uint8_t, sizeof(std::uint32_t)>;
    struct LeafKey {
        LspBytes lsp;
        Address address;
        bool operator==(const LeafKey&) const = default;
    };
    struct GroupKey {
        LspBytes lsp;
        Address hop;
        SubGroup sub_group;
        bool operator==(const GroupKey&) const = default;
    };

    LeafIndex add_leaf(LspIndex lsp, const Address& address);

    Settings settings_;
    Limits limits_;
    Totals totals_;
    RouteCache routes_;
    KeptMessages kept_{limits_, settings_.max_message_ids}; ///< It must outlive the links.
    std::deque<Lsp> lsps_;
    std::deque<Leaf> leaves_;
    TunnelNames names_;
    std::deque<RsvpError> errors_; ///< Each is kept once, however often it is repeated.
    HashMap<RsvpError, ErrorIndex> error_indexes_;
    std::uint32_t link_count_ = 0;
    std::uint32_t sequence_ = 0;
    HashMap<LspKey, LspIndex> lsp_indexes_;
    HashMap<LeafKey, LeafIndex> p2mp_leaves_;
    HashMap<GroupKey, std::set<LeafIndex>> sub_groups_;
    Egresses egresses_{limits_, settings_.max_leaves};
    BgpSessions bgp_{limits_, settings_};
    Grants grants_{limits_, settings_.max_grants};
    /// By P2MP SESSION: its sender, or no address if it has several.
    HashMap<LspKey, Address> senders_;
};

} // namespace rsvp_attr
