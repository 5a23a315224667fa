#include "dissector/link_signalling.h"

#include "dissector/state/life.h"

#include <algorithm>
#include <utility>

namespace rsvp_attr {

Neighbours::Directions LinkSignalling::note_message(const Message& message, const PacketInfo& packet) {
    // A Notify or ResvConf may come from any router, and a Path or PathTear is addressed to the egress.
    if (message.checksum != Checksum::accepted || message.type == msg_notify ||
        message.type == msg_resv_conf) {
        return {};
    }
    if (message.type == msg_path || message.type == msg_path_tear) {
        return network_.neighbours().note_message(packet.scoped(message.hop), message.next_hop(),
                                                  {packet.time, packet.frame});
    }
    return network_.neighbours().note_message(
        packet.scoped(message.hop.known() ? message.hop : packet.source), packet.destination,
        {packet.time, packet.frame});
}

void LinkSignalling::add_failed(LeafIndex leaf, const Link& link, std::uint8_t type,
                                const PacketInfo& packet) {
    LeafSnapshot& snapshot = outcome_.snapshots.emplace_back(
        LeafSnapshot{.subject = {network_.leaf(leaf).lsp, leaf},
                     .type = type,
                     .message = static_cast<std::uint16_t>(outcome_.messages)});
    if (outcome_.wants_events) {
        outcome_.events.push_back({.subject = snapshot.subject,
                                   .link = link.index,
                                   .from = packet.source,
                                   .state = shown(link.state),
                                   .type = type});
    }
    ++network_.leaf(leaf).revision;
    review_.finish(snapshot, packet);
}

void LinkSignalling::take_hello(const Message& hello, const PacketInfo& packet) {
    const std::optional<LostNeighbour> lost = network_.neighbours().note_hello(
        packet.scoped(packet.source), packet.destination, hello, packet.time);
    if (!lost) {
        return;
    }
    // All of them fail before any tunnel is judged, or a tunnel would seem to live on in its other LSP.
    std::vector<std::pair<LeafIndex, const Link*>> failed;
    for (Neighbour* neighbour : lost->links) {
        std::vector<LeafIndex> leaves = std::exchange(neighbour->leaves, {});
        std::ranges::sort(leaves);
        leaves.erase(std::unique(leaves.begin(), leaves.end()), leaves.end());
        for (const LeafIndex leaf : leaves) {
            if (const Link* link = follow_lost_neighbour(network_, packet, *lost, *neighbour, leaf)) {
                failed.emplace_back(leaf, link);
            }
        }
    }
    for (const auto& [leaf, link] : failed) {
        add_failed(leaf, *link, msg_hello, packet);
    }
}

void LinkSignalling::note_waiting(const Arrival& path) {
    constexpr std::size_t longest = 2048;
    if (const std::span<const std::uint8_t> bytes = path.message.bytes.span(); bytes.size() <= longest) {
        WaitingPath& slot = waiting_[waiting_count_++ % waiting_.size()];
        slot.bytes.assign(bytes.begin(), bytes.end());
        slot.source = path.scoped(path.source);
        slot.destination = path.destination;
    }
}

Bytes LinkSignalling::whole_path(const QuotedRsvp& quote, NetworkIndex network) const {
    Bytes found;
    for (const WaitingPath& each : waiting_) {
        const Bytes bytes(each.bytes);
        if (each.source == ScopedAddress{network, quote.source} && each.destination == quote.destination &&
            bytes.chars().starts_with(quote.payload.captured.chars())) {
            if (!found.empty() && found.chars() != bytes.chars()) {
                return {};
            }
            found = bytes;
        }
    }
    return found;
}

void LinkSignalling::take_icmp(const Datagram& icmp) {
    const std::optional<QuotedRsvp> quote =
        QuotedRsvp::read(icmp.payload.captured, icmp.source.bytes().size() == ipv6_size);
    if (!quote || !network_.settings().across_packets) {
        return;
    }
    const Bytes whole = whole_path(*quote, icmp.network);
    if (!MessageReader(whole.empty() ? quote->payload : Payload{whole, whole.size()}).next(quoted_) ||
        quoted_.type != msg_path || quoted_.detour || !quoted_.descriptors.front().names_lsp()) {
        return;
    }
    const Descriptor& sender = quoted_.descriptors.front();
    const LspIndex lsp = network_.lsps().find_lsp(sender.key.in(icmp.network));
    for (std::uint32_t at = 0; lsp != no_lsp && at < sender.leaf_count; ++at) {
        const LeafIndex leaf =
            network_.lsps().find_leaf(lsp, quoted_.leaves[sender.first_leaf + at].address());
        if (const Link* link = leaf != no_leaf ? follow_unreachable(network_, icmp, leaf) : nullptr) {
            add_failed(leaf, *link, icmp_unreachable, icmp);
        }
    }
}

} // namespace rsvp_attr
