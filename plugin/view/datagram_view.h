// Everything that the plugin shows of one datagram: its tree, and its tag in the Info column.
#pragma once

#include "dissector/rules/outcome.h"
#include "dissector/state/network.h"
#include "dissector/wire/rsvp/datagram.h"
#include "plugin/view/outline.h"

namespace rsvp_attr {

struct DatagramView {
    const Payload& payload;
    const Outcome& outcome;
    const Network& network;
    Frame frame;
    Message& message; ///< Scratch space for decoding.

    /// False for such messages as an ordinary Hello, where RSVP's own tree says it all.
    [[nodiscard]] bool worth_showing() const;
    void outline(Outline& outline) const;
    /// For an ICMP error that quotes a Path.
    void outline_icmp(Outline& outline) const;
    /// Such as " [asks non-PHP]" or " [echoes non-PHP]"; it may be empty.
    [[nodiscard]] std::string request_tag() const;

    /// Such as "[null_label] ", for a packet of any protocol; it may be empty.
    [[nodiscard]] std::string finding_tag() const;
};

} // namespace rsvp_attr
