#include "dissector/wire/rsvp/route.h"

namespace rsvp_attr {
namespace {

/// The hop that `subobject` begins, if it begins one.
std::optional<Hop> opened_by(const Subobject& subobject) {
    constexpr unsigned node_id = 0x20; // RFC 4561 section 3
    constexpr unsigned protection_in_use = 0x02;
    const Bytes bytes = subobject.bytes;
    switch (subobject.type) {
    case sub_ipv4:
    case sub_ipv6:
        return Hop{.bytes = bytes,
                   .address_bytes = bytes.sub(2, bytes.size() - 4),
                   .node_id = (bytes.u8(bytes.size() - 1) & node_id) != 0,
                   .protection_in_use = (bytes.u8(bytes.size() - 1) & protection_in_use) != 0};
    case sub_unnumbered:
        return Hop{.bytes = bytes,
                   .address_bytes = bytes.sub(4, ipv4_size),
                   .protection_in_use = (bytes.u8(2) & protection_in_use) != 0};
    case sub_path_key_ipv4:
    case sub_path_key_ipv6:
        return Hop{.bytes = bytes};
    default:
        return std::nullopt;
    }
}

void extend(Hop& hop, const Subobject& subobject) {
    hop.bytes = hop.bytes.through(subobject.bytes);
    if (subobject.type == sub_attributes && hop.attributes.empty()) {
        hop.attributes = subobject.bytes;
    } else if (subobject.type == sub_label && !subobject.upstream_label()) {
        hop.hides_router = hop.hides_router || (hop.label.present() && !hop.attributes.empty());
        hop.label = hop.label.present() ? hop.label : Label{subobject.body(), subobject.bytes.u8(3)};
    }
}

} // namespace

void read_hops(Route& route, std::vector<Hop>& hops) {
    route.first_hop = static_cast<std::uint32_t>(hops.size());
    route.unread = route.each(route.body(), [&](const Subobject& subobject) {
        if (const auto hop = opened_by(subobject)) {
            hops.push_back(*hop);
            ++route.hop_count;
            hops.back().loose = !route.recorded() && subobject.bytes.u8(0) >= 0x80;
            route.has_loose_hop = route.has_loose_hop || hops.back().loose;
        } else if (route.hop_count != 0) {
            extend(hops.back(), subobject);
        }
        if (subobject.type == sub_hop_attributes || (subobject.type == sub_attributes && route.recorded())) {
            route.has_attributes = true;
        } else {
            route.ends_in_label = subobject.type == sub_label;
        }
    });
}

} // namespace rsvp_attr
