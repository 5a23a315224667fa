// The one way in which a report asks what a router is called.
#pragma once

#include "dissector/wire/address.h"

#include <functional>
#include <vector>

namespace rsvp_attr {

class Network;

/// Names are for people to read: no finding rests on one.
class RouterNames {
public:
    /// Returns any bytes at all, or nothing for an address that has no name.
    using Lookup = std::function<std::string(const Address&)>;

    /// Knows no name.
    RouterNames() = default;
    explicit RouterNames(Lookup lookup) : lookup_(std::move(lookup)) {}
    /// Those of the capture's settings. They are the provider's, so an address in a pseudowire has none: a
    /// customer may use it for another router.
    explicit RouterNames(const Network& network, NetworkIndex within = provider_network);

    /// Printable, and empty if there is none.
    [[nodiscard]] std::string name(const Address& address) const;
    /// "p2 (192.0.2.3)", or the bare address. A very long name is shortened.
    [[nodiscard]] std::string text(const Address& address) const;
    /// The text of each, but only of the first where several in a row have one name.
    [[nodiscard]] std::vector<std::string> texts(std::span<const Address> routers) const;

private:
    [[nodiscard]] std::string look_up(const Address& address) const;

    Lookup lookup_;
};

} // namespace rsvp_attr
