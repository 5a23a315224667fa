#include "dissector/signalling.h"

#include "dissector/prefetch.h"
#include "dissector/rules/rulebook.h"
#include "dissector/state/numbering.h"

#include <utility>

namespace rsvp_attr {
namespace {

/// It also fetches for those behind, one pointer further for each that is nearer.
KeptMessage* take_first(std::span<KeptMessage* const>& list) {
    const auto resting_at = [&](std::size_t place) {
        return place < list.size() && list[place] != nullptr ? list[place]->resting.get() : nullptr;
    };
    if (constexpr std::size_t furthest = 6; furthest < list.size() && list[furthest] != nullptr) {
        prefetch(&list[furthest]->resting);
    }
    if (const RestingMessage* resting = resting_at(4)) {
        prefetch(&resting->footprint());
    }
    if (const RestingMessage* resting = resting_at(2)) {
        resting->footprint().fetch();
    }
    return std::exchange(list, list.subspan(1)).front();
}

} // namespace

void Signalling::analyze(const Datagram& datagram) {
    ++datagrams_;
    network_.totals().latest = datagram.time;
    // A router on the way would have lowered the TTL from the header's Send_TTL.
    const bool direct = datagram.hop && datagram.labels.bytes.empty() &&
                        datagram.ip_ttl == datagram.payload.captured.u8(4) && datagram.ip_ttl != 0 &&
                        network_.settings().follow_traffic;
    const DataLinkHop* hop = direct ? &*datagram.hop : nullptr;
    if (CachedMessage* cached = recognise(datagram.payload, datagram)) {
        take_cached(*cached, datagram, hop);
        ++outcome_.messages;
        return;
    }
    for (MessageReader reader(datagram.payload, network_.settings().check_checksum); reader.next(message_);
         ++outcome_.messages) {
        // Counted, so that a capture in which nothing could be judged does not pass.
        if (!message_.as_sent() && (message_.type == msg_path || message_.type == msg_resv)) {
            ++(message_.cut ? network_.totals().cut : network_.totals().damaged);
        }
        links_.note_message(message_, datagram);
        take_ids(message_, datagram);
        number_lsps(network_, message_, datagram, numbering_);
        take({datagram, message_, numbering_, hop});
        if (message_.type == msg_hello && follows(message_)) {
            links_.take_hello(message_, datagram);
        }
    }
}

CachedMessage* Signalling::recognise(const Payload& payload, const PacketInfo& packet) {
    if (packet.network != provider_network) {
        return nullptr; // The same bytes name other LSPs there.
    }
    CachedMessage* cached = cache_.find(payload, packet.time, network_.settings().check_checksum);
    if (cached != nullptr && !cached->resting && cached->numbering.lsps.empty()) {
        number_lsps(network_, cached->message, packet, cached->numbering);
    }
    return cached;
}

/// The part of a message that belongs to refresh reduction.
void Signalling::take_ids(const Message& message, const PacketInfo& packet) {
    if (!follows(message)) {
        return;
    }
    KeptMessages& kept = network_.kept();
    if (message.id) {
        kept.note_epoch(packet.scoped(message.hop.known() ? message.hop : packet.source), message.id->epoch);
    }
    for (const IdObject& nack : message.nacks) {
        nack.each([&](MessageId id, Bytes) { kept.note_nack({id, packet.scoped(packet.destination)}); });
    }
    for (const IdObject& list : message.id_lists) {
        take_list(list, packet);
    }
}

void Signalling::take_list(const IdObject& list, const PacketInfo& srefresh) {
    KeptMessages& kept = network_.kept();
    const ScopedAddress sender = srefresh.scoped(srefresh.source);
    kept.note_epoch(sender, list.epoch());
    const std::uint64_t revision = kept.revision();
    std::span<KeptMessage* const> found = lists_.find(kept, sender, list);
    Time unmatched_since = Time::min();
    list.each([&](MessageId id, Bytes entry) {
        KeptMessage* first = kept.revision() == revision ? take_first(found) : kept.find({id, sender});
        if (first == nullptr) {
            unmatched_since = std::max(unmatched_since, kept.note_unmatched({id, sender}, srefresh.time));
        }
        // An ID that is listed again adds nothing, and must not cost anything.
        for (KeptMessage* each = first; each != nullptr && each->in_force() &&
                                        std::exchange(each->repeated_in, datagrams_) != datagrams_;) {
            if (each->resting && each->resting->holds(network_, srefresh, nullptr)) {
                take_resting(*each->resting, srefresh, entry);
                each = each->next();
                continue;
            }
            // Judging it may make its links let it go.
            const std::shared_ptr<KeptMessage> held = each->shared_from_this();
            repeat(*held, entry, srefresh);
            each = held->next();
        }
    });
    if (unmatched_since != Time::min()) {
        network_.neighbours().note_unmatched(sender, srefresh.destination, unmatched_since, srefresh.time);
    }
}

void Signalling::repeat(KeptMessage& kept, Bytes entry, const PacketInfo& srefresh) {
    const Payload payload{kept.bytes(), kept.bytes().size()};
    const PacketInfo packet{kept.source, kept.destination, srefresh.frame, srefresh.time, srefresh.network};
    if (CachedMessage* cached = recognise(payload, packet)) {
        kept.resting = take({packet, cached->message, cached->numbering, nullptr, &kept, entry}, cached);
        return;
    }
    MessageReader(payload).next(repeated_);
    number_lsps(network_, repeated_, packet, numbering_);
    kept.resting = take({packet, repeated_, numbering_, nullptr, &kept, entry});
}

void Signalling::take_cached(CachedMessage& cached, const Datagram& datagram, const DataLinkHop* hop) {
    if (cached.has_ids) {
        take_ids(cached.message, datagram);
    }
    if (cached.resting && cached.resting->holds(network_, datagram, hop)) {
        Neighbours::note_again(cached.directions, {datagram.time, datagram.frame});
        return take_resting(*cached.resting, datagram);
    }
    cached.directions = links_.note_message(cached.message, datagram);
    cached.resting = take({datagram, cached.message, cached.numbering, hop}, &cached);
    if (cached.resting) {
        cache_.remember(cached, datagram.time, cached.resting->footprint());
    }
}

void Signalling::take_resting(const RestingMessage& resting, const PacketInfo& packet, Bytes entry) {
    ++network_.totals().short_cuts;
    first_snapshot_ = outcome_.snapshots.size();
    resting.repeat(network_, packet, static_cast<std::uint16_t>(entry.offset()), outcome_);
    for (LeafSnapshot& snapshot : snapshots()) {
        review_.finish_resting(snapshot, packet);
    }
}

std::shared_ptr<RestingMessage> Signalling::take(const Arrival& arrival, CachedMessage* cached) {
    const Message& message = arrival.message;
    // 1. Which LSPs and leaves does it name?
    findings_.report_limits();
    add_snapshots(arrival);
    const std::uint64_t findings_before = findings_.offered();
    const std::size_t first_event = outcome_.events.size();
    before_.clear();
    in_doubt_ = !follows(message) || (message.type != msg_path && message.type != msg_resv);
    for (const LeafSnapshot& snapshot : snapshots()) {
        const LeafIndex leaf = snapshot.subject.leaf;
        before_.push_back(in_doubt_ || leaf == no_leaf
                              ? LeafBefore{}
                              : LeafBefore::of(network_, network_.leaf(leaf), arrival));
    }

    // 2. Is it right in itself?
    if (cached == nullptr || !cached->passes_alone) {
        check_message(arrival, findings_);
        if (cached != nullptr) {
            cached->passes_alone = findings_.offered() == findings_before;
        }
    }

    // 3. For each leaf: follow it, and hold it against what came before.
    follow(arrival);
    findings_.report_limits();

    // 4. Where does that leave them? A repeat is not for the leaves that a newer message has taken over.
    if (arrival.repeated != nullptr) {
        std::vector<LeafSnapshot>& all = outcome_.snapshots;
        const auto superseded = [](const LeafSnapshot& snapshot) {
            return snapshot.repeated_from == no_frame;
        };
        all.erase(
            std::remove_if(all.begin() + static_cast<std::ptrdiff_t>(first_snapshot_), all.end(), superseded),
            all.end());
    }
    const bool refreshes =
        std::ranges::none_of(before_, [](const LeafBefore& each) { return each.link == no_link; });
    for (LeafSnapshot& snapshot : snapshots()) {
        if (snapshot.subject.leaf != no_leaf) {
            finish_snapshot(arrival, snapshot, refreshes);
        }
    }

    // 5. Need its next refresh be judged at all?
    const bool quiet = refreshes && !in_doubt_ && findings_.offered() == findings_before;
    if (quiet && RestingMessage::changed_nothing(network_, arrival, before_, snapshots())) {
        const bool has_a_place =
            network_.settings().short_cut_refreshes && (cached != nullptr || arrival.repeated != nullptr);
        return has_a_place ? std::make_shared<RestingMessage>(network_, arrival, before_, snapshots(),
                                                              std::span(outcome_.events).subspan(first_event))
                           : nullptr;
    }
    for (const LeafSnapshot& snapshot : snapshots()) {
        if (snapshot.subject.leaf != no_leaf) {
            ++network_.leaf(snapshot.subject.leaf).revision;
        }
    }
    return nullptr;
}

void Signalling::follow(const Arrival& arrival) {
    const Message& message = arrival.message;
    const std::uint8_t type = message.type;
    if (type == msg_path_err || type == msg_resv_err || type == msg_notify) {
        take_error(arrival);
    } else if (type == msg_resv && message.whole()) {
        take_resv(arrival);
    } else if (type == msg_path && follows(message)) {
        take_path(arrival);
    } else if ((type == msg_path_tear || type == msg_resv_tear) && follows(message)) {
        take_tear(arrival);
    }
}

void Signalling::finish_snapshot(const Arrival& arrival, LeafSnapshot& snapshot, bool refreshes) {
    Leaf& leaf = network_.leaf(snapshot.subject.leaf);
    review_.place(snapshot.subject.leaf, arrival);
    if (snapshot.type == msg_path && !refreshes && arrival.repeated == nullptr && follows(arrival.message)) {
        network_.tunnels().name(snapshot.subject.leaf);
    }
    if (network_.lsp(leaf.lsp).key->p2mp && follows(arrival.message)) {
        const MappingStatus mapping = network_.mapping(leaf, arrival.time);
        const bool overdue = check_mapping(network_, arrival, snapshot.subject, mapping, findings_);
        leaf.mapping_overdue = overdue || (leaf.mapping_overdue && !mapping.ever_named);
        leaf.mapped_at_close =
            leaf.status.state == State::closed
                ? std::optional(leaf.mapped_at_close.value_or(mapping.stood_until(arrival.time)))
                : std::nullopt;
    }
    review_.finish(snapshot, arrival, follows(arrival.message));
}

void Signalling::add_snapshots(const Arrival& arrival) {
    std::vector<LeafSnapshot>& all = outcome_.snapshots;
    first_snapshot_ = all.size();
    for (std::size_t index = 0; index < arrival.message.descriptors.size(); ++index) {
        const Descriptor& descriptor = arrival.message.descriptors[index];
        const LeafSnapshot bare{.subject = {arrival.numbering.lsps[index]},
                                .entry = static_cast<std::uint16_t>(arrival.entry.offset()),
                                .type = arrival.message.type,
                                .message = static_cast<std::uint16_t>(outcome_.messages),
                                .descriptor = static_cast<std::uint16_t>(index)};
        const std::size_t before = all.size();
        for (std::uint32_t at = descriptor.first_leaf; at < descriptor.first_leaf + descriptor.leaf_count;
             ++at) {
            if (const LeafIndex leaf = arrival.numbering.leaves[at]; leaf != no_leaf) {
                LeafSnapshot& snapshot = all.emplace_back(bare);
                snapshot.subject.leaf = leaf;
                snapshot.named_leaf = static_cast<std::uint16_t>(at);
            }
        }
        if (all.size() == before && bare.subject.lsp != no_lsp) {
            all.push_back(bare);
        }
    }
}

} // namespace rsvp_attr
