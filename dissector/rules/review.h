// What a rule is shown when it is asked whether one of its findings is over.
#pragma once

#include "dissector/rules/catalog.h"
#include "dissector/state/arrival.h"
#include "dissector/state/network.h"

namespace rsvp_attr {

struct Review {
    const Network& network;
    const Leaf& leaf;
    const PacketInfo& now;
    bool repeated; ///< The finding has fired again since it opened, and not on a copy of the same packet.

    [[nodiscard]] Frame now_if(bool over) const { return over ? now.frame : no_frame; }
};

/// The frame that shows a finding of `rule` to be over; none if it stands, or if it never clears.
Frame shown_over(Rule rule, const Review& review);
/// Those that can clear.
RuleSet clearing_rules();

/// A finding of this rule on this leaf is over.
struct Clearing {
    Subject subject{};
    Frame frame = no_frame;
    Rule rule{};
};

} // namespace rsvp_attr
