// The routes that one BGP speaker has sent to one peer, as far as they name a tunnel.
#pragma once

#include "dissector/state/hash.h"
#include "dissector/state/ids.h"
#include "dissector/state/limits.h"
#include "dissector/state/time.h"
#include "dissector/wire/bgp/message.h"
#include "dissector/wire/bgp/tunnel_id.h"

#include <map>

namespace rsvp_attr {

/// Where a route says that it began. One of these is the ingress.
struct Origin {
    Address originator;
    Address next_hop;
    Address segmented_next_hop;

    [[nodiscard]] bool names(const Address& sender) const {
        return originator == sender || next_hop == sender || segmented_next_hop == sender;
    }
    bool operator==(const Origin&) const = default;
};

/// The routes of one origin that name one tunnel.
struct Naming {
    Time since{};           ///< When the first came to stand, or the last ceased to.
    Frame frame = no_frame; ///< The latest announcement, or that withdrawal.
    std::uint32_t standing = 0;
    std::uint32_t holes_before = 0; ///< In the stream, ahead of `frame`.
    Origin origin{};
};

using Namings = HashMap<TunnelId, std::vector<Naming>>;

/// What all sessions share.
struct RouteTotals {
    Limits& limits;
    std::uint32_t limit;
    Namings advertised{}; ///< Over all sessions; only those that stand.
    std::size_t routes = 0;
    std::size_t namings = 0;
};

class RoutesSent {
public:
    explicit RoutesSent(RouteTotals& totals) : totals_(totals) {}
    ~RoutesSent();
    RoutesSent(const RoutesSent&) = delete;
    RoutesSent& operator=(const RoutesSent&) = delete;

    /// Each of these returns the tunnel that the route named before, if it no longer does.
    std::optional<TunnelId> announce(Family family, const std::string& key, const TunnelId& tunnel,
                                     const Origin& origin, Frame frame, Time time);
    std::optional<TunnelId> withdraw(Family family, const std::string& key, Frame frame, Time time);

    /// A stale route still stands, and is no longer stale once it has been sent again.
    void mark_stale(Family family);
    /// Withdraws those that are still stale, and returns how many named each tunnel.
    std::map<TunnelId, std::size_t> purge_stale(Family family, Frame frame, Time time);
    /// Takes over, as stale, the routes of these families that an earlier session is known to have left.
    void inherit(const RoutesSent& earlier, Families families);
    /// The session has ended. What the other families named is remembered, and no longer advertised.
    void keep_only(Families families);
    /// Something was missed, which may have undone anything before it.
    void note_hole() { ++holes_; }

    /// Those in which it has routes.
    [[nodiscard]] Families families() const;
    [[nodiscard]] std::uint32_t holes() const { return holes_; }
    [[nodiscard]] const Namings& namings() const { return namings_; }

private:
    struct Route {
        TunnelId tunnel;
        std::uint32_t naming = 0;
        std::uint32_t round = 0; ///< Its table's when it was last sent.
    };
    struct Table {
        HashMap<std::string, Route> routes;
        std::uint32_t round = 0; ///< Routes of an earlier one are stale.
        bool may_have_stale = false;
    };
    void release(const Route& route, Frame frame, Time time);

    RouteTotals& totals_;
    std::map<Family, Table> tables_;
    Namings namings_;
    std::uint32_t holes_ = 0;
};

} // namespace rsvp_attr
