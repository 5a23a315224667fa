// What a rule works with: the message in hand, the network so far, and somewhere to report.
#pragma once

#include "dissector/rules/findings.h"
#include "dissector/rules/outcome.h"
#include "dissector/state/network.h"
#include "dissector/wire/rsvp/datagram.h"

#include <bitset>

namespace rsvp_attr {

class Visit {
public:
    explicit Visit(const Settings& settings) : network(settings) {}

    Network network;
    Datagram datagram;
    Message message;
    Outcome outcome;
    Findings findings{network, outcome.findings};
    PathRoutes routes; ///< Of the Path in hand; kept here so that a refresh allocates nothing.

    [[nodiscard]] Arrival arrival() const { return {datagram, message, numbering_}; }
    void begin(const Datagram& next);
    /// Numbers the LSPs and leaves that `message` names, and adds a mention for each.
    void identify();

    /// The mentions of `message`.
    std::span<Mention> mentions() { return std::span(outcome.mentions).subspan(first_mention_); }
    /// What an object of the given descriptor, standing behind the given leaf, is about.
    [[nodiscard]] Subject subject(std::uint32_t descriptor, std::uint32_t leaf = none) const;
    /// A Path keeps the ingress as its IP source, so RSVP_HOP comes first.
    [[nodiscard]] Address sender() const { return message.hop.known() ? message.hop : datagram.source; }
    /// Whether `message` may be compared with others, and remembered.
    [[nodiscard]] bool tracking() const { return message.whole() && network.settings().across_packets; }

    /// Adds a paired frame, unless it repeats the last one, and returns its index in the outcome.
    std::uint16_t add_paired_frame(std::uint32_t frame);
    [[nodiscard]] std::uint32_t slot_of(std::uint16_t pairing) const { return first_slot_ + pairing; }

    /// With no router given, the finding names the sender.
    void report(Subject about, Bytes where, Finding finding);

private:
    Numbering numbering_;
    std::size_t first_mention_ = 0;
    std::uint32_t first_slot_ = 0;
};

// Each of these applies one family of rules to `visit.message`.

void check_error(Visit& visit);
void follow_path(Visit& visit);
void follow_path_tear(Visit& visit);
void judge_answers(Visit& visit);
/// Compares `link`, which the Path in hand has just updated, with the leaf's other links.
void compare_links(Visit& visit, Subject about, const Link& link, bool first_path);

} // namespace rsvp_attr
