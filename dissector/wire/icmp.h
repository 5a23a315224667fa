// The packet that an ICMP or ICMPv6 "destination unreachable" quotes (RFC 792, RFC 4443 section 3.1).
#pragma once

#include "dissector/wire/rsvp/datagram.h"

namespace rsvp_attr {

/// Whether these bytes begin that message.
constexpr bool is_unreachable(Bytes icmp, bool v6) {
    return icmp.size() >= 8 && icmp.u8(0) == (v6 ? 1 : 3);
}

struct QuotedRsvp {
    Address source;
    Address destination;
    Payload payload; ///< A router need quote no more than its first 8 bytes.

    /// Nothing unless `icmp` is that message and quotes the start of an RSVP datagram.
    static std::optional<QuotedRsvp> read(Bytes icmp, bool v6);
};

} // namespace rsvp_attr
