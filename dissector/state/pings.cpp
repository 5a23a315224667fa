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

Pings::Key Pings::key_of(const ScopedAddress& requester, std::uint16_t port, const LspPing& ping) {
    return {ping.handle, ping.sequence, requester.address.known() ? decltype(ping.sent){} : ping.sent,
            requester, port};
}

/// The labels with special purposes that follow an LSP's, such as the GAL, go with it.
std::optional<Pings::Depths> Pings::depths_of(MplsLabel label, LabelStack stack) {
    std::optional<Depths> found;
    std::uint32_t depth = stack.depth();
    bool entropy = false;
    static_cast<void>(stack.find([&](MplsLabel each) {
        if (found && each >= first_ordinary_label && !entropy) {
            return true;
        }
        if (found || each == label) {
            found = Depths{depth, found ? found->highest : depth};
        }
        entropy = each == entropy_indicator;
        --depth;
        return false;
    }));
    return found;
}

Pings::Layer Pings::layer_of(ReturnCode result, const Pending& request) {
    const Depths depths = result.counts_labels() ? request.labels.value_or(request.fecs) : request.fecs;
    if (result.depth == 0) {
        const bool only_fec = request.fecs.lowest == 1 && request.fecs.highest == Depths::any;
        return only_fec ? Layer::lsp : Layer::inner_or_unsaid;
    }
    if (result.depth > depths.highest) {
        return Layer::outer;
    }
    return result.depth >= depths.lowest ? Layer::lsp : Layer::inner_or_unsaid;
}

/// A P2P LSP has one leaf, whatever the address.
LeafIndex Pings::leaf_with(LspIndex lsp, const Address& address) {
    const LeafIndex leaf = network_.lsps().find_leaf(lsp, address);
    return leaf != no_leaf ? leaf : network_.egress_addresses().leaf_with(lsp, address);
}

std::optional<PingSeen> Pings::follow_request(const Datagram& datagram, const LspPing& ping) {
    const LspIndex lsp = ping.lsp ? network_.lsps().find_lsp(ping.lsp->in(datagram.network)) : no_lsp;
    const Key key = key_of(datagram.scoped(datagram.source), datagram.source_port, ping);
    if (lsp == no_lsp) {
        pending_.erase(key); // Its reply must not be taken for an earlier ping's.
        return std::nullopt;
    }
    const Address& named = ping.named_leaf.known() ? ping.named_leaf : ping.named_node;
    const Subject subject{lsp, leaf_with(lsp, named)};
    if (!ping.wants_reply) {
        return PingSeen{subject, datagram.frame};
    }
    Pending& pending = pending_[key];
    // One ping is seen on each link that it crosses.
    if (pending.subject != subject || pending.sent != ping.sent ||
        abs(datagram.time - pending.time) > moment) {
        const std::uint32_t depth = ping.fecs_below + 1U;
        pending = {.subject = subject,
                   .frame = datagram.frame,
                   .time = datagram.time,
                   .sent = ping.sent,
                   .fecs = {depth, ping.fecs_above == 0 ? Depths::any : depth},
                   .names_leaf = subject.leaf != no_leaf || ping.named_leaf.known()};
        by_age_.emplace_back(datagram.time, key);
        if (subject.leaf != no_leaf) {
            network_.leaf(subject.leaf).pinged_in = datagram.frame;
        } else if (!named.known()) {
            network_.lsp(lsp).pinged_in = datagram.frame;
        }
    }
    if (datagram.hop) {
        each_grant_on(network_, lsp, *datagram.hop, [&](const Grant& grant) {
            pending.labels = pending.labels ? pending.labels : depths_of(grant.key->label, datagram.labels);
        });
    }
    return PingSeen{subject, pending.frame};
}

std::optional<PingSeen> Pings::follow_reply(const Datagram& datagram, const LspPing& ping) {
    const auto found =
        pending_.find(key_of(datagram.scoped(datagram.destination), datagram.destination_port, ping));
    if (found == pending_.end()) {
        return std::nullopt;
    }
    const Pending& request = found->second;
    PingSeen seen{request.subject, request.frame,
                  datagram.source.known() ? datagram.source : ping.source_node};
    if (!request.names_leaf) {
        seen.subject.leaf = leaf_with(seen.subject.lsp, seen.replier);
    } else if (seen.subject.leaf == no_leaf) {
        return seen; // It says nothing of the leaves that are known.
    }
    const ReturnCode result = ping.result;
    const bool has_depth = result.code == reply_is_egress || result.finds_label_wrong();
    const Layer layer = has_depth ? layer_of(result, request) : Layer::lsp;
    if (result.is_failure() && layer == Layer::lsp) {
        seen.failure = result;
    } else if (ping.branch_failure && layer_of(*ping.branch_failure, request) == Layer::lsp) {
        seen.failure = ping.branch_failure;
        seen.beyond_leaf = true;
    }
    // A ping that ended on the way, or in a tunnel around the LSP, is still unanswered.
    if (seen.subject.leaf == no_leaf || result.from_transit() || layer == Layer::outer) {
        return seen;
    }
    if (Leaf& leaf = network_.leaf(seen.subject.leaf); request.frame >= leaf.answered_ping) {
        leaf.answered_ping = request.frame;
        if (result.code == reply_is_egress || layer == Layer::lsp) {
            leaf.status.ping = result.code == reply_is_egress ? Ping::ok : Ping::failed;
        }
    }
    return seen;
}

} // namespace rsvp_attr
