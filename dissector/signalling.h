// Takes each RSVP message through the state and the rules.
#pragma once

#include "dissector/link_signalling.h"
#include "dissector/message_cache.h"
#include "dissector/resting.h"

namespace rsvp_attr {

class Signalling {
public:
    Signalling(Network& network, Outcome& outcome, Findings& findings, LeafReview& review,
               LinkSignalling& links)
        : network_(network), outcome_(outcome), findings_(findings), review_(review), links_(links),
          cache_(network.settings().cached_messages) {}

    void analyze(const Datagram& datagram);
    void expect(Bytes message) { cache_.expect(message, network_.totals().latest); }

private:
    CachedMessage* recognise(const Payload& payload, const PacketInfo& packet);
    void take_cached(CachedMessage& cached, const Datagram& datagram, const DataLinkHop* hop);
    /// `cached` is the message's entry, if it has one. Returns what will do for its next refresh, if it is at
    /// rest.
    std::shared_ptr<RestingMessage> take(const Arrival& arrival, CachedMessage* cached = nullptr);
    /// For one that still holds.
    void take_resting(const RestingMessage& resting, const PacketInfo& packet, Bytes entry = {});
    void follow(const Arrival& arrival);
    void take_list(const IdObject& list, const PacketInfo& srefresh);
    void take_ids(const Message& message, const PacketInfo& packet);
    void repeat(KeptMessage& kept, Bytes entry, const PacketInfo& srefresh);
    void add_snapshots(const Arrival& arrival);
    void take_path(const Arrival& path);
    void prune_sub_group(const Arrival& path);
    void take_resv(const Arrival& resv);
    void add_sub_groups(const Arrival& arrival);
    void add_notifier(const Arrival& notify);
    void take_tear(const Arrival& tear);
    void take_error(const Arrival& arrival);
    void finish_snapshot(const Arrival& arrival, LeafSnapshot& snapshot, bool refreshes);

    /// Those of the message in hand.
    std::span<LeafSnapshot> snapshots() { return std::span(outcome_.snapshots).subspan(first_snapshot_); }
    /// Whether the message may be compared with others, and remembered.
    [[nodiscard]] bool follows(const Message& message) const {
        return message.whole() && network_.settings().across_packets;
    }

    Network& network_;
    Outcome& outcome_;
    Findings& findings_;
    LeafReview& review_;
    LinkSignalling& links_;
    MessageCache cache_;
    IdListCache lists_;
    std::uint32_t datagrams_ = 0;
    std::size_t first_snapshot_ = 0;
    // Scratch space, reused so that a refresh allocates nothing.
    Message message_;
    Message repeated_;
    Numbering numbering_;
    std::vector<LeafBefore> before_;
    bool in_doubt_ = false; ///< The message in hand contradicts another, or could not be judged.
};

} // namespace rsvp_attr
