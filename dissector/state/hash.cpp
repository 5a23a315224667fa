#include "dissector/state/hash.h"

#include <algorithm>
#include <array>
#include <functional>
#include <random>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace rsvp_attr {

std::uint64_t keyed_hash(std::span<const std::byte> bytes) {
    // A whole random secret, since a seed alone leaves collisions that hold for every seed.
    static const auto secret = [] {
        std::array<std::uint32_t, XXH3_SECRET_SIZE_MIN / sizeof(std::uint32_t)> words{};
        std::random_device device;
        std::ranges::generate(words, std::ref(device));
        return words;
    }();
    return XXH3_64bits_withSecret(bytes.data(), bytes.size(), secret.data(), sizeof secret);
}

} // namespace rsvp_attr
