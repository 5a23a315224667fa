#include "dissector/state/link.h"

#include "dissector/state/hash.h"

#include <bit>

namespace rsvp_attr {

void RouteSuffixes::assign(std::span<const Hop> hops) {
    struct Step {
        std::array<std::uint8_t, sizeof(std::uint64_t)> rest;
        Address address;
    };
    suffixes_.clear();
    std::uint64_t hash = 0;
    for (; !hops.empty(); hops = hops.first(hops.size() - 1)) {
        if (const Hop& hop = hops.back(); !hop.hidden()) {
            hash = keyed_hash_of(Step{std::bit_cast<decltype(Step::rest)>(hash), hop.address()});
            suffixes_.push_back(hash);
        }
    }
}

LinkId LinkId::of(const Message& message, const Address& destination) {
    const bool downstream = message.type == msg_path || message.type == msg_path_tear;
    const Bytes tlvs = message.interface_id;
    return {downstream ? message.hop : destination, message.handle,
            tlvs.empty() ? 0 : static_cast<std::uint32_t>(keyed_hash(std::as_bytes(tlvs.span()))) | 1U};
}

bool Link::upstream_of(const Link& other) const {
    // Each router adds itself to the front of the RRO, and takes itself off the front of the ERO.
    if (terms.has_rro && other.terms.has_rro) {
        return routes->recorded.proper_suffix_of(other.routes->recorded);
    }
    return first_leaf && other.first_leaf && other.routes->ahead.proper_suffix_of(routes->ahead);
}

} // namespace rsvp_attr
