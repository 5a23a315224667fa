// The core's front door: datagrams go in, in frame order, and findings come out.
#pragma once

#include "dissector/rules/findings.h"
#include "dissector/rules/outcome.h"

namespace rsvp_attr {

class Analyzer {
public:
    explicit Analyzer(const Settings& settings = {}) : network_(settings) {}

    /// The outcome is valid until the next call.
    const Outcome& analyze(const Datagram& datagram);
    [[nodiscard]] const Network& network() const { return network_; }

private:
    void take(const Arrival& arrival);
    void count_judged();
    void take_ids(const Passage& passage);
    void repeat(KeptMessage& kept, Bytes entry, const Passage& srefresh);
    void add_mentions(const Arrival& arrival);
    void take_path(const Arrival& path);
    void take_resv(const Arrival& resv);
    void add_sub_groups(const Arrival& arrival);
    void take_tear(const Arrival& tear);
    void take_error(const Arrival& arrival);

    /// Those of the message in hand.
    std::span<Mention> mentions() { return std::span(outcome_.mentions).subspan(first_mention_); }
    /// Whether the message may be compared with others, and remembered.
    [[nodiscard]] bool follows(const Message& message) const {
        return message.whole() && network_.settings().across_packets;
    }

    Network network_;
    Outcome outcome_;
    Findings findings_{network_, outcome_.findings};
    Frame frame_ = no_frame;
    std::uint32_t datagrams_ = 0;
    std::size_t first_mention_ = 0;
    // Scratch space, reused so that a refresh allocates nothing.
    Message message_;
    Message repeated_;
    Numbering numbering_;
    PathRoutes routes_;
};

} // namespace rsvp_attr
