#include "dissector/state/bgp/session.h"

#include <algorithm>

namespace rsvp_attr {

class BgpSession::MessageReader final : public BgpStream::Reader {
public:
    MessageReader(BgpSession& session, std::size_t sender, Time time, std::vector<MappingNews>& news)
        : session_(session), own_(session.from[sender]), peer_(session.from[1 - sender]), time_(time),
          news_(news) {}

    void miss() override { own_.routes.note_hole(); }

    void read(Bytes message, Frame frame) override {
        const std::uint8_t type = message.u8(bgp_header_size - 1);
        const Bytes body = message.from(bgp_header_size);
        frame_ = frame;
        if (type == bgp_open) {
            own_.open = read_open(body);
            own_.open_in = frame;
            session_.opened = time_;
        } else if (type == bgp_update) {
            const std::optional<BgpUpdate> update = read_update(body);
            update ? apply(*update) : miss();
        }
        own_.keeps_alive = own_.keeps_alive || type == bgp_keepalive;
        notified = notified || type == bgp_notification;
    }

    bool notified = false;

private:
    void apply(const BgpUpdate& update) {
        withdraw(update.withdrawn);
        const std::optional<TunnelId> tunnel =
            update.tunnel_identifier ? TunnelId::read(*update.tunnel_identifier, session_.network)
                                     : std::nullopt;
        const Family family = update.announced.family;
        if (!tunnel) {
            withdraw(update.announced); // A route replaces the one before it, whatever it names.
            if (update.tunnel_identifier) {
                news_.push_back({{},
                                 static_cast<std::uint16_t>(update.tunnel_identifier->size()),
                                 MappingNews::Kind::malformed,
                                 family});
                miss();
            }
            return;
        }
        read_keys(update.announced);
        news_.push_back(
            {*tunnel, static_cast<std::uint16_t>(routes_.size()), MappingNews::Kind::announced, family});
        for (const BgpRoute& route : routes_) {
            if (route.advertises_tunnel) {
                const Origin origin{route.originator, update.next_hop, update.segmented_next_hop};
                note_withdrawn(own_.routes.announce(key_of(family, route), *tunnel, origin, frame_, time_),
                               family);
            }
        }
    }

    void withdraw(const Nlri& nlri) {
        if (own_.routes.empty()) {
            return;
        }
        read_keys(nlri);
        for (const BgpRoute& route : routes_) {
            note_withdrawn(own_.routes.withdraw(key_of(nlri.family, route), frame_, time_), nlri.family);
        }
    }

    void note_withdrawn(const std::optional<TunnelId>& tunnel, Family family) {
        if (!tunnel) {
            return;
        }
        if (news_.empty() || news_.back().tunnel != *tunnel ||
            news_.back().kind != MappingNews::Kind::withdrawn) {
            news_.push_back({*tunnel, 0, MappingNews::Kind::withdrawn, family});
        }
        ++news_.back().count;
    }

    /// Without both OPENs, whether routes have path IDs shows only in which reading fits.
    void read_keys(const Nlri& nlri) {
        routes_.clear();
        if (nlri.family == Family::other || nlri.bytes.empty()) {
            return;
        }
        if (own_.open && peer_.open) {
            const bool path_ids =
                (own_.open->sends_path_ids & peer_.open->receives_path_ids & only(nlri.family)) != 0;
            if (read_routes(nlri, path_ids, false, routes_)) {
                return;
            }
        } else {
            const bool fits_with = read_routes(nlri, true, true, routes_);
            if (const bool fits_without = read_routes(nlri, false, true, routes_);
                fits_with || fits_without) {
                read_routes(nlri, !fits_without, true, routes_);
                return fits_with && fits_without ? miss() : void();
            }
        }
        routes_.clear();
        miss();
    }

    static std::string key_of(Family family, const BgpRoute& route) {
        return static_cast<char>(family) + std::string(route.key.chars());
    }

    BgpSession& session_;
    Direction& own_;
    const Direction& peer_;
    Time time_;
    Frame frame_ = no_frame;
    std::vector<MappingNews>& news_;
    std::vector<BgpRoute> routes_;
};

void BgpSession::add(std::size_t sender, const Segment& segment, Frame frame, Time time,
                     std::vector<MappingNews>& news) {
    Direction& own = from[sender];
    const std::uint32_t sequence = segment.sequence() + (segment.syn() ? 1 : 0);
    if (segment.syn()) {
        own.syn = segment.sequence();
        own.stream.begin(sequence);
    }
    MessageReader reader(*this, sender, time, news);
    if (!segment.reset()) {
        own.heard = segment.data.length != 0 ? time : own.heard;
        own.stream.add(sequence, segment.data, frame, reader);
    }
    if (segment.ack()) {
        from[1 - sender].stream.note_sent(segment.acknowledged());
    }
    if (segment.reset() || segment.fin() || reader.notified) {
        end();
    }
}

void BgpSession::skip_gaps(Time time) {
    std::vector<MappingNews> untold; // Their frames have passed.
    for (std::size_t sender = 0; sender < from.size() && !ended; ++sender) {
        MessageReader reader(*this, sender, time, untold);
        from[sender].stream.skip_gaps(reader);
        if (reader.notified) {
            end();
        }
    }
}

void BgpSession::shed() {
    for (Direction& each : from) {
        each.stream = {};
        each.routes.note_hole();
    }
}

void BgpSession::end() {
    ended = true;
    shed();
    for (Direction& each : from) {
        each.routes.end();
    }
}

bool BgpSession::up(std::size_t sender, Time now) const {
    const std::chrono::seconds hold(
        from[0].open && from[1].open ? std::min(from[0].open->hold_seconds, from[1].open->hold_seconds) : 0);
    return !ended && (hold == Time::zero() || now - from[sender].heard <= hold);
}

bool BgpSession::complete(std::size_t sender, Time now) const {
    const Direction& own = from[sender];
    return from[0].open && from[1].open && (from[0].open->families & from[1].open->families) != 0 &&
           up(sender, now) && own.routes.holes() == 0 && !own.stream.has_gap();
}

} // namespace rsvp_attr
