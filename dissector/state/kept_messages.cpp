#include "dissector/state/kept_messages.h"

#include <utility>

namespace rsvp_attr {

KeptMessage::KeptMessage(KeptMessages& owner, const IdKey& key, Bytes message)
    : key_(key), owner_(owner), sender_epoch_(&(owner.epochs_[key.sender] = key.id.epoch)),
      bytes_(message.span().begin(), message.span().end()),
      next_(std::exchange(owner.first_by_id_[key], this)) {
    if (next_ != nullptr) {
        next_->previous_ = this;
    }
    ++owner.revision_;
    owner.weight_ += KeptMessages::weight_of(message);
}

KeptMessage::~KeptMessage() {
    ++owner_.revision_;
    owner_.weight_ -= KeptMessages::weight_of(bytes());
    if (next_ != nullptr) {
        next_->previous_ = previous_;
    }
    if (previous_ != nullptr) {
        previous_->next_ = next_;
    } else if (next_ != nullptr) {
        owner_.first_by_id_.find(key_)->second = next_;
    } else {
        owner_.first_by_id_.erase(key_);
    }
}

std::shared_ptr<KeptMessage> KeptMessages::keep(const IdKey& key, Bytes message) {
    if (weight_ + weight_of(message) > limit_ ||
        (epochs_.size() >= limit_ && !epochs_.contains(key.sender))) {
        limits_.reach(Limit::message_ids, limit_);
        return nullptr;
    }
    unseen_.erase(key);
    return std::make_shared<KeptMessage>(*this, key, message);
}

KeptMessage* KeptMessages::find(const IdKey& key) const {
    const auto found = first_by_id_.find(key);
    return found != first_by_id_.end() ? found->second : nullptr;
}

void KeptMessages::note_epoch(const ScopedAddress& sender, std::uint32_t epoch) {
    if (const auto found = epochs_.find(sender); found != epochs_.end()) {
        found->second = epoch;
    }
}

void KeptMessages::note_nack(const IdKey& key) const {
    // New messages join at the front, so those behind a refused one have been refused too.
    for (KeptMessage* each = find(key); each != nullptr && !each->refused; each = each->next()) {
        each->refused = true;
    }
}

Time KeptMessages::note_unmatched(const IdKey& key, Time now) {
    ++unmatched_entries_;
    return unseen_.size() < limit_ || unseen_.contains(key) ? unseen_.try_emplace(key, now).first->second
                                                            : now;
}

} // namespace rsvp_attr
