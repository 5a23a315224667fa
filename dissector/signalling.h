// Takes each RSVP message through the state and the rules.
#pragma once

#include "dissector/familiar.h"
#include "dissector/rules/findings.h"
#include "dissector/rules/outcome.h"

namespace rsvp_attr {

class Signalling {
public:
    Signalling(Network& network, Outcome& outcome, Findings& findings)
        : network_(network), outcome_(outcome), findings_(findings),
          familiar_(network.settings().familiar_messages) {}

    void analyze(const Datagram& datagram);

    bool makes_events = false;

private:
    Familiar* recognise(const Payload& payload, const Passage& passage);
    /// `familiar` is the message's entry, if it has one.
    void take(const Arrival& arrival, Familiar* familiar = nullptr);
    void take_ids(const Message& message, const Passage& passage);
    void repeat(KeptMessage& kept, Bytes entry, const Passage& srefresh);
    void add_mentions(const Arrival& arrival);
    void take_path(const Arrival& path);
    void take_resv(const Arrival& resv);
    void add_sub_groups(const Arrival& arrival);
    void take_tear(const Arrival& tear);
    void take_error(const Arrival& arrival);
    void take_stock(const Arrival& arrival, Mention& mention);

    /// Those of the message in hand.
    std::span<Mention> mentions() { return std::span(outcome_.mentions).subspan(first_mention_); }
    /// Whether the message may be compared with others, and remembered.
    [[nodiscard]] bool follows(const Message& message) const {
        return message.whole() && network_.settings().across_packets;
    }

    Network& network_;
    Outcome& outcome_;
    Findings& findings_;
    FamiliarMessages familiar_;
    std::uint32_t datagrams_ = 0;
    std::size_t first_mention_ = 0;
    // Scratch space, reused so that a refresh allocates nothing.
    Message message_;
    Message repeated_;
    Numbering numbering_;
};

} // namespace rsvp_attr
