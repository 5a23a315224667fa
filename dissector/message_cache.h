// Nearly every message repeats an earlier one byte for byte. This keeps what does not depend on when it
// comes.
#pragma once

#include "dissector/state/arrival.h"

namespace rsvp_attr {

/// A datagram of one whole Path or Resv, decoded and numbered.
struct CachedMessage {
    std::vector<std::uint8_t> bytes;
    Message message; ///< It points into `bytes`.
    Numbering numbering;
    bool passes_alone = false; ///< The rules for one message are known to find nothing in it.
};

/// Its size is fixed: a message that finds its slot taken is decoded each time.
class MessageCache {
public:
    explicit MessageCache(std::size_t slots) : slots_(slots) {}

    /// Null unless the same bytes have come before. A new entry is not yet numbered.
    CachedMessage* find(const Payload& payload, bool check_checksum);

private:
    struct Slot {
        std::unique_ptr<CachedMessage> held;
        std::uint64_t last_hash = 0;
    };

    std::vector<Slot> slots_;
};

} // namespace rsvp_attr
