#include "dissector/wire/address.h"

#ifdef _WIN32
#include <ws2tcpip.h>
#else
#include <arpa/inet.h>
#include <sys/socket.h>
#endif

namespace rsvp_attr {

Address Address::from_text(std::string_view text) {
    const bool ipv6 = text.find(':') != std::string_view::npos;
    Address address;
    if (text.find('\0') != std::string_view::npos ||
        inet_pton(ipv6 ? AF_INET6 : AF_INET, std::string(text).c_str(), address.octets_.data()) != 1) {
        return {};
    }
    address.size_ = static_cast<std::uint8_t>(ipv6 ? ipv6_size : ipv4_size);
    return address;
}

std::string Address::text() const {
    if (!known()) {
        return "(unknown address)";
    }
    std::array<char, INET6_ADDRSTRLEN> text{};
    inet_ntop(size_ == ipv4_size ? AF_INET : AF_INET6, octets_.data(), text.data(), text.size());
    return text.data();
}

} // namespace rsvp_attr
