#include "dissector/state/routers.h"

#include <algorithm>
#include <utility>

namespace rsvp_attr {

std::uint32_t Routers::router_of(const ScopedAddress& address) const {
    const auto found = by_address_.find(address);
    return found != by_address_.end() ? found->second : unknown;
}

std::uint32_t Routers::add(const ScopedAddress& address) {
    const auto [entry, added] = by_address_.try_emplace(address, static_cast<std::uint32_t>(routers_.size()));
    if (added) {
        routers_.push_back({address.address});
    }
    return entry->second;
}

void Routers::join(const ScopedAddress& one, const Address& other) {
    if (!one.address.known() || !other.known() || same(one, other)) {
        return;
    }
    if (by_address_.size() + 2 > limit_) {
        return limits_.reach(Limit::router_addresses, limit_);
    }
    std::uint32_t larger = add(one);
    std::uint32_t smaller = add({one.network, other});
    if (routers_[larger].size() < routers_[smaller].size()) {
        std::swap(larger, smaller);
    }
    for (const Address& address : std::exchange(routers_[smaller], {})) {
        by_address_[{one.network, address}] = larger;
        routers_[larger].push_back(address);
    }
    ++revision_;
}

bool Routers::same(const ScopedAddress& one, const Address& other) const {
    if (one.address == other) {
        return true;
    }
    const std::uint32_t router = router_of(one);
    return router != unknown && router == router_of({one.network, other});
}

std::vector<Address> Routers::addresses_of(const ScopedAddress& address) const {
    std::vector<Address> all{address.address};
    if (const std::uint32_t router = router_of(address); router != unknown) {
        std::ranges::remove_copy(routers_[router], std::back_inserter(all), address.address);
    }
    return all;
}

} // namespace rsvp_attr
