// Pairs each LSP ping with its replies.
#pragma once

#include "dissector/state/arrival.h"
#include "dissector/state/network.h"
#include "dissector/wire/mpls/lsp_ping.h"

namespace rsvp_attr {

/// A request or reply whose LSP is known.
struct PingSeen {
    Subject subject; ///< Of no leaf if it is for all of a P2MP LSP's, or comes from none of them.
    Frame request_in = no_frame;
    Address replier{};
    /// What a reply finds wrong with this LSP, and not with one around it or a service inside it.
    std::optional<ReturnCode> failure{};
    bool beyond_leaf = false; ///< The leaf is a bud, and the failure lies on the way to other leaves.
};

/// Calls `visit` with each standing grant of `lsp` or its backups on a hop.
template <typename Visit>
void each_grant_on(const Network& network, LspIndex lsp, const DataLinkHop& hop, Visit&& visit) {
    const Grants& grants = network.grants();
    const auto of_lsp = [&](LspIndex index) {
        for (GrantIndex each = network.lsp(index).last_grant; each != no_grant;
             each = grants[each].previous_of_lsp) {
            if (grants[each].stands() && grants[each].key->hop.matches(hop)) {
                visit(grants[each]);
            }
        }
    };
    of_lsp(lsp);
    if (const LeafIndex leaf = network.lsp(lsp).last_leaf; leaf != no_leaf) {
        network.lsps().each_backup(network.leaf(leaf), [&](const Leaf& backup) { of_lsp(backup.lsp); });
    }
}

class Pings {
public:
    explicit Pings(Network& network) : network_(network) {}

    std::optional<PingSeen> follow(const Datagram& datagram, const LspPing& ping);

private:
    /// What a reply has in common with its request.
    struct Key {
        std::uint32_t handle = 0;
        std::uint32_t sequence = 0;
        std::array<std::uint32_t, 2> sent{}; ///< Only without IP, where it has to tell requesters apart.
        ScopedAddress requester;
        std::uint32_t port = 0;
        bool operator==(const Key&) const = default;
    };
    /// The depths that are the LSP's in a stack of FECs or labels.
    struct Depths {
        std::uint32_t lowest = 1;
        std::uint32_t highest = any;
        static constexpr std::uint32_t any = 0xFFFFFFFF;
    };
    struct Pending {
        Subject subject;
        Frame frame = no_frame;
        Time time{};
        std::array<std::uint32_t, 2> sent{};
        Depths fecs{};
        std::optional<Depths> labels{}; ///< Known once it was seen under a label that the LSP was granted.
        bool names_leaf = false;        ///< It may be one that is not known.
    };
    /// What a return code is about.
    enum class Layer : std::uint8_t { outer, lsp, inner_or_unsaid };

    static Key key_of(const ScopedAddress& requester, std::uint16_t port, const LspPing& ping);
    static Layer layer_of(ReturnCode result, const Pending& request);
    static std::optional<Depths> depths_of(MplsLabel label, LabelStack stack);

    std::optional<PingSeen> follow_request(const Datagram& datagram, const LspPing& ping);
    std::optional<PingSeen> follow_reply(const Datagram& datagram, const LspPing& ping);
    LeafIndex leaf_with(LspIndex lsp, const Address& address);
    void forget_old(Time now);

    Network& network_;
    HashMap<Key, Pending> pending_;
    std::deque<std::pair<Time, Key>> by_age_;
};

} // namespace rsvp_attr
