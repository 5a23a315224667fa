// The link that a frame crosses, and which way, as far as its header and the capture show.
#pragma once

#include "dissector/wire/bytes.h"

#include <array>
#include <optional>
#include <type_traits>

namespace rsvp_attr {

using MacAddress = std::array<std::uint8_t, 6>;

struct DataLinkHop {
    /// What names the link.
    enum class Basis : std::uint16_t {
        addresses,
        one_interface,
        any_interface, ///< A Linux cooked header of version 1 does not say which.
    };
    /// As the capturing host sees it.
    enum class Direction : std::uint16_t { unknown, inbound, outbound };

    MacAddress from{};
    MacAddress to{};
    /// The two innermost VLAN IDs, the inner one in the low 12 bits. Zero is no VLAN.
    std::uint32_t vlans = 0;
    // These are set only where there is no pair of addresses.
    std::uint32_t capture_interface = 0;
    std::uint32_t interface_index = 0;
    Basis basis = Basis::addresses;
    Direction direction = Direction::unknown;

    /// From the Linux cooked header, of version 1 or 2, that `frame` begins with.
    static DataLinkHop cooked(Bytes frame, bool version_2);
    /// Sets `vlans` from the tags at the end of `header`, which reaches up to the payload. False if no
    /// Ethernet header with this hop's addresses stands before them.
    bool read_vlans(Bytes header);

    [[nodiscard]] DataLinkHop reversed() const;
    [[nodiscard]] bool to_group() const { return (to[0] & 1) != 0; }
    /// Whether the two may be the same hop, given that either may leave something out.
    [[nodiscard]] bool matches(const DataLinkHop& other) const;
    /// Only the parts that are equal in all hops that match.
    [[nodiscard]] DataLinkHop origin() const {
        return {.from = from,
                .capture_interface = capture_interface,
                .interface_index = interface_index,
                .basis = basis};
    }
    bool operator==(const DataLinkHop& other) const { return std::memcmp(this, &other, sizeof other) == 0; }
};
static_assert(std::has_unique_object_representations_v<DataLinkHop>);

} // namespace rsvp_attr
