#include "dissector/state/path_routes.h"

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

std::vector<Hop> RecordedRoute::hops() const {
    Route route{.object = bytes(), .unread = {}, .object_class = class_rro};
    std::vector<Hop> found;
    read_hops(route, found);
    return found;
}

} // namespace rsvp_attr
