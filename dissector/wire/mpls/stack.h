// A label stack (RFC 3032 section 2.1).
#pragma once

#include "dissector/wire/bytes.h"
#include "dissector/wire/mpls/label.h"

#include <optional>

namespace rsvp_attr {

/// Labels below this have special purposes, and identify no LSP.
inline constexpr MplsLabel first_ordinary_label{16};
/// An entropy label follows it (RFC 6790 section 4.2).
inline constexpr MplsLabel entropy_indicator{7};

/// Its bytes may run on into the payload; with none, the packet has no label.
struct LabelStack {
    Bytes bytes{};

    /// The first label, from the top, that passes `test`.
    template <typename Test>
    [[nodiscard]] std::optional<MplsLabel> find(Test&& test) const {
        for (Bytes rest = bytes; rest.size() >= 4; rest = rest.from(4)) {
            if (const MplsLabel label{rest.u32(0) >> 12}; test(label)) {
                return label;
            }
            if ((rest.u8(2) & 1) != 0) {
                break;
            }
        }
        return std::nullopt;
    }
    /// Past the Explicit NULLs and Router Alert, which may stand above an LSP's label.
    [[nodiscard]] std::optional<MplsLabel> top() const {
        return find([](MplsLabel label) { return number(label) > 2; });
    }
    [[nodiscard]] std::uint32_t depth() const {
        std::uint32_t count = 0;
        static_cast<void>(find([&](MplsLabel) { return ++count == 0; }));
        return count;
    }
    [[nodiscard]] bool holds(MplsLabel wanted) const {
        return find([wanted](MplsLabel label) { return label == wanted; }).has_value();
    }
};

} // namespace rsvp_attr
