// One TCP connection between two BGP speakers.
#pragma once

#include "dissector/state/bgp/restart.h"
#include "dissector/state/bgp/routes_sent.h"
#include "dissector/state/bgp/stream.h"
#include "dissector/wire/bgp/routes.h"
#include "dissector/wire/bgp/segment.h"

namespace rsvp_attr {

/// What one UPDATE did with a tunnel.
struct MappingNews {
    enum class Kind : std::uint8_t { announced, withdrawn, malformed, treated_as_withdrawn };

    TunnelId tunnel{};
    /// Of its routes. If it is malformed, of its bytes; if treated as withdrawn, the faulty attribute's type.
    std::uint16_t count = 0;
    Kind kind{};
    Family family{};

    bool operator==(const MappingNews&) const = default;
};

class BgpSession {
public:
    /// What one end sends.
    struct Direction {
        explicit Direction(RouteTotals& totals) : routes(totals) {}

        BgpStream stream;
        RoutesSent routes;
        std::optional<BgpOpen> open;
        std::optional<std::uint32_t> syn;
        Time heard{};
        std::optional<Time> kept_until; ///< Set once the session has ended, if its routes outlive it.
        Frame open_in = no_frame;
        Families end_of_rib = 0;
        bool keeps_alive = false;
    };

    /// How it ends: with the connection, or with a NOTIFICATION, which may forbid a graceful restart.
    enum class Ending : std::uint8_t { connection, notification, hard_reset };

    BgpSession(const std::array<Address, 2>& addresses, NetworkIndex in, RouteTotals& totals)
        : ends(addresses), from{Direction(totals), Direction(totals)}, network(in) {}

    /// `sender` is 0 or 1.
    void add(std::size_t sender, const Segment& segment, Frame frame, Time time,
             std::vector<MappingNews>& news);
    void skip_gaps(Time time);
    /// Drops what waits for another segment.
    void shed();
    void end(Ending ending, Time time);
    /// Takes over the routes that `earlier`, between the same routers, has left by graceful restart.
    void inherit(const BgpSession& earlier);

    [[nodiscard]] bool has_gap() const { return from[0].stream.has_gap() || from[1].stream.has_gap(); }
    [[nodiscard]] std::size_t buffered() const {
        return from[0].stream.buffered() + from[1].stream.buffered();
    }
    [[nodiscard]] bool established() const {
        return from[0].open && from[1].open && from[0].keeps_alive && from[1].keeps_alive;
    }
    [[nodiscard]] bool keeps_routes() const { return from[0].kept_until || from[1].kept_until; }
    /// False once an OPEN has ruled out every family that has mappings.
    [[nodiscard]] bool can_carry_mapping() const;
    /// Whether the routes that `sender` has sent still hold.
    [[nodiscard]] bool routes_stand(std::size_t sender, Time now) const;
    /// Whether the capture shows every route that the receiver has from `sender`.
    [[nodiscard]] bool complete(std::size_t sender, Time now) const;

    std::array<Address, 2> ends;
    std::array<Direction, 2> from;
    Time opened{}; ///< The later OPEN.
    NetworkIndex network;
    bool ended = false;

private:
    class MessageReader;

    /// Nothing without both OPENs.
    [[nodiscard]] std::optional<Restart> restart(std::size_t sender) const;
    /// The families in which routes of an earlier session may still stand.
    [[nodiscard]] Families awaiting_end_of_rib(std::size_t sender) const;
    /// When the receiver gives up on `sender`, if no more comes.
    [[nodiscard]] Time hold_expiry(std::size_t sender) const;
};

} // namespace rsvp_attr
