// Finds the messages in a datagram: one, or those of a Bundle (RFC 2961 section 3).
#pragma once

#include "dissector/wire/rsvp/message.h"

namespace rsvp_attr {

/// RFC 2961 allows no Bundle inside a Bundle, so one level would do for any lawful sender.
inline constexpr std::size_t max_bundle_depth = 8;

/// The payload of an IP or UDP packet.
struct Payload {
    Bytes captured;
    std::size_t length = 0; ///< On the wire; more than was captured if the capture cut it.

    /// Whether its RSVP header is missing or claims more bytes than `length`.
    [[nodiscard]] bool overruns() const;
    /// Whether its version, type and length all fit. Any program may use a UDP port, so there this is the
    /// only sign of RSVP.
    [[nodiscard]] bool looks_like_rsvp() const;
};

/// Yields each RSVP version 1 message in turn. A Bundle is yielded itself only to carry a fault or a cut.
class MessageReader {
public:
    explicit MessageReader(const Payload& payload, bool check_checksums = false);

    /// Decodes the next message into `message`; false when there is none.
    bool next(Message& message);

private:
    /// Opens a Bundle, or decodes the message at `at_`; true if `message` now holds something to yield.
    bool step(Message& message);
    /// Likewise, for what stands in a Bundle and is no message. `length` is what it would have as one.
    bool step_over_stray(Message& message, std::size_t length);

    /// `bytes` is a message or Bundle, and `length` what its header says.
    [[nodiscard]] bool checksum_fails(Bytes bytes, std::size_t length) const;

    Bytes captured_;
    std::size_t at_ = 0;
    std::size_t depth_ = 0;
    std::array<std::size_t, max_bundle_depth + 1> ends_{}; ///< Of the datagram, then of each open Bundle.
    std::size_t spoiled_until_ = 0;                        ///< The end of a Bundle whose checksum is wrong.
    bool check_checksums_;
    bool done_ = false;
};

} // namespace rsvp_attr
