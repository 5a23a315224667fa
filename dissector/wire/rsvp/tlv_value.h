// The insides of the registered TLVs other than Attribute Flags.
#pragma once

#include "dissector/wire/rsvp/tlv.h"

namespace rsvp_attr {

/// An I-SID set, or a sub-TLV of OAM Configuration, WSON Processing or RTM_SET.
struct SubTlv {
    Bytes whole;
    Bytes type_bytes;
    Bytes length_bytes;
    Bytes value;
    std::uint16_t type = 0;
};

/// Reads a TLV's value as a fixed head and the sub-TLVs after it.
class TlvValue {
public:
    explicit TlvValue(const Tlv& tlv);

    /// The OAM Type's word, RTM_SET's flags or ETLD's word; empty for other TLVs, or when it is missing.
    [[nodiscard]] Bytes head() const { return head_; }
    std::optional<SubTlv> next();
    /// What `next` has not returned. Once that has ended: the bytes that have no reading.
    [[nodiscard]] Bytes rest() const { return rest_; }

    /// Whether the value fits the layout of its type. One with no known layout does.
    static bool readable(const Tlv& tlv);

private:
    /// Every kind of sub-TLV counts its header in Length and is padded to a word.
    struct Layout {
        std::size_t type_size = 0; ///< Zero: the TLV has no sub-TLVs.
        std::size_t length_at = 0;
        std::size_t length_size = 0;
        std::size_t header = 0;
    };

    void take_head();

    Layout layout_;
    Bytes head_;
    Bytes rest_;
    bool head_missing_ = false;
};

} // namespace rsvp_attr
