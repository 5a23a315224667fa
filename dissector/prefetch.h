#pragma once

#include <cstddef>

namespace rsvp_attr {

/// Asks the processor to bring the first `size` bytes of an object into its cache. Nothing is read, so the
/// object may be null or gone.
template <typename Object>
void prefetch([[maybe_unused]] const Object* object, [[maybe_unused]] std::size_t size = sizeof(Object)) {
#ifdef __GNUC__
    constexpr std::size_t cache_line = 64;
    if (const auto* first = reinterpret_cast<const char*>(object)) {
        for (std::size_t at = 0; at + alignof(Object) < size; at += cache_line) {
            __builtin_prefetch(first + at);
        }
        __builtin_prefetch(first + size - 1);
        __asm__ volatile(""); // Or GCC takes the function to have no effect, and drops its calls.
    }
#endif
}

} // namespace rsvp_attr
