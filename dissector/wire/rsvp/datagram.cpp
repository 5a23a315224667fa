#include "dissector/wire/rsvp/datagram.h"

#include "dissector/wire/rsvp/objects.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

constexpr std::size_t header_size = 8;
constexpr std::size_t length_at = 6;

} // namespace

bool Payload::overruns() const {
    return std::max<std::size_t>(captured.u16(length_at), header_size) > length;
}

bool Payload::looks_like_rsvp() const {
    const std::size_t declared = captured.u16(length_at);
    const bool length_unknown = length == max_datagram;
    return captured.u8(0) >> 4 == 1 && find_named(message_names, captured.u8(1)) != nullptr &&
           declared >= header_size && declared % 4 == 0 && (declared == length || length_unknown);
}

MessageReader::MessageReader(const Payload& payload, bool check_checksums)
    : captured_(payload.captured), check_checksums_(check_checksums) {
    ends_[0] = std::clamp(payload.length, captured_.size(), max_datagram);
    done_ = ends_[0] == 0;
}

bool MessageReader::next(Message& message) {
    while (!done_) {
        const bool spoiled = at_ < spoiled_until_;
        const bool found = step(message);
        message.checksum = spoiled ? Checksum::wrong_in_bundle : message.checksum;
        while (depth_ > 0 && at_ >= ends_[depth_]) {
            --depth_;
        }
        done_ = done_ || depth_ == 0;
        if (found) {
            return true;
        }
    }
    return false;
}

/// Zero means that none was sent (RFC 2205 section 3.1.1).
bool MessageReader::checksum_fails(Bytes bytes, std::size_t length) const {
    return check_checksums_ && bytes.size() == length && bytes.u16(2) != 0 && !bytes.checksum_holds();
}

bool MessageReader::step(Message& message) {
    const std::size_t room = ends_[depth_] - at_;
    const Bytes header = captured_.sub(at_, std::min(room, header_size));
    const std::size_t declared = header.u16(length_at);
    const bool possible = declared >= header_size && declared % 4 == 0 && declared <= room;
    // With no length to trust, read as far as the container goes.
    const std::size_t length = possible ? declared : room;
    const Bytes bytes = captured_.sub(at_, length);

    if (!header.empty() && header.u8(0) >> 4 != 1) {
        return depth_ != 0 && step_over_stray(message, length);
    }

    static_cast<MessageHead&>(message) = {};
    message.bytes = bytes;
    message.type = header.u8(1);
    message.cut = bytes.size() < length;
    if (!possible && !message.cut) {
        message.damage = Damage::message_length;
        message.damaged = room < header_size ? header : header.from(length_at);
    }
    if (message.type != msg_bundle || header.size() < header_size) {
        read_objects(bytes.from(header_size), length - std::min(length, header_size), message);
        if (possible && !message.has_integrity && checksum_fails(bytes, length)) {
            message.checksum = Checksum::wrong;
        }
        at_ += length;
        done_ = message.cut;
        return true;
    }

    if (possible && bytes.u8(header_size + 2) != class_integrity && checksum_fails(bytes, length)) {
        message.checksum = Checksum::wrong;
        spoiled_until_ = std::max(spoiled_until_, at_ + length);
    }
    if (depth_ == max_bundle_depth) {
        message.damage = Damage::nested_too_deep;
        message.damaged = header;
        at_ += length;
    } else {
        ends_[++depth_] = at_ + length;
        at_ += header_size;
        message.cut = false; // The message inside that was cut will say so.
    }
    read_objects({}, 0, message);
    return !message.whole();
}

bool MessageReader::step_over_stray(Message& message, std::size_t length) {
    const std::size_t as_object = captured_.u16(at_);
    const bool object = as_object >= 4 && as_object % 4 == 0 && as_object <= ends_[depth_] - at_;
    length = object ? as_object : length;
    const Bytes bytes = captured_.sub(at_, length);
    at_ += length;

    static_cast<MessageHead&>(message) = {};
    message.bytes = bytes;
    message.type = msg_bundle;
    message.cut = done_ = bytes.size() < length;
    if (!message.cut && !(object && bytes.u8(2) == class_integrity)) { // RFC 2961 section 3.2
        message.damage = Damage::no_message;
        message.damaged = bytes;
    }
    read_objects({}, 0, message);
    return !message.whole();
}

} // namespace rsvp_attr
