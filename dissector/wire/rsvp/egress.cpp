#include "dissector/wire/rsvp/egress.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

/// RFC 4561 section 3 lets a router record its node-id and an interface address, in either order.
bool may_be_one_router(const Hop& first, const Hop& second) {
    const bool labels_differ = first.label.present() && second.label.present() &&
                               !std::ranges::equal(first.label.bytes.span(), second.label.bytes.span());
    return !first.hidden() && first.node_id != second.node_id && !labels_differ;
}

} // namespace

Label Egress::label() const {
    const auto hop = std::ranges::find_if(hops, [](const Hop& each) { return each.label.present(); });
    return hop != hops.end() ? hop->label : Label{};
}

FlagWord reported_flags(std::span<const Hop> hops) {
    FlagWord flags = 0;
    for (const Hop& hop : hops) {
        flags |= hop.flags();
    }
    return flags;
}

std::optional<Egress> find_egress(std::span<const Hop> route, const Address& leaf) {
    if (route.empty() || route.back().hidden() ||
        (route.back().hides_router && route.back().address() != leaf)) {
        return std::nullopt;
    }
    const std::size_t last = route.size() - 1;
    std::size_t first = 0;
    while (first < last && route[first].address() != leaf) {
        ++first;
    }
    const bool joined = first == last && last > 0 && may_be_one_router(route[last - 1], route[last]);
    first -= joined ? 1 : 0;
    return Egress{route.first(first), route.subspan(first), joined};
}

void each_router(std::span<const Hop> route, const std::function<void(std::span<const Hop>)>& visit) {
    while (!route.empty()) {
        const std::size_t size =
            route.size() > 1 && !route[1].hidden() && may_be_one_router(route[0], route[1]) ? 2 : 1;
        visit(route.first(size));
        route = route.subspan(size);
    }
}

} // namespace rsvp_attr
