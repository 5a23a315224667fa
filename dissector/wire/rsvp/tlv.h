// Attribute TLVs (RFC 5420 section 3), as objects 197 and 67 and subobject 35 hold them.
#pragma once

#include "dissector/wire/bytes.h"
#include "dissector/wire/rsvp/registry.h"

#include <optional>

namespace rsvp_attr {

struct Tlv {
    Bytes whole; ///< With header and padding.
    Bytes value;
    Bytes padding;
    std::uint16_t type = 0;
    std::uint16_t length = 0; ///< As sent.
    bool narrow = false;      ///< Type and Length have one byte each, as RFC 8169 draws RTM_SET.
};

/// A run of TLVs. Nothing on the wire says whether Length counts the header (RFC 5420) or not (RFC 4420),
/// so the old convention is taken only when it alone fills the run exactly.
class TlvList {
public:
    TlvList() = default;
    /// A run that the capture `cut` cannot show its convention, and is read the modern way.
    TlvList(Bytes bytes, bool cut);

    [[nodiscard]] Bytes bytes() const { return bytes_; }
    [[nodiscard]] bool legacy() const { return legacy_; }
    /// The bytes from the first TLV that does not fit; empty when all do.
    [[nodiscard]] Bytes unread() const { return unread_; }
    /// The first Flags TLV that is not made of whole words; empty when there is none.
    [[nodiscard]] Bytes ragged_flags() const { return ragged_flags_; }
    /// The first words of all its Flags TLVs together.
    [[nodiscard]] FlagWord flags() const { return flags_; }
    [[nodiscard]] bool sound() const { return !bytes_.empty() && unread_.empty() && ragged_flags_.empty(); }

    /// Calls `visit` with each TLV that fits, and returns what is left.
    template <typename Visit>
    Bytes each(Visit&& visit) const { // NOLINT(modernize-use-nodiscard): most callers know unread()
        Bytes rest = bytes_;
        while (const auto tlv = read(rest)) {
            visit(*tlv);
            rest = rest.from(tlv->whole.size());
        }
        return rest;
    }

private:
    [[nodiscard]] std::optional<Tlv> read(Bytes rest) const {
        constexpr std::size_t header = 4;
        const bool narrow = rest.u8(0) == tlv_rtm_set;
        const std::uint16_t length = narrow ? rest.u8(1) : rest.u16(2);
        const std::size_t used = legacy_ && !narrow ? length + header : length;
        const std::size_t padded = round_up_to_word(used);
        if (used < header || padded > rest.size()) {
            return std::nullopt;
        }
        return Tlv{.whole = rest.sub(0, padded),
                   .value = rest.sub(header, used - header),
                   .padding = rest.sub(used, padded - used),
                   .type = narrow ? std::uint16_t{tlv_rtm_set} : rest.u16(0),
                   .length = length,
                   .narrow = narrow};
    }
    void survey();

    Bytes bytes_;
    Bytes unread_;
    Bytes ragged_flags_;
    FlagWord flags_ = 0;
    bool legacy_ = false;
};

/// Calls `visit` with the number of each set bit, ascending, until it returns false.
template <typename Visit>
void each_set_bit(Bytes flags, Visit&& visit) {
    for (std::size_t at = 0; at < flags.size(); ++at) {
        const unsigned byte = flags.u8(at);
        for (unsigned bit = 0; bit < 8 && byte != 0; ++bit) {
            if ((byte & (0x80U >> bit)) != 0 && !visit(static_cast<std::uint32_t>(at * 8 + bit))) {
                return;
            }
        }
    }
}

} // namespace rsvp_attr
