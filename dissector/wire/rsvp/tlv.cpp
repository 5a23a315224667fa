#include "dissector/wire/rsvp/tlv.h"

namespace rsvp_attr {

TlvList::TlvList(Bytes bytes, bool cut) : bytes_(bytes) {
    survey();
    if (unread_.empty() || cut) {
        return;
    }
    TlvList old = *this;
    old.legacy_ = true;
    old.survey();
    if (old.unread_.empty()) {
        *this = old;
    }
}

void TlvList::survey() {
    flags_ = 0;
    ragged_flags_ = {};
    unread_ = each([this](const Tlv& tlv) {
        if (tlv.type != tlv_flags) {
            return;
        }
        flags_ |= tlv.value.u32(0);
        if (tlv.value.size() % 4 != 0 && ragged_flags_.empty()) {
            ragged_flags_ = tlv.whole;
        }
    });
}

} // namespace rsvp_attr
