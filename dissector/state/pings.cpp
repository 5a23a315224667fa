#include "dissector/state/pings.h"

namespace rsvp_attr {

std::optional<PingSeen> Pings::follow(const Datagram& datagram, const LspPing& ping) {
    forget_old(datagram.time);
    return ping.is_reply ? follow_reply(datagram, ping) : follow_request(datagram, ping);
}

void Pings::forget_old(Time now) {
    constexpr Time longest_wait = std::chrono::seconds(60);
    const std::uint32_t limit = network_.settings().max_pings;
    for (; !by_age_.empty(); by_age_.pop_front()) {
        const auto& [time, key] = by_age_.front();
        if (abs(now - time) <= longest_wait) {
            if (by_age_.size() <= limit) {
                break;
            }
            network_.limits().reach(Limit::pings, limit);
        }
        if (const auto found = pending_.find(key); found != pending_.end() && found->second.time == time) {
            pending_.erase(found);
        }
    }
}

std::optional<PingSeen> Pings::follow_request(const Datagram& datagram, const LspPing& ping) {
    const LspIndex lsp = ping.lsp ? network_.lsps().find_lsp(ping.lsp->in(datagram.network)) : no_lsp;
    const Key key{ping.handle, ping.sequence, datagram.source_port, datagram.scoped(datagram.source)};
    if (lsp == no_lsp) {
        pending_.erase(key); // Its reply must not be taken for an earlier ping's.
        return std::nullopt;
    }
    const Subject subject{lsp, network_.lsps().find_leaf(lsp, ping.responder)};
    Pending& pending = pending_[key];
    // One ping is seen on each link that it crosses.
    if (pending.seen.subject != subject || pending.sent != ping.sent ||
        abs(datagram.time - pending.time) > moment) {
        pending = {{subject, datagram.frame}, datagram.time, ping.sent};
        by_age_.emplace_back(datagram.time, key);
        if (subject.leaf != no_leaf) {
            network_.leaf(subject.leaf).pinged_in = datagram.frame;
        } else if (!ping.responder.known()) {
            network_.lsp(lsp).pinged_in = datagram.frame;
        }
    }
    return pending.seen;
}

std::optional<PingSeen> Pings::follow_reply(const Datagram& datagram, const LspPing& ping) {
    const auto found = pending_.find(
        {ping.handle, ping.sequence, datagram.destination_port, datagram.scoped(datagram.destination)});
    if (found == pending_.end()) {
        return std::nullopt;
    }
    PingSeen seen = found->second.seen;
    // A P2P LSP's egress may reply from any address. Among many leaves, only the address tells which it is.
    seen.subject.leaf = network_.lsps().find_leaf(seen.subject.lsp, datagram.source);
    if (seen.subject.leaf != no_leaf && !ping.from_transit()) {
        if (Leaf& leaf = network_.leaf(seen.subject.leaf); seen.request_in >= leaf.answered_ping) {
            leaf.answered_ping = seen.request_in;
            leaf.status.ping = ping.return_code == reply_is_egress ? Ping::ok : Ping::failed;
        }
    }
    return seen;
}

} // namespace rsvp_attr
