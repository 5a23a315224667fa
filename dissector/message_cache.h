// Nearly every message repeats an earlier one byte for byte. This keeps what does not depend on when it
// comes.
#pragma once

#include "dissector/resting.h"

#include <bit>

namespace rsvp_attr {

/// A datagram of one whole Path or Resv, decoded and numbered.
struct CachedMessage {
    /// A refresh at rest reads no further than `has_ids`.
    static constexpr std::size_t resting_part = 48;

    std::shared_ptr<RestingMessage> resting; ///< Set while it changes nothing.
    Neighbours::Directions directions{};     ///< Those that it was last heard in.
    bool has_ids = false;                    ///< Some object of it belongs to refresh reduction.
    bool passes_alone = false;               ///< The rules for one message are known to find nothing in it.
    Numbering numbering;
    std::vector<std::uint8_t> bytes;
    Message message; ///< It points into `bytes`.
};

/// It grows up to a limit. Past that, a message that finds no slot is decoded each time.
class MessageCache {
public:
    explicit MessageCache(std::size_t limit)
        : limit_(limit), slots_(std::bit_floor(std::min<std::size_t>(limit, 64))) {}

    /// Null unless the same bytes have come before. A new entry is not yet numbered. It is valid until the
    /// next call.
    CachedMessage* find(const Payload& payload, Time now, bool check_checksum);
    /// A hint that `find` will soon be asked for these bytes.
    void expect(Bytes bytes, Time now);
    /// Gives a message the places to fetch when it next comes.
    void remember(const CachedMessage& message, Time now, const Footprint& footprint);

private:
    struct Slot {
        std::uint64_t digest = 0; ///< Zero while it is free.
        Time heard{};
        std::unique_ptr<CachedMessage> held; ///< Null until the message has come twice.
        Footprint footprint;
    };

    /// Its own slot, or else one that it may take, or else null.
    Slot* slot_for(std::uint64_t digest, Time now);
    void grow(Time now);
    [[nodiscard]] bool may_hold(Bytes bytes) const;

    std::size_t limit_;
    std::vector<Slot> slots_; ///< A power of two of them, or none.
    std::size_t taken_ = 0;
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
