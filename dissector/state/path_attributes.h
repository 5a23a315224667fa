// What a message's attribute objects hold, whatever their order. Most LSPs carry the same, so each set is
// kept once.
#pragma once

#include "dissector/state/hash.h"
#include "dissector/state/ids.h"
#include "dissector/state/limits.h"
#include "dissector/wire/rsvp/message.h"

#include <deque>

namespace rsvp_attr {

/// One thing that a transit router must forward.
struct Attribute {
    enum class Kind : std::uint8_t { object, tlv, bit, later_instance };

    Kind kind{};
    std::uint8_t object_class = 0;
    std::uint16_t tlv_type = 0;
    std::uint32_t value = 0; ///< A bit's number, or a hash of the bytes.

    auto operator<=>(const Attribute&) const = default; // NOLINT(modernize-use-nullptr): Clang 14 is mistaken
};

struct AttributeChange {
    enum class How : std::uint8_t { dropped, altered, added };

    Attribute attribute;
    How how{};
};

struct AttributeSet {
    /// Past this many in one object, bits are compared together and not listed.
    static constexpr std::size_t most_bits = 2048;

    std::vector<Attribute> all;           ///< In order.
    std::vector<std::uint32_t> requested; ///< The bits of class 197, ascending.
    std::vector<std::uint32_t> required;  ///< Those of class 67.

    [[nodiscard]] bool requires_tlv(std::uint32_t type) const;
    /// The first thing that no router may do on the way from this set to `next`. Bits 7 and 8 are left out.
    [[nodiscard]] std::optional<AttributeChange> unlawful_change_to(const AttributeSet& next) const;
};

class AttributeSets {
public:
    explicit AttributeSets(Limits& limits) : limits_(limits) { sets_.emplace_back(); }

    /// Each is `unknown` at the limit.
    AttributesIndex of_path(const Message& path);
    /// What the required Hop Attributes in a Path's explicit routes hold, as if it stood in class 67 (RFC
    /// 7570).
    AttributesIndex required_of_hops(const Message& path);
    /// A Resv's first instance is every router's to update (RFC 5420 section 4.3), so only later ones count.
    AttributesIndex of_resv(const Message& resv, std::uint32_t descriptor);

    /// Empty for `unknown`.
    const AttributeSet& operator[](AttributesIndex index) const {
        return sets_[index != AttributesIndex::unknown ? number(index) : 0];
    }

private:
    static constexpr std::uint32_t most_attributes = 8'000'000;

    void add_tlvs(const TlvList& tlvs, std::uint8_t object_class);
    AttributesIndex keep();

    Limits& limits_;
    std::deque<AttributeSet> sets_;
    std::unordered_map<std::uint64_t, AttributesIndex> by_hash_;
    std::vector<Attribute> scratch_;
    std::size_t attributes_ = 0;
};

} // namespace rsvp_attr
