#include "dissector/wire/rsvp/tlv_value.h"

namespace rsvp_attr {
namespace {

std::uint16_t number(Bytes bytes) {
    return bytes.size() == 1 ? bytes.u8(0) : bytes.u16(0);
}

} // namespace

TlvValue::TlvValue(const Tlv& tlv) : rest_(tlv.value) {
    switch (tlv.type) {
    case tlv_service_id: // RFC 6060 section 4.5
        layout_ = {.type_size = 1, .length_at = 2, .length_size = 2, .header = 4};
        break;
    case tlv_oam: // RFC 7260 section 4.2
        layout_ = {.type_size = 2, .length_at = 2, .length_size = 2, .header = 4};
        take_head();
        break;
    case tlv_wson: // RFC 7689 section 4.2
        layout_ = {.type_size = 1, .length_at = 1, .length_size = 1, .header = 2};
        break;
    case tlv_rtm_set: // RFC 8169 section 4.4.1
        layout_ = {.type_size = 1, .length_at = 1, .length_size = 1, .header = 4};
        if (tlv.narrow) {
            head_ = tlv.whole.sub(2, 2);
        } else if (!rest_.empty() && rest_.u8(1) == 0) {
            // No RFC places the flags behind an RFC 5420 header. A word that is no sub-TLV must be them.
            take_head();
        }
        break;
    case tlv_etld: // RFC 8577 section 9.7
        take_head();
        break;
    default:
        break;
    }
}

void TlvValue::take_head() {
    head_missing_ = rest_.size() < 4;
    if (!head_missing_) {
        head_ = rest_.sub(0, 4);
        rest_ = rest_.from(4);
    }
}

std::optional<SubTlv> TlvValue::next() {
    const Bytes length_bytes = rest_.sub(layout_.length_at, layout_.length_size);
    const std::size_t length = number(length_bytes);
    if (layout_.type_size == 0 || rest_.size() < layout_.header || length < layout_.header ||
        length > rest_.size()) {
        return std::nullopt;
    }
    const Bytes type_bytes = rest_.sub(0, layout_.type_size);
    const SubTlv sub{.whole = rest_.sub(0, round_up_to_word(length)),
                     .type_bytes = type_bytes,
                     .length_bytes = length_bytes,
                     .value = rest_.sub(layout_.header, length - layout_.header),
                     .type = number(type_bytes)};
    rest_ = rest_.from(sub.whole.size());
    return sub;
}

bool TlvValue::readable(const Tlv& tlv) {
    TlvValue value(tlv);
    while (value.next()) {
    }
    return !value.head_missing_ && (value.layout_.type_size == 0 || value.rest_.empty());
}

} // namespace rsvp_attr
