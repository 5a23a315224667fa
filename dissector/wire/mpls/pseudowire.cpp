#include "dissector/wire/mpls/pseudowire.h"

namespace rsvp_attr {

PseudowireLabels PseudowireLabels::of(LabelStack stack) {
    PseudowireLabels found;
    const std::size_t depth = stack.depth();
    for (std::size_t index = 0; index < depth; ++index) {
        const Bytes entry = stack.bytes.from(4 * index);
        const MplsLabel label{entry.u32(0) >> 12};
        // Only its TTL tells a flow label from the pseudowire's (RFC 6391 section 1.3).
        const bool flow = index + 1 == depth && entry.u8(3) <= 1 && found.pseudowire != MplsLabel{};
        if (label == entropy_indicator) {
            ++index;
        } else if (label >= first_ordinary_label && !flow) {
            found = {found.pseudowire, label};
        }
    }
    return found;
}

} // namespace rsvp_attr
