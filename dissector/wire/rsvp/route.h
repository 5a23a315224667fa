// Explicit and recorded routes (RFC 3209 sections 4.3 and 4.4), cut into hops.
#pragma once

#include "dissector/wire/address.h"
#include "dissector/wire/mpls/label.h"
#include "dissector/wire/rsvp/registry.h"

#include <optional>
#include <vector>

namespace rsvp_attr {

/// An index that points at nothing.
inline constexpr std::uint32_t none = 0xFFFFFFFF;

enum SubobjectType : std::uint8_t {
    sub_ipv4 = 1,
    sub_ipv6 = 2,
    sub_label = 3,
    sub_unnumbered = 4,
    sub_attributes = 5, ///< In a recorded route only: in an explicit one, 5 is an AS number.
    sub_hop_attributes = 35,
    sub_path_key_ipv4 = 64,
    sub_path_key_ipv6 = 65,
};

struct Subobject {
    Bytes bytes;
    std::uint8_t type = 0;

    /// What follows the first word: a label, the flag words of type 5 or the TLVs of type 35.
    [[nodiscard]] Bytes body() const { return bytes.from(4); }
    [[nodiscard]] bool upstream_label() const { return (bytes.u8(2) & 0x80) != 0; }
};

/// The contents of a LABEL object or a Label subobject.
struct Label {
    Bytes bytes{}; ///< Empty when there is no label.
    std::uint8_t ctype = 0;

    [[nodiscard]] bool present() const { return !bytes.empty(); }
    /// Wavebands and long generalized labels are not one number.
    [[nodiscard]] bool numeric() const { return bytes.size() == 4 && (ctype == 1 || ctype == 2); }
    [[nodiscard]] MplsLabel value() const { return MplsLabel{bytes.u32(0)}; }
};

/// An address or a Path Key, with the subobjects up to the next one. One router may record several.
struct Hop {
    Bytes bytes;
    Bytes address_bytes{}; ///< Empty for a Path Key.
    Bytes attributes{};    ///< Its first subobject 5, the only one that counts (RFC 5420 section 7.3.1).
    Label label{};         ///< Its first downstream label.
    bool node_id = false;
    bool loose = false;             ///< In an explicit route.
    bool protection_in_use = false; ///< In a recorded one (RFC 4090 section 4.4).
    /// A second label stands behind its attributes, so both are those of a router that recorded no address.
    bool hides_router = false;

    [[nodiscard]] bool hidden() const { return address_bytes.empty(); }
    [[nodiscard]] Address address() const { return Address(address_bytes); }
    [[nodiscard]] FlagWord flags() const { return attributes.u32(4); }
};

struct Route {
    Bytes object;
    Bytes unread; ///< From the first subobject that has an impossible length or was cut off.
    std::uint32_t first_hop = 0;
    std::uint32_t hop_count = 0;
    std::uint32_t descriptor = 0;
    std::uint32_t leaf = none;
    std::uint8_t object_class = 0;
    bool cut = false;
    bool ignored = false; ///< An earlier route takes its place (RFC 3209 section 4.4).
    bool has_attributes = false;
    bool ends_in_label = false;
    bool has_loose_hop = false;

    [[nodiscard]] bool recorded() const { return object_class == class_rro || object_class == class_srro; }
    [[nodiscard]] bool sound() const { return !cut && unread.empty(); }

    /// The subobject at the start of `rest`, if its length is possible.
    [[nodiscard]] std::optional<Subobject> read(Bytes rest) const {
        const std::size_t length = rest.u8(1);
        const auto type = static_cast<std::uint8_t>(recorded() ? rest.u8(0) : rest.u8(0) & 0x7F);
        if (length < 4 || length % 4 != 0 || length > rest.size() || !fits(type, length)) {
            return std::nullopt;
        }
        return Subobject{rest.sub(0, length), type};
    }

    /// Calls `visit` with each readable subobject in `part` of this route, and returns what is left.
    template <typename Visit>
    Bytes each(Bytes part, Visit&& visit) const { // NOLINT(modernize-use-nodiscard): most callers know unread
        while (const auto subobject = read(part)) {
            visit(*subobject);
            part = part.from(subobject->bytes.size());
        }
        return part;
    }

    [[nodiscard]] Bytes body() const { return object.from(4); }

private:
    [[nodiscard]] bool fits(std::uint8_t type, std::size_t length) const {
        switch (type) {
        case sub_ipv4:
            return length == 8;
        case sub_ipv6:
            return length == 20;
        case sub_unnumbered:
            return length == 12;
        case sub_label:
        case sub_attributes:
            return length >= 8 || !recorded();
        default:
            return true;
        }
    }
};

/// Reads `route.object`, appends its hops to `hops`, and fills in the rest of `route`.
void read_hops(Route& route, std::vector<Hop>& hops);

} // namespace rsvp_attr
