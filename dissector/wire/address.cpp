#include "dissector/wire/address.h"

#ifdef _WIN32
#include <ws2tcpip.h>
#else
#include <arpa/inet.h>
#include <sys/socket.h>
#endif

namespace rsvp_attr {

std::string Address::text() const {
    if (!known()) {
        return "(unknown address)";
    }
    std::array<char, INET6_ADDRSTRLEN> text{};
    inet_ntop(size_ == ipv4_size ? AF_INET : AF_INET6, octets_.data(), text.data(), text.size());
    return text.data();
}

} // namespace rsvp_attr
