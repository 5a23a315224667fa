#include "dissector/wire/data_link.h"

namespace rsvp_attr {
namespace {

constexpr unsigned vlan_bits = 12;
constexpr std::uint32_t vlan_mask = 0xFFF;

/// A mirror port may add or remove a tag in one direction only, and that is always the outer one.
bool vlans_match(std::uint32_t one, std::uint32_t other) {
    const std::uint32_t fewer = std::min(one, other);
    return one == other || fewer == 0 || fewer == (std::max(one, other) & vlan_mask);
}

} // namespace

DataLinkHop DataLinkHop::cooked(Bytes frame, bool version_2) {
    // Types 0 to 2 are to this host, and type 3 is between two others.
    constexpr unsigned multicast = 2;
    constexpr unsigned outgoing = 4;
    const unsigned type = version_2 ? frame.u8(10) : frame.u16(0);
    const Direction otherwise = type == outgoing ? Direction::outbound : Direction::unknown;
    return {.interface_index = version_2 ? frame.u32(4) : 0,
            .basis = version_2 ? Basis::one_interface : Basis::any_interface,
            .direction = type <= multicast ? Direction::inbound : otherwise};
}

bool DataLinkHop::read_vlans(Bytes header) {
    constexpr std::size_t untagged_size = 14;
    constexpr std::size_t tag_size = 4;
    std::uint32_t found = 0;
    unsigned shift = 0;
    for (; header.size() >= untagged_size; header = header.sub(0, header.size() - tag_size)) {
        const Bytes last = header.from(header.size() - untagged_size);
        if (std::memcmp(last.span().data(), to.data(), to.size()) == 0 &&
            std::memcmp(last.span().data() + to.size(), from.data(), from.size()) == 0) {
            vlans = found;
            return true;
        }
        if (const std::uint16_t type = last.u16(8); type != 0x8100 && type != 0x88A8 && type != 0x9100) {
            break;
        }
        // A tag with ID 0 gives only a priority.
        if (const std::uint32_t id = last.u16(10) & vlan_mask; id != 0 && shift <= vlan_bits) {
            found |= id << shift;
            shift += vlan_bits;
        }
    }
    return false;
}

DataLinkHop DataLinkHop::reversed() const {
    DataLinkHop back = *this;
    std::swap(back.from, back.to);
    if (direction != Direction::unknown) {
        back.direction = direction == Direction::inbound ? Direction::outbound : Direction::inbound;
    }
    return back;
}

bool DataLinkHop::matches(const DataLinkHop& other) const {
    return origin() == other.origin() && (to == other.to || to_group() || other.to_group()) &&
           vlans_match(vlans, other.vlans) &&
           (direction == other.direction || direction == Direction::unknown ||
            other.direction == Direction::unknown);
}

} // namespace rsvp_attr
