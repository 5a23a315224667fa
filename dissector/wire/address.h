#pragma once

#include "dissector/wire/bytes.h"

#include <array>
#include <cstring>
#include <string>

namespace rsvp_attr {

inline constexpr std::size_t ipv4_size = 4;
inline constexpr std::size_t ipv6_size = 16;

/// An IPv4 or IPv6 address, or none.
class Address {
public:
    Address() = default;
    /// Any size but 4 or 16 gives no address.
    explicit Address(Bytes bytes) {
        if (bytes.size() == ipv4_size) {
            std::memcpy(octets_.data(), bytes.span().data(), ipv4_size);
            size_ = ipv4_size;
        } else if (bytes.size() == ipv6_size) {
            std::memcpy(octets_.data(), bytes.span().data(), ipv6_size);
            size_ = ipv6_size;
        }
    }

    /// No address, unless all of `text` is one.
    static Address from_text(std::string_view text);

    [[nodiscard]] bool known() const { return size_ != 0; }
    [[nodiscard]] Bytes bytes() const { return Bytes({octets_.data(), size_}); }
    [[nodiscard]] std::string text() const;
    bool operator==(const Address& other) const { return std::memcmp(this, &other, sizeof other) == 0; }

private:
    std::array<std::uint8_t, ipv6_size> octets_{};
    std::uint8_t size_ = 0;
};

/// Customers may use the provider's addresses, and each other's. So each pseudowire is a network of its own,
/// numbered from 1 in order of appearance.
enum class NetworkIndex : std::uint16_t {};
inline constexpr NetworkIndex provider_network{0};

/// An address with the network in which it has its meaning.
struct ScopedAddress {
    NetworkIndex network = provider_network;
    Address address{};
    std::uint8_t unused = 0; ///< Fills the padding, so that the bytes can be hashed.

    bool operator==(const ScopedAddress&) const = default;
};

} // namespace rsvp_attr
