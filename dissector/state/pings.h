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
};

class Pings {
public:
    explicit Pings(Network& network) : network_(network) {}

    std::optional<PingSeen> follow(const Datagram& datagram, const LspPing& ping);

private:
    /// The requester's address and port, the handle and the sequence number.
    struct Key {
        std::uint32_t handle;
        std::uint32_t sequence;
        std::uint16_t port;
        ScopedAddress requester;
        std::uint16_t unused = 0; ///< Fills the padding, so that the bytes can be hashed.
        bool operator==(const Key&) const = default;
    };
    struct Pending {
        PingSeen seen;
        Time time{};
        std::array<std::uint32_t, 2> sent{};
    };

    std::optional<PingSeen> follow_request(const Datagram& datagram, const LspPing& ping);
    std::optional<PingSeen> follow_reply(const Datagram& datagram, const LspPing& ping);
    void forget_old(Time now);

    Network& network_;
    HashMap<Key, Pending> pending_;
    std::deque<std::pair<Time, Key>> by_age_;
};

} // namespace rsvp_attr
