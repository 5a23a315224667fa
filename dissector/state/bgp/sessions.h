// Every BGP session in the capture, and what they have told each router.
#pragma once

#include "dissector/state/arrival.h"
#include "dissector/state/bgp/session.h"
#include "dissector/state/status.h"

#include <deque>
#include <memory>

namespace rsvp_attr {

/// What BGP has said to one leaf about one LSP.
struct MappingStatus {
    Mapping state = Mapping::unknown;
    Frame frame = no_frame; ///< The UPDATE that gave the state.
    Time since{};
    Address speaker{};
    bool reversed = false;   ///< The identifier matches only in the order of RFC 6514's prose.
    bool ever_named = false; ///< Some route to the leaf has named the LSP.
    /// Set if the leaf has sessions that can carry a mapping, and all are complete: when the last one opened.
    std::optional<Time> complete_since{};
    Frame open_in = no_frame;

    /// An ingress that ends a service sends the withdrawal and the PathTear together, in either order.
    [[nodiscard]] bool stood_until(Time now) const {
        return state == Mapping::sent || (state == Mapping::withdrawn && now - since <= moment);
    }
};

class BgpSessions {
public:
    BgpSessions(Limits& limits, const Settings& settings)
        : settings_(settings), totals_{limits, settings.max_routes} {}

    void add(const PacketInfo& packet, const Segment& segment, std::vector<MappingNews>& news);
    /// Gives up on segments that have been missing for too long.
    void advance(Time now) {
        if (!waiting_.empty()) {
            skip_old_gaps(now);
        }
    }

    /// If `shared`, several senders use the SESSION, and a route must name this one.
    [[nodiscard]] MappingStatus status(const LspKey& lsp, bool shared, const Address& leaf, Time now) const;
    [[nodiscard]] std::size_t routes() const { return totals_.routes; }
    [[nodiscard]] bool empty() const { return connections_.empty(); }

private:
    using Ends = std::array<ScopedAddress, 2>;
    struct Key {
        Ends ends;
        std::array<std::uint16_t, 2> ports;
        bool operator==(const Key&) const = default;
    };
    struct Connection {
        std::shared_ptr<BgpSession> session; ///< Null once a later one has taken its place.
        bool listed = false;
        bool established = false;
        std::array<bool, 2> listed_by_id{};
        std::optional<Time> gap_since{};
    };
    /// The connections between two addresses.
    struct Peering {
        std::vector<Connection*> connections;
        std::shared_ptr<const BgpSession> restarting; ///< It has ended, and its routes wait for the next.
    };
    struct Receiver {
        std::weak_ptr<const BgpSession> session;
        std::size_t sender;
    };

    void list(const Key& key, Connection& connection, Time now);
    void list_receiver(const Address& address, const Connection& connection, std::size_t sender);
    void retire_siblings(const Key& key, const Connection& latest, Time now);
    void retire(Peering& peering, Connection& connection, Time now);
    void skip_old_gaps(Time now);
    template <typename Work>
    void keeping_count(BgpSession& session, Work&& work);

    const Settings& settings_;
    RouteTotals totals_; ///< It must outlive the sessions.
    std::size_t buffered_ = 0;
    HashMap<Key, Connection> connections_;
    HashMap<Ends, Peering> by_ends_;
    HashMap<ScopedAddress, std::vector<Receiver>> receivers_;
    std::deque<std::pair<Time, Connection*>> waiting_;
};

} // namespace rsvp_attr
