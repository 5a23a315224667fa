// Senders choose the keys of every table here, so the hash is keyed by a secret that they cannot know.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <type_traits>
#include <unordered_map>
#include <vector>

namespace rsvp_attr {

std::uint64_t keyed_hash(std::span<const std::byte> bytes);

/// A type whose bytes are its value: it has no padding.
template <typename Value>
concept Plain = std::has_unique_object_representations_v<Value>;

template <Plain Value>
std::uint64_t keyed_hash_of(const Value& value) {
    return keyed_hash(std::as_bytes(std::span(&value, 1)));
}

struct KeyedHash {
    template <Plain Key>
    std::size_t operator()(const Key& key) const {
        return static_cast<std::size_t>(keyed_hash_of(key));
    }
    template <Plain Item>
    std::size_t operator()(const std::vector<Item>& key) const {
        return static_cast<std::size_t>(keyed_hash(std::as_bytes(std::span(key))));
    }
    std::size_t operator()(const std::string& key) const {
        return static_cast<std::size_t>(keyed_hash(std::as_bytes(std::span(key))));
    }
};

template <typename Key, typename Value>
using HashMap = std::unordered_map<Key, Value, KeyedHash>;

} // namespace rsvp_attr
