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
    std::shared_ptr<RestingMessage> resting; ///< Set while it changes nothing.
    Neighbours::Directions directions{};     ///< Those that it was last heard in.
    bool passes_alone = false;               ///< The rules for one message are known to find nothing in it.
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

/// Likewise for a Srefresh: the message behind each ID of a list that has come before.
class IdListCache {
public:
    /// In the list's order, the first message with each ID, or null. It is valid until the next call.
    std::span<KeptMessage* const> find(const KeptMessages& kept, const ScopedAddress& sender,
                                       const IdObject& list);

private:
    struct Slot {
        std::vector<std::uint8_t> list;
        std::vector<KeptMessage*> messages;
        ScopedAddress sender;
        std::uint64_t revision = 0;
    };

    std::array<Slot, 128> slots_{};
};

} // namespace rsvp_attr
