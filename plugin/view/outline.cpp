#include "plugin/view/outline.h"

namespace rsvp_attr {
namespace {

/// Routers' names can make a sentence longer than Wireshark keeps, and it would cut inside a character.
std::string_view within_one_line(std::string_view text) {
    std::size_t size = 239;
    while (size < text.size() && (static_cast<unsigned char>(text[size]) & 0xC0) == 0x80) {
        --size;
    }
    return text.substr(0, size);
}

} // namespace

void Outline::begin_frame() {
    if (items_in_frame_ != 0) {
        items_in_frame_ = 0;
        rules_in_frame_ = {};
    }
}

void Outline::begin_datagram(Detail detail) {
    detail_ = detail;
    items_.clear();
    readings_.clear();
    text_.resize(1);
    summary_ = 0;
}

Item::Text Outline::keep(std::string_view text) {
    if (text.empty()) {
        return 0;
    }
    const auto place = static_cast<Item::Text>(text_.size());
    text_.append(text).push_back('\0');
    return place;
}

Outline& Outline::push(Item item) {
    item.depth = depth_;
    added_ = ++items_in_frame_ <= max_items_per_frame || item.is_finding();
    if (added_) {
        items_.push_back(item);
    }
    if (items_in_frame_ == max_items_per_frame + 1) {
        added_ = false;
        items_.push_back({.bytes = item.bytes,
                          .label = keep("The rest of this frame is not shown: it has too many items"),
                          .field = Field::not_shown,
                          .generated = true});
    }
    return *this;
}

Outline& Outline::add(Field field, Bytes bytes) {
    added_ = false;
    return bytes.empty() ? *this : push({.bytes = bytes, .field = field});
}

Outline& Outline::derive(Field field, Bytes bytes, std::int64_t number) {
    return push({.bytes = bytes, .number = number, .field = field, .generated = true});
}

Outline& Outline::derive(Field field, Bytes bytes, std::string_view text) {
    return push({.bytes = bytes, .value = full() ? 0 : keep(text), .field = field, .generated = true});
}

Outline& Outline::derive(Field ipv4, Bytes bytes, const Address& address) {
    const auto field =
        static_cast<Field>(static_cast<int>(ipv4) + (address.bytes().size() == ipv6_size ? 1 : 0));
    added_ = false;
    return address.known() ? push({.bytes = bytes, .address = address, .field = field, .generated = true})
                           : *this;
}

Outline& Outline::finding(Rule rule, Bytes bytes, std::string_view message) {
    const bool repeat = rules_in_frame_[number(rule)]++ != 0;
    return push({.bytes = bytes,
                 .value = keep(info(rule).id),
                 .message = keep(within_one_line(message)),
                 .field = repeat ? Field::finding_repeat : Field::finding,
                 .rule = rule,
                 .generated = true});
}

} // namespace rsvp_attr
