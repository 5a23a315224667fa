#pragma once

#include <type_traits>

namespace rsvp_attr {

/// The number inside a strong type.
template <typename Strong>
constexpr auto number(Strong value) {
    return static_cast<std::underlying_type_t<Strong>>(value);
}

} // namespace rsvp_attr
