#include "dissector/state/message_id_tracker.h"

#include <algorithm>

namespace rsvp_attr {

bool MessageIdTracker::goes_downstream() const {
    return arrival_.message.type == msg_path || arrival_.message.type == msg_path_tear;
}

bool MessageIdTracker::admits(const Link* link) const {
    const HeldId* held =
        link == nullptr ? nullptr : (goes_downstream() ? link->path.held_id : link->resv.held_id).get();
    if (held == nullptr) {
        return arrival_.repeated == nullptr;
    }
    if (arrival_.repeated != nullptr) {
        return held->message.get() == arrival_.repeated;
    }
    // The order of an LSP's messages ends with its life, but for those that the tear has only just overtaken.
    const bool of_last_life = !held->message && abs(arrival_.time - held->since) > moment;
    return of_last_life || !arrival_.message.id || !held->id || !arrival_.message.id->older_than(*held->id);
}

bool MessageIdTracker::hold(SoftState& state) {
    const Message& message = arrival_.message;
    if (arrival_.repeated != nullptr) {
        return true;
    }
    if (!message.id) {
        if (state.held_id) {
            *state.held_id = {};
        }
        return false;
    }
    if (!state.held_id) {
        state.held_id = std::make_unique<HeldId>();
    }
    HeldId& held = *state.held_id;
    const bool same_id = held.id == message.id && held.message && held.message->in_force();
    if (same_id && std::ranges::equal(held.message->bytes().span(), message.bytes.span())) {
        return true;
    }
    const Frame frame = same_id ? held.message->frame : arrival_.frame;
    held = {nullptr, same_id ? held.since : arrival_.time, message.id};
    if (!message_) {
        message_ = kept_.keep({*message.id, arrival_.scoped(arrival_.sender())}, message.bytes);
        if (!message_) {
            return false;
        }
        message_->frame = frame;
        message_->source = arrival_.source;
        message_->destination = arrival_.destination;
    }
    held.message = message_;
    return same_id;
}

void MessageIdTracker::release_resv(Link& link) const {
    if (HeldId* held = link.resv.held_id.get()) {
        *held = {nullptr, arrival_.time,
                 arrival_.message.id && !goes_downstream() ? arrival_.message.id : held->id};
    }
}

void MessageIdTracker::release_both(Link& link) const {
    release_resv(link);
    if (HeldId* held = link.path.held_id.get()) {
        *held = {nullptr, arrival_.time,
                 arrival_.message.id && goes_downstream() ? arrival_.message.id : held->id};
    }
}

} // namespace rsvp_attr
