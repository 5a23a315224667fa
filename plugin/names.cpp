// Where routers' names come from: Wireshark's own name resolution, or the file that rsvp-attr-check leaves.
#include "dissector/report/records.h"
#include "dissector/text/hosts_file.h"
#include "plugin/plugin.h"

#include <fstream>
#include <sstream>

namespace rsvp_attr {
namespace {

std::optional<HostsFile> names_from_command;

/// For an address with no name, Wireshark gives the address.
const char* resolved(const Address& address) {
    const std::span<const std::uint8_t> octets = address.bytes().span();
    if (octets.size() == ipv4_size) {
        std::uint32_t in_network_order = 0;
        std::memcpy(&in_network_order, octets.data(), ipv4_size);
        return get_hostname(in_network_order);
    }
    ws_in6_addr ipv6{};
    std::memcpy(&ipv6, octets.data(), ipv6_size);
    return get_hostname6(&ipv6);
}

} // namespace

std::string name_of_router(const Address& address) {
    if (names_from_command) {
        return names_from_command->name(address);
    }
    if (!gbl_resolv_flags.network_name) {
        return {};
    }
    const std::string name = resolved(address);
    return Address::from_text(name) == address ? "" : name;
}

bool take_names_from_command() {
    const std::ifstream file(names_file, std::ios::binary);
    std::ostringstream contents;
    contents << file.rdbuf();
    return names_from_command.emplace().add(contents.view()).good_lines != 0;
}

} // namespace rsvp_attr
