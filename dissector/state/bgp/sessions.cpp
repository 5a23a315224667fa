#include "dissector/state/bgp/sessions.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

/// Longer than reordering and a first retransmission take.
constexpr Time patience = std::chrono::seconds(3);

} // namespace

template <typename Work>
void BgpSessions::keeping_count(BgpSession& session, Work&& work) {
    buffered_ -= session.buffered();
    work();
    if (buffered_ + session.buffered() > settings_.max_bgp_bytes) {
        totals_.limits.reach(Limit::bgp_bytes, settings_.max_bgp_bytes);
        session.shed();
    }
    buffered_ += session.buffered();
}

void BgpSessions::add(const PacketInfo& packet, const Segment& segment, std::vector<MappingNews>& news) {
    const ScopedAddress source = packet.scoped(packet.source);
    const ScopedAddress destination = packet.scoped(packet.destination);
    const bool swapped = source == destination
                             ? segment.destination_port() < segment.source_port()
                             : std::ranges::lexicographical_compare(destination.address.bytes().span(),
                                                                    source.address.bytes().span());
    const std::size_t sender = swapped ? 1 : 0;
    const Key key = swapped ? Key{{destination, source}, {segment.destination_port(), segment.source_port()}}
                            : Key{{source, destination}, {segment.source_port(), segment.destination_port()}};
    const auto new_session = [&] {
        return std::make_shared<BgpSession>(std::array{key.ends[0].address, key.ends[1].address},
                                            packet.network, totals_);
    };
    auto found = connections_.find(key);
    if (found == connections_.end()) {
        if (!segment.syn() && segment.data.length == 0) {
            return;
        }
        if (connections_.size() >= settings_.max_bgp_sessions) {
            return totals_.limits.reach(Limit::bgp_sessions, settings_.max_bgp_sessions);
        }
        found = connections_.emplace(key, Connection{new_session()}).first;
    } else if (const auto& old = found->second.session;
               segment.syn() && !segment.ack() && (!old || old->from[sender].syn != segment.sequence())) {
        Peering& peering = by_ends_[key.ends]; // The ports are used again.
        retire(peering, found->second, packet.time);
        std::erase(peering.connections, &found->second);
        found->second = {new_session()};
    }
    Connection& connection = found->second;
    if (!connection.session || connection.session->ended) {
        return;
    }
    BgpSession& session = *connection.session;
    keeping_count(session, [&] { session.add(sender, segment, packet.frame, packet.time, news); });
    if (!session.has_gap()) {
        connection.gap_since.reset();
    } else if (!connection.gap_since) {
        connection.gap_since = packet.time;
        waiting_.emplace_back(packet.time, &connection);
    }
    if (connection.listed || segment.data.length != 0) {
        list(key, connection, packet.time);
    }
}

/// A connection that has carried nothing, as to a peer that is down, is no session.
void BgpSessions::list(const Key& key, Connection& connection, Time now) {
    const BgpSession& session = *connection.session;
    const bool first = !connection.listed;
    for (std::size_t sender = 0; sender < session.from.size(); ++sender) {
        const Address& peer = session.ends[1 - sender];
        if (first) {
            list_receiver(peer, connection, sender);
        }
        if (const auto& open = session.from[1 - sender].open;
            open && open->identifier != peer && !connection.listed_by_id[sender]) {
            connection.listed_by_id[sender] = true;
            list_receiver(open->identifier, connection, sender);
        }
    }
    if (first) {
        by_ends_[key.ends].connections.push_back(&connection);
    }
    const bool just_established = !connection.established && session.established();
    connection.listed = true;
    connection.established = session.established();
    const bool takes_over = just_established && !session.ended;
    if (first || just_established || session.ended) {
        retire_siblings(key, connection, now); // It may be retired itself, if it has ended.
    }
    if (const auto earlier = takes_over ? std::move(by_ends_[key.ends].restarting) : nullptr;
        earlier && connection.session) {
        connection.session->inherit(*earlier);
    }
}

void BgpSessions::list_receiver(const Address& address, const Connection& connection, std::size_t sender) {
    std::vector<Receiver>& all = receivers_[{connection.session->network, address}];
    if (all.size() == all.capacity()) {
        std::erase_if(all, [](const Receiver& each) { return each.session.expired(); });
    }
    all.push_back({connection.session, sender});
}

/// Two routers have one session. Other connections between them have flapped, or lost a collision.
void BgpSessions::retire_siblings(const Key& key, const Connection& latest, Time now) {
    constexpr std::size_t most_at_once = 8;
    Peering& peering = by_ends_[key.ends];
    std::vector<Connection*>& siblings = peering.connections;
    const bool any_stands =
        std::ranges::any_of(siblings, [](const Connection* each) { return !each->session->ended; });
    const bool replaces = latest.established && !latest.session->ended;
    const Connection* surplus = siblings.size() > most_at_once ? siblings.front() : nullptr;
    std::erase_if(siblings, [&](Connection* each) {
        const bool retired =
            (each->session->ended && any_stands) || (replaces && each != &latest) || each == surplus;
        if (retired) {
            retire(peering, *each, now);
        }
        return retired;
    });
}

void BgpSessions::retire(Peering& peering, Connection& connection, Time now) {
    const std::shared_ptr<BgpSession> session = std::move(connection.session);
    if (!session) {
        return;
    }
    buffered_ -= session->buffered();
    if (!session->ended) {
        session->end(BgpSession::Ending::connection, now);
    }
    if (session->keeps_routes()) {
        peering.restarting = session;
    }
}

void BgpSessions::skip_old_gaps(Time now) {
    for (; !waiting_.empty() && abs(now - waiting_.front().first) >= patience; waiting_.pop_front()) {
        if (Connection& connection = *waiting_.front().second;
            connection.session && connection.gap_since == waiting_.front().first) {
            keeping_count(*connection.session, [&] { connection.session->skip_gaps(*connection.gap_since); });
            connection.gap_since.reset();
        }
    }
}

MappingStatus BgpSessions::status(const LspKey& lsp, bool shared, const Address& leaf, Time now) const {
    const auto each_naming = [&](const Namings& namings, const auto& visit) {
        for (const bool reversed : {false, true}) {
            const auto found = namings.empty() ? namings.end() : namings.find(TunnelId::of(lsp, reversed));
            for (const Naming& naming : found != namings.end() ? found->second : std::span<const Naming>()) {
                if (!shared || naming.origin.names(lsp.sender)) {
                    visit(naming, reversed);
                }
            }
        }
    };
    MappingStatus status;
    bool complete = !totals_.limits.reached(Limit::bgp_sessions);
    const auto found = receivers_.find({lsp.network, leaf});
    for (const Receiver& receiver : found != receivers_.end() ? found->second : std::span<const Receiver>()) {
        const std::shared_ptr<const BgpSession> session = receiver.session.lock();
        if (!session || !session->can_carry_mapping()) {
            continue;
        }
        const BgpSession::Direction& sent = session->from[receiver.sender];
        const Address& speaker = session->ends[receiver.sender];
        complete = complete && session->complete(receiver.sender, now);
        if (!status.complete_since || session->opened > *status.complete_since) {
            status.complete_since = session->opened;
            status.open_in = sent.open_in;
            status.speaker = status.state == Mapping::unknown ? speaker : status.speaker;
        }
        each_naming(sent.routes.namings(), [&](const Naming& naming, bool reversed) {
            status.ever_named = true;
            const Mapping state = naming.standing != 0 ? Mapping::sent : Mapping::withdrawn;
            const bool holds =
                naming.holes_before == sent.routes.holes() && session->routes_stand(receiver.sender, now);
            const bool better = status.state == Mapping::sent
                                    ? state == Mapping::sent && status.reversed && !reversed
                                    : state == Mapping::sent || status.state == Mapping::unknown ||
                                          naming.since > status.since;
            if (holds && better) {
                status = {state,    naming.frame, naming.since,          speaker,
                          reversed, true,         status.complete_since, status.open_in};
            }
        });
    }
    status.complete_since = complete ? status.complete_since : std::nullopt;
    if (status.state == Mapping::withdrawn && !complete) { // A route that was not seen may still name it.
        status.state = Mapping::unknown;
        status.frame = no_frame;
    }
    if (!status.ever_named) {
        each_naming(totals_.advertised, [&](const Naming& naming, bool /*reversed*/) {
            status.state = Mapping::advertised;
            status.frame = naming.frame;
        });
    }
    return status;
}

} // namespace rsvp_attr
