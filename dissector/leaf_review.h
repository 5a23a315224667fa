// The last step for each leaf that a packet has touched: its tunnel, its traffic, and its open findings.
#pragma once

#include "dissector/rules/findings.h"
#include "dissector/rules/outcome.h"

namespace rsvp_attr {

class LeafReview {
public:
    LeafReview(Network& network, Outcome& outcome, Findings& findings)
        : network_(network), outcome_(outcome), findings_(findings) {}

    /// Gives a leaf its tunnel, unless it has one.
    void place(LeafIndex leaf, const PacketInfo& now);
    /// Fills in the snapshot's status. Unless the packet was `followed`, it has changed nothing.
    void finish(LeafSnapshot& snapshot, const PacketInfo& now, bool followed = true);
    /// The same for a refresh of a leaf at rest, whose snapshot holds the status that it had when last
    /// judged.
    void finish_resting(LeafSnapshot& snapshot, const PacketInfo& now);

private:
    Network& network_;
    Outcome& outcome_;
    Findings& findings_;
};

} // namespace rsvp_attr
