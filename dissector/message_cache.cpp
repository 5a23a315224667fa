#include "dissector/message_cache.h"

#include "dissector/prefetch.h"
#include "dissector/state/hash.h"

#include <algorithm>
#include <utility>

namespace rsvp_attr {
namespace {

std::uint64_t digest_of(Bytes bytes) {
    return keyed_hash(std::as_bytes(bytes.span()));
}

/// Null unless the bytes are one whole message. It may list no IDs, since to look their messages up could
/// evict it.
std::unique_ptr<CachedMessage> decoded(Bytes bytes, bool check_checksum) {
    auto fresh = std::make_unique<CachedMessage>();
    fresh->bytes.assign(bytes.span().begin(), bytes.span().end());
    Message& message = fresh->message;
    if (!MessageReader({Bytes(fresh->bytes), bytes.size()}, check_checksum).next(message) ||
        !message.whole() || !message.id_lists.empty()) {
        return nullptr;
    }
    fresh->has_ids = message.id || !message.nacks.empty();
    return fresh;
}

} // namespace

MessageCache::Slot* MessageCache::slot_for(std::uint64_t digest, Time now) {
    constexpr std::size_t choices = 8;
    Slot* spare = nullptr;
    for (std::size_t step = 0; step < choices; ++step) {
        Slot& slot = slots_[(digest + step) & (slots_.size() - 1)];
        prefetch(&slot);
        if (slot.digest == digest || slot.digest == 0) {
            return &slot;
        }
        // Only a message that is no longer refreshed gives way, so that two cannot keep evicting each other.
        if (spare == nullptr && abs(now - slot.heard) > SoftState().lifetime()) {
            spare = &slot;
        }
    }
    return spare;
}

void MessageCache::grow(Time now) {
    taken_ = 0;
    for (Slot& old : std::exchange(slots_, std::vector<Slot>(slots_.size() * 2))) {
        if (Slot* slot = old.digest != 0 ? slot_for(old.digest, now) : nullptr) {
            *slot = std::move(old);
            ++taken_;
        }
    }
}

bool MessageCache::may_hold(Bytes bytes) const {
    constexpr std::size_t longest = 512;
    return !slots_.empty() && bytes.size() <= longest && (bytes.u8(1) == msg_path || bytes.u8(1) == msg_resv);
}

void MessageCache::expect(Bytes bytes, Time now) {
    if (const Slot* slot = may_hold(bytes) ? slot_for(digest_of(bytes), now) : nullptr) {
        prefetch(slot->held.get(), CachedMessage::resting_part);
        slot->footprint.fetch();
    }
}

void MessageCache::remember(const CachedMessage& message, Time now, const Footprint& footprint) {
    if (Slot* slot = slot_for(digest_of(Bytes(message.bytes)), now)) {
        slot->footprint = footprint;
    }
}

CachedMessage* MessageCache::find(const Payload& payload, Time now, bool check_checksum) {
    const Bytes bytes = payload.captured;
    if (!may_hold(bytes) || bytes.size() != payload.length) {
        return nullptr;
    }
    const std::uint64_t digest = digest_of(bytes);
    Slot* slot = slot_for(digest, now);
    if (slot != nullptr && slot->digest == digest) {
        slot->heard = now;
        if (!slot->held) {
            slot->held = decoded(bytes, check_checksum);
        }
        return slot->held.get();
    }
    if (slot != nullptr) {
        taken_ += slot->digest == 0 ? 1 : 0;
        *slot = {digest, now, nullptr, {}};
    }
    if (taken_ * 3 > slots_.size() && slots_.size() * 2 <= limit_) {
        grow(now);
    }
    return nullptr;
}

std::span<KeptMessage* const> IdListCache::find(const KeptMessages& kept, const ScopedAddress& sender,
                                                const IdObject& list) {
    const std::span<const std::uint8_t> bytes = list.object.span();
    Slot& slot = slots_[(keyed_hash(std::as_bytes(bytes)) ^ keyed_hash_of(sender)) % slots_.size()];
    if (slot.revision != kept.revision() || slot.sender != sender || !std::ranges::equal(slot.list, bytes)) {
        slot.list.assign(bytes.begin(), bytes.end());
        slot.sender = sender;
        slot.revision = kept.revision();
        slot.messages.clear();
        list.each([&](MessageId id, Bytes) { slot.messages.push_back(kept.find({id, sender})); });
    }
    return slot.messages;
}

} // namespace rsvp_attr
