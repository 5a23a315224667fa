// Tells the pseudowires of a capture apart, and finds the two directions of each.
//
// The receiving router chooses a pseudowire's label. So the two directions have different labels, and two
// routers may choose the same one. The customer's Ethernet addresses settle both questions.
#pragma once

#include "dissector/state/hash.h"
#include "dissector/state/limits.h"
#include "dissector/wire/address.h"
#include "dissector/wire/mpls/pseudowire.h"

namespace rsvp_attr {

class Pseudowires {
public:
    Pseudowires(Limits& limits, std::uint16_t limit) : limits_(limits), limit_(limit) {}

    /// Nothing at the limit.
    std::optional<NetworkIndex> network_of(const PseudowireFrame& frame);

private:
    /// One direction of a pseudowire, on one of the provider's links.
    struct Place {
        DataLinkHop provider;
        PseudowireLabels labels;
        bool operator==(const Place&) const = default;
    };
    /// One direction of a pseudowire, as two of the customer's routers use it.
    struct Use {
        Place place;
        DataLinkHop customer;
        NetworkIndex network = provider_network;
    };
    /// The customer's two addresses, the lower first.
    using Stations = std::array<MacAddress, 2>;

    /// The network that `fresh` is the other direction of, unless several fit equally well.
    static std::optional<NetworkIndex> other_direction(const Use& fresh, const std::vector<Use>& known);

    Limits& limits_;
    std::uint16_t limit_;
    std::uint16_t count_ = 0;
    std::size_t uses_ = 0;
    HashMap<Place, NetworkIndex> by_place_;
    HashMap<Stations, std::vector<Use>> by_stations_;
};

} // namespace rsvp_attr
