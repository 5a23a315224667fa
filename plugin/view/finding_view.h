// Outlines the findings on a packet of any protocol.
#pragma once

#include "dissector/report/hindsight.h"
#include "plugin/view/outline.h"

namespace rsvp_attr {

struct FindingView {
    Bytes datagram;
    const Network& network;
    const Hindsight& hindsight;
    Frame frame;

    void outline(Outline& outline, std::span<const Finding> findings) const;
};

} // namespace rsvp_attr
