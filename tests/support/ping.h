// Builds LSP pings and their replies.
#pragma once

#include "tests/support/packet.h"

namespace rsvp_attr::test {

/// A request, or with a return code a reply.
struct Echo {
    std::optional<unsigned> code{};
    unsigned depth = 1;
    unsigned reply_mode = 2;
    unsigned sequence = 1;
    unsigned sent = 0;
    Octets tlvs{};

    [[nodiscard]] Octets message() const;
    /// In UDP from the ingress, on the last link.
    [[nodiscard]] Packet under(std::vector<unsigned> labels) const;
    /// In UDP to the ingress.
    [[nodiscard]] Packet from(const std::string& source) const;
};

Octets fec_of(const Tunnel& tunnel);
/// The top one comes first.
Octets fec_stack(const Octets& fecs);

} // namespace rsvp_attr::test
