// Which addresses the capture shows to be one router's. No error rests on it.
#pragma once

#include "dissector/state/hash.h"
#include "dissector/state/limits.h"
#include "dissector/wire/address.h"

#include <deque>

namespace rsvp_attr {

class Routers {
public:
    Routers(Limits& limits, std::uint32_t limit) : limits_(limits), limit_(limit) {}

    void join(const ScopedAddress& one, const Address& other);
    [[nodiscard]] bool same(const ScopedAddress& one, const Address& other) const;
    /// All of that router's, this one first.
    [[nodiscard]] std::vector<Address> addresses_of(const ScopedAddress& address) const;
    /// It rises whenever two routers turn out to be one.
    [[nodiscard]] std::uint32_t revision() const { return revision_; }

private:
    static constexpr std::uint32_t unknown = 0xFFFFFFFF;

    [[nodiscard]] std::uint32_t router_of(const ScopedAddress& address) const;
    std::uint32_t add(const ScopedAddress& address);

    Limits& limits_;
    std::uint32_t limit_;
    std::uint32_t revision_ = 0;
    HashMap<ScopedAddress, std::uint32_t> by_address_;
    std::deque<std::vector<Address>> routers_;
};

} // namespace rsvp_attr
