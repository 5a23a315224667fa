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
            const std::optional<BgpUpdate> update = read_update(body, terms());
            update ? apply(*update) : miss();
        } else if (type == bgp_route_refresh) {
            take_refresh(body);
        } else if (type == bgp_notification) {
            constexpr std::uint16_t cease_with_hard_reset = 0x0609; // RFC 8538
            ending = body.u16(0) == cease_with_hard_reset ? Ending::hard_reset : Ending::notification;
        }
        own_.keeps_alive = own_.keeps_alive || type == bgp_keepalive;
    }

    std::optional<Ending> ending;

private:
    [[nodiscard]] PeeringTerms terms() const {
        if (!own_.open || !peer_.open) {
            return {};
        }
        return {own_.open->as_number != peer_.open->as_number,
                own_.open->four_octet_as && peer_.open->four_octet_as ? 4U : 2U};
    }

    /// RFC 7313 section 4.
    void take_refresh(Bytes body) {
        constexpr std::uint8_t beginning = 1;
        constexpr std::uint8_t end = 2;
        const Family family = family_of(body.u16(0), body.u8(3));
        const std::uint8_t subtype = body.u8(2);
        const auto allows = [](const Direction& each) { return !each.open || each.open->enhanced_refresh; };
        if ((subtype != beginning && subtype != end) || !allows(own_) || !allows(peer_)) {
            return;
        }
        if (body.size() != 4) {
            return miss();
        }
        const bool before_end_of_rib =
            own_.open && own_.open->restart && (own_.end_of_rib & only(family)) == 0;
        if (family != Family::other && !before_end_of_rib) {
            subtype == beginning ? own_.routes.mark_stale(family) : purge_stale(family);
        }
    }

    void purge_stale(Family family) {
        for (const auto& [tunnel, count] : own_.routes.purge_stale(family, frame_, time_)) {
            news_.push_back({tunnel, static_cast<std::uint16_t>(std::min<std::size_t>(count, 0xFFFF)),
                             MappingNews::Kind::withdrawn, family});
        }
    }

    void apply(const BgpUpdate& update) {
        if ((update.end_of_rib() & ~own_.end_of_rib) != 0) {
            own_.end_of_rib |= update.end_of_rib();
            // Without graceful restart, only a refresh has made routes stale, and its own end purges them.
            if (own_.open && own_.open->restart) {
                purge_stale(update.withdrawn.family);
            }
        }
        withdraw(update.withdrawn);
        const std::optional<TunnelId> tunnel =
            update.tunnel_identifier ? TunnelId::read(*update.tunnel_identifier, session_.network)
                                     : std::nullopt;
        const Family family = update.announced.family;
        if (update.faulty_attribute) {
            withdraw(update.announced);
            if (tunnel && family != Family::other) {
                news_.push_back(
                    {*tunnel, *update.faulty_attribute, MappingNews::Kind::treated_as_withdrawn, family});
            }
            return;
        }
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
                note_withdrawn(own_.routes.announce(family, std::string(route.key.chars()), *tunnel, origin,
                                                    frame_, time_),
                               family);
            }
        }
    }

    void withdraw(const Nlri& nlri) {
        if ((own_.routes.families() & only(nlri.family)) == 0) {
            return;
        }
        read_keys(nlri);
        for (const BgpRoute& route : routes_) {
            note_withdrawn(own_.routes.withdraw(nlri.family, std::string(route.key.chars()), frame_, time_),
                           nlri.family);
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
    if (segment.reset() || segment.fin() || reader.ending) {
        end(reader.ending.value_or(Ending::connection), time);
    }
}

void BgpSession::skip_gaps(Time time) {
    std::vector<MappingNews> untold; // Their frames have passed.
    for (std::size_t sender = 0; sender < from.size() && !ended; ++sender) {
        MessageReader reader(*this, sender, time, untold);
        from[sender].stream.skip_gaps(reader);
        if (reader.ending) {
            end(*reader.ending, time);
        }
    }
}

void BgpSession::shed() {
    for (Direction& each : from) {
        each.stream = {};
        each.routes.note_hole();
    }
}

void BgpSession::end(Ending ending, Time time) {
    for (std::size_t sender = 0; sender < from.size(); ++sender) {
        Direction& own = from[sender];
        const std::optional<Restart> terms = established() ? restart(sender) : std::nullopt;
        const bool as_by_notification = ending == Ending::notification || time > hold_expiry(sender);
        Families kept = 0;
        if (terms && ending != Ending::hard_reset && !own.stream.has_gap() &&
            (!as_by_notification || terms->survives_notification())) {
            kept = terms->kept();
            // Routes that are stale already do not outlive a second session, but for RFC 8538.
            for (const Family family : mapping_families) {
                if ((awaiting_end_of_rib(sender) & only(family)) != 0 && !terms->survives_notification()) {
                    own.routes.purge_stale(family, no_frame, {});
                }
            }
        }
        own.routes.keep_only(kept);
        if (const Families left = own.routes.families(); terms && left != 0) {
            own.kept_until = std::min(time, hold_expiry(sender)) + terms->keeping_time(left);
        }
        own.stream = {};
    }
    ended = true;
}

void BgpSession::inherit(const BgpSession& earlier) {
    for (std::size_t sender = 0; sender < from.size(); ++sender) {
        if (earlier.routes_stand(sender, opened) && from[sender].routes.holes() == 0) {
            from[sender].routes.inherit(earlier.from[sender].routes, awaiting_end_of_rib(sender));
        }
    }
}

std::optional<Restart> BgpSession::restart(std::size_t sender) const {
    const std::optional<BgpOpen>& own = from[sender].open;
    const std::optional<BgpOpen>& peer = from[1 - sender].open;
    return own && peer ? std::optional(Restart(*own, *peer)) : std::nullopt;
}

Families BgpSession::awaiting_end_of_rib(std::size_t sender) const {
    const std::optional<Restart> terms = restart(sender);
    return terms ? static_cast<Families>(terms->inherited() & ~from[sender].end_of_rib) : Families{};
}

Time BgpSession::hold_expiry(std::size_t sender) const {
    const std::chrono::seconds hold(
        from[0].open && from[1].open ? std::min(from[0].open->hold_seconds, from[1].open->hold_seconds) : 0);
    return hold == Time::zero() ? Time::max() : from[sender].heard + hold;
}

bool BgpSession::can_carry_mapping() const {
    const auto offered = [](const Direction& each) { return each.open ? each.open->families : 0xFFU; };
    return (offered(from[0]) & offered(from[1])) != 0;
}

bool BgpSession::routes_stand(std::size_t sender, Time now) const {
    const std::optional<Time>& kept_until = from[sender].kept_until;
    return ended ? kept_until && now <= *kept_until : now <= hold_expiry(sender);
}

bool BgpSession::complete(std::size_t sender, Time now) const {
    const Direction& own = from[sender];
    return from[0].open && from[1].open && !ended && routes_stand(sender, now) && own.routes.holes() == 0 &&
           !own.stream.has_gap() && awaiting_end_of_rib(sender) == 0;
}

} // namespace rsvp_attr
