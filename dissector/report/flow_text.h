// What an arrow of the Flow Graph says of its message.
#pragma once

#include "dissector/rules/outcome.h"
#include "dissector/state/network.h"

namespace rsvp_attr {

struct FlowText {
    const Message& message;
    std::span<const LeafSnapshot> snapshots; ///< This message's.
    const Network& network;
    Frame frame;

    /// `Path non-PHP "gold"`, `Resv 30500 "gold"` or `PathErr 24/5 LSP 0`. tshark shows only its start.
    [[nodiscard]] std::string label() const;
    /// `LSP 0 "gold": label 30500, non-PHP acknowledged`
    [[nodiscard]] std::string comment() const;
};

} // namespace rsvp_attr
