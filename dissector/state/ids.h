// What stands for a frame, an LSP, a leaf or a link.
#pragma once

#include "dissector/wire/number.h"

#include <compare>
#include <cstdint>

namespace rsvp_attr {

/// Wireshark's frame number, from 1.
enum class Frame : std::uint32_t {};
/// Each kind is numbered from 0, in order of appearance.
enum class LspIndex : std::uint32_t {};
enum class LeafIndex : std::uint32_t {};
enum class LinkIndex : std::uint32_t {};
enum class TunnelIndex : std::uint32_t {};
enum class AttributesIndex : std::uint32_t { empty = 0, unknown = 0xFFFFFFFF };
enum class SuspectsIndex : std::uint32_t {};
enum class NameIndex : std::uint32_t { of_lsp = 0xFFFFFFFF };

inline constexpr Frame no_frame{0};
inline constexpr LspIndex no_lsp{0xFFFFFFFF};
inline constexpr LeafIndex no_leaf{0xFFFFFFFF};
inline constexpr LinkIndex no_link{0xFFFFFFFF};
inline constexpr TunnelIndex no_tunnel{0xFFFFFFFF};
inline constexpr SuspectsIndex no_suspects{0xFFFFFFFF};

/// Lets fmt print them.
inline std::uint32_t format_as(Frame frame) {
    return number(frame);
}
inline std::uint32_t format_as(LspIndex index) {
    return number(index);
}

/// The LSP and leaf that something is about; either may be absent.
struct Subject {
    LspIndex lsp = no_lsp;
    LeafIndex leaf = no_leaf;

    auto operator<=>(const Subject&) const = default; // NOLINT(modernize-use-nullptr): Clang 14 is mistaken
};

} // namespace rsvp_attr
