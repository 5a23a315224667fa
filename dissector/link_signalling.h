// Takes what concerns a link rather than one LSP: that its ends speak at all, their Hellos, and ICMP errors.
#pragma once

#include "dissector/leaf_review.h"
#include "dissector/wire/icmp.h"

namespace rsvp_attr {

class LinkSignalling {
public:
    LinkSignalling(Network& network, Outcome& outcome, LeafReview& review)
        : network_(network), outcome_(outcome), review_(review) {}

    /// For each message, once it has been judged: a link's silence ends with it, and not before it.
    Neighbours::Directions note_message(const Message& message, const PacketInfo& packet);
    void take_hello(const Message& hello, const PacketInfo& packet);
    /// Remembers a Path that waits for its answer, since an ICMP error may quote too little to name its LSP.
    void note_waiting(const Arrival& path);
    void take_icmp(const Datagram& icmp);

private:
    struct WaitingPath {
        std::vector<std::uint8_t> bytes;
        ScopedAddress source;
        Address destination;
    };

    void add_failed(LeafIndex leaf, const Link& link, std::uint8_t type, const PacketInfo& packet);
    /// The one waiting Path that begins with what is quoted, or nothing.
    [[nodiscard]] Bytes whole_path(const QuotedRsvp& quote, NetworkIndex network) const;

    Network& network_;
    Outcome& outcome_;
    LeafReview& review_;
    std::array<WaitingPath, 256> waiting_{};
    std::size_t waiting_count_ = 0;
    Message quoted_;
};

} // namespace rsvp_attr
