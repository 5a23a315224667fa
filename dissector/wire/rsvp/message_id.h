// The identifiers of refresh reduction (RFC 2961 sections 4 and 5).
#pragma once

#include "dissector/wire/bytes.h"
#include "dissector/wire/rsvp/registry.h"

namespace rsvp_attr {

struct MessageId {
    std::uint32_t epoch = 0;
    std::uint32_t number = 0;

    /// Numbers wrap around, and say nothing across epochs (RFC 2961 section 4.5).
    [[nodiscard]] bool older_than(const MessageId& held) const {
        return epoch == held.epoch && static_cast<std::int32_t>(held.number - number) > 0;
    }
    bool operator==(const MessageId&) const = default;
};

/// A MESSAGE_ID, a NACK, or one of a Srefresh's lists.
struct IdObject {
    Bytes object;

    [[nodiscard]] std::uint8_t object_class() const { return object.u8(2); }
    [[nodiscard]] std::uint32_t epoch() const { return object.u32(4) & 0xFFFFFF; }
    /// It speaks of RecoveryPath messages, which refresh nothing (RFC 5063 section 5.1).
    [[nodiscard]] bool for_recovery() const { return (object.u8(4) & 0x02) != 0; }

    /// Calls `visit` with each id, and the bytes of its number.
    template <typename Visit>
    void each(Visit&& visit) const {
        // In a list, C-Types 2 to 5 put one or two addresses behind each number.
        constexpr std::array<std::size_t, 6> entry_sizes{0, 4, 8, 20, 12, 36};
        const std::size_t ctype = object_class() == class_message_id_list ? object.u8(3) : 1;
        const std::size_t size = ctype < entry_sizes.size() ? entry_sizes[ctype] : 0;
        for (Bytes rest = object.from(8); size != 0 && rest.size() >= size; rest = rest.from(size)) {
            visit(MessageId{epoch(), rest.u32(0)}, rest.sub(0, 4));
        }
    }
};

} // namespace rsvp_attr
