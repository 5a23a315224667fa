#include "dissector/message_cache.h"

#include "dissector/state/hash.h"

#include <algorithm>
#include <utility>

namespace rsvp_attr {

CachedMessage* MessageCache::find(const Payload& payload, bool check_checksum) {
    constexpr std::size_t longest = 512;
    const Bytes bytes = payload.captured;
    if (slots_.empty() || bytes.size() > longest || bytes.size() != payload.length ||
        (bytes.u8(1) != msg_path && bytes.u8(1) != msg_resv)) {
        return nullptr;
    }
    const std::uint64_t hash = keyed_hash(std::as_bytes(bytes.span()));
    Slot& slot = slots_[hash % slots_.size()];
    const bool again = std::exchange(slot.last_hash, hash) == hash;
    if (slot.held && Bytes(slot.held->bytes).chars() == bytes.chars()) {
        return slot.held.get();
    }
    // Only a message that comes twice running takes the slot, so that two cannot keep evicting each other.
    if (!again) {
        return nullptr;
    }
    auto fresh = std::make_unique<CachedMessage>();
    fresh->bytes.assign(bytes.span().begin(), bytes.span().end());
    if (!MessageReader({Bytes(fresh->bytes), bytes.size()}, check_checksum).next(fresh->message) ||
        !fresh->message.whole()) {
        return nullptr;
    }
    slot.held = std::move(fresh);
    return slot.held.get();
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
