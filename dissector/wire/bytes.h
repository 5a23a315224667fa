#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>

namespace rsvp_attr {

/// RSVP's Length field has 16 bits, so no message reaches further into its datagram.
inline constexpr std::size_t max_datagram = 0xFFFF;

constexpr std::size_t round_up_to_word(std::size_t size) {
    return (size + 3) & ~std::size_t{3};
}

/// A window on a datagram that remembers where it stands in it. All packet bytes are read through this
/// class: a window never reaches past its parent, and a read past the end gives zero.
class Bytes {
public:
    constexpr Bytes() = default;
    constexpr explicit Bytes(std::span<const std::uint8_t> datagram)
        : Bytes(datagram.data(), std::min(datagram.size(), max_datagram), 0) {}

    [[nodiscard]] constexpr std::size_t size() const { return size_; }
    [[nodiscard]] constexpr bool empty() const { return size_ == 0; }
    /// The position of the first byte in the datagram.
    [[nodiscard]] constexpr std::size_t offset() const { return offset_; }
    [[nodiscard]] constexpr std::span<const std::uint8_t> span() const { return {data_, size_}; }

    [[nodiscard]] std::string_view chars() const { return {reinterpret_cast<const char*>(data_), size_}; }

    [[nodiscard]] constexpr std::uint8_t u8(std::size_t at) const { return at < size_ ? data_[at] : 0; }
    [[nodiscard]] constexpr std::uint16_t u16(std::size_t at) const {
        return at + 2 <= size_ ? static_cast<std::uint16_t>(data_[at] << 8 | data_[at + 1]) : 0;
    }
    [[nodiscard]] constexpr std::uint32_t u32(std::size_t at) const {
        if (at + 4 > size_) {
            return 0;
        }
        return std::uint32_t{data_[at]} << 24 | std::uint32_t{data_[at + 1]} << 16 |
               std::uint32_t{data_[at + 2]} << 8 | data_[at + 3];
    }

    /// Up to `count` bytes, starting at `at`.
    [[nodiscard]] constexpr Bytes sub(std::size_t at, std::size_t count) const {
        at = std::min(at, size());
        return {data_ + at, std::min(count, size() - at), offset_ + at};
    }
    [[nodiscard]] constexpr Bytes from(std::size_t at) const { return sub(at, size()); }
    /// This window, stretched to the end of `later`, which lies in the same datagram.
    [[nodiscard]] constexpr Bytes through(Bytes later) const {
        return {data_, later.offset() + later.size() - offset(), offset_};
    }
    [[nodiscard]] constexpr bool all_zero() const {
        return std::all_of(data_, data_ + size_, [](std::uint8_t byte) { return byte == 0; });
    }

    /// Whether the Internet checksum of these whole words is right. The sum is the same in either byte order.
    [[nodiscard]] bool checksum_holds() const {
        std::uint64_t sum = 0;
        for (std::size_t at = 0; at + 4 <= size_; at += 4) {
            std::uint32_t word = 0;
            std::memcpy(&word, data_ + at, sizeof word);
            sum += word;
        }
        return sum % 0xFFFF == 0;
    }

private:
    constexpr Bytes(const std::uint8_t* data, std::size_t size, std::size_t offset)
        : data_(data), size_(static_cast<std::uint32_t>(size)), offset_(static_cast<std::uint32_t>(offset)) {}

    const std::uint8_t* data_ = nullptr;
    std::uint32_t size_ = 0;
    std::uint32_t offset_ = 0;
};

} // namespace rsvp_attr
