// One TCP connection between two BGP speakers.
#pragma once

#include "dissector/state/bgp/routes_sent.h"
#include "dissector/state/bgp/stream.h"
#include "dissector/wire/bgp/routes.h"
#include "dissector/wire/bgp/segment.h"

namespace rsvp_attr {

/// What one UPDATE did with a tunnel.
struct MappingNews {
    enum class Kind : std::uint8_t { announced, withdrawn, malformed };

    TunnelId tunnel{};
    std::uint16_t count = 0; ///< Of its routes; or of its bytes, if it is malformed.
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
        Frame open_in = no_frame;
        bool keeps_alive = false;
    };

    BgpSession(const std::array<Address, 2>& addresses, NetworkIndex in, RouteTotals& totals)
        : ends(addresses), from{Direction(totals), Direction(totals)}, network(in) {}

    /// `sender` is 0 or 1.
    void add(std::size_t sender, const Segment& segment, Frame frame, Time time,
             std::vector<MappingNews>& news);
    void skip_gaps(Time time);
    /// Drops what waits for another segment.
    void shed();
    void end();

    [[nodiscard]] bool has_gap() const { return from[0].stream.has_gap() || from[1].stream.has_gap(); }
    [[nodiscard]] std::size_t buffered() const {
        return from[0].stream.buffered() + from[1].stream.buffered();
    }
    [[nodiscard]] bool established() const {
        return from[0].open && from[1].open && from[0].keeps_alive && from[1].keeps_alive;
    }
    /// Whether the routes that `sender` has sent still hold.
    [[nodiscard]] bool up(std::size_t sender, Time now) const;
    /// Whether it could carry a mapping, and the capture holds all that `sender` has sent.
    [[nodiscard]] bool complete(std::size_t sender, Time now) const;

    std::array<Address, 2> ends;
    std::array<Direction, 2> from;
    Time opened{}; ///< The later OPEN.
    NetworkIndex network;
    bool ended = false;

private:
    class MessageReader;
};

} // namespace rsvp_attr
