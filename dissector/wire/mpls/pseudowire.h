// What a frame shows of the Ethernet pseudowire (RFC 4448) that carries it.
#pragma once

#include "dissector/wire/data_link.h"
#include "dissector/wire/mpls/stack.h"

namespace rsvp_attr {

struct PseudowireFrame {
    DataLinkHop provider{}; ///< Zero where it is not known.
    LabelStack labels{};    ///< Those ahead of the customer's Ethernet header.
    DataLinkHop customer{};
};

/// Either is zero if the stack has none.
struct PseudowireLabels {
    MplsLabel tunnel{};
    MplsLabel pseudowire{};

    /// The last two that are the same for every packet of a pseudowire.
    static PseudowireLabels of(LabelStack stack);
    bool operator==(const PseudowireLabels&) const = default;
};

} // namespace rsvp_attr
