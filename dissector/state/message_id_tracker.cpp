#include "dissector/state/message_id_tracker.h"

#include <algorithm>

namespace rsvp_attr {

HeldId& MessageIdTracker::side_of(HeldIds& ids) const {
    const std::uint8_t type = arrival_.message.type;
    return type == msg_path || type == msg_path_tear ? ids.path : ids.resv;
}

bool MessageIdTracker::admits(const Link* link) const {
    if (link == nullptr || !link->ids) {
        return arrival_.repeated == nullptr;
    }
    const HeldId& held = side_of(*link->ids);
    if (arrival_.repeated != nullptr) {
        return held.message.get() == arrival_.repeated;
    }
    return !arrival_.message.id || !held.id || !arrival_.message.id->older_than(*held.id);
}

bool MessageIdTracker::hold(Link& link) {
    const Message& message = arrival_.message;
    if (arrival_.repeated != nullptr) {
        return true;
    }
    if (!message.id) {
        if (link.ids) {
            side_of(*link.ids) = {};
        }
        return false;
    }
    if (!link.ids) {
        link.ids = std::make_unique<HeldIds>();
    }
    HeldId& held = side_of(*link.ids);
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

void MessageIdTracker::release(Link& link) const {
    if (!link.ids) {
        return;
    }
    HeldId& held = side_of(*link.ids);
    held.id = arrival_.message.id ? arrival_.message.id : held.id;
    held.message.reset();
    link.ids->resv.message.reset();
}

} // namespace rsvp_attr
