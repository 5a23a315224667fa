// Nearly every Path and Resv only refreshes a leaf that is at rest. Once such a refresh has been judged and
// has changed nothing, the next need only note the time and say the same again.
#pragma once

#include "dissector/rules/outcome.h"

namespace rsvp_attr {

/// What can be told of a leaf before a message, to see afterwards whether the message changed anything.
struct LeafBefore {
    LeafStatus status;
    LinkIndex link = no_link; ///< None unless the message repeats what that link held.
    GrantIndex grant = no_grant;
    LinkState state = LinkState::unknown;

    static LeafBefore of(Network& network, Leaf& leaf, const Arrival& arrival);
};

/// A leaf that a resting message names.
struct Refreshed {
    Leaf* leaf; ///< Its links stay in their places for as long as its revision stands.
    Link* link;
    std::uint32_t revision;
    GrantIndex grant;
    bool gives_label;
    LeafSnapshot snapshot;
};

class RestingMessage;

/// What one refresh reads or writes. Wireshark's own work on a packet leaves little of it in the processor's
/// caches, and to fetch it one pointer after another would take longer than all the rest. It affects only
/// speed.
struct Footprint {
    const RestingMessage* message = nullptr;
    const Refreshed* refreshed = nullptr;
    const Leaf* leaf = nullptr;
    const Link* link = nullptr;
    const Tunnel* tunnel = nullptr;
    const LeafIndex* carrier = nullptr; ///< In the tunnel's list of those that are up.
    const Frame* pinged_in = nullptr;   ///< The LSP's.
    const Grant* grant = nullptr;

    void fetch() const;
};

class RestingMessage {
public:
    /// For a message that has just been judged and gave no finding and no contradiction; `before` has an
    /// entry for each of its `snapshots`. False too if time alone may change what it means.
    static bool changed_nothing(const Network& network, const Arrival& arrival,
                                std::span<const LeafBefore> before, std::span<const LeafSnapshot> snapshots);
    /// For one that changed nothing.
    RestingMessage(Network& network, const Arrival& arrival, std::span<const LeafBefore> before,
                   std::span<const LeafSnapshot> snapshots, std::span<const Event> events);

    /// Whether to judge it again would give the same. `hop` is as in an Arrival.
    [[nodiscard]] bool holds(const Network& network, const PacketInfo& packet, const DataLinkHop* hop) const;
    /// Notes the refresh, and adds its snapshots, which have yet to be given their status. `entry` is where
    /// its ID stands in a Srefresh.
    void repeat(Network& network, const PacketInfo& packet, std::uint16_t entry, Outcome& outcome) const;
    /// Of its first leaf.
    [[nodiscard]] const Footprint& footprint() const { return footprint_; }

private:
    std::vector<Refreshed> leaves_;
    std::vector<Event> events_;
    std::optional<DataLinkHop> hop_;
    Address source_;
    Address destination_;
    std::uint32_t egresses_revision_;
    bool is_path_;
    bool summarised_; ///< A Srefresh entry stands for it.
    bool p2mp_;
    Footprint footprint_;
};

} // namespace rsvp_attr
