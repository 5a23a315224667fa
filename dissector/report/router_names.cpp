#include "dissector/report/router_names.h"

#include "dissector/state/network.h"
#include "dissector/text/words.h"

namespace rsvp_attr {

RouterNames::RouterNames(const Network& network, NetworkIndex within)
    : lookup_(within == provider_network ? network.settings().name_of_router : nullptr) {}

std::string RouterNames::look_up(const Address& address) const {
    return lookup_ && address.known() ? lookup_(address) : "";
}

std::string RouterNames::name(const Address& address) const {
    return printable(look_up(address));
}

std::string RouterNames::text(const Address& address) const {
    constexpr std::size_t longest = 64;
    const std::string called = printable(look_up(address), longest);
    return called.empty() ? address.text() : called + " (" + address.text() + ")";
}

std::vector<std::string> RouterNames::texts(std::span<const Address> routers) const {
    std::vector<std::string> all;
    std::string last;
    for (const Address& each : routers) {
        std::string own = name(each);
        if (own.empty() || own != last) {
            all.push_back(text(each));
        }
        last = std::move(own);
    }
    return all;
}

} // namespace rsvp_attr
