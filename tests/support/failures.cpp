#include "tests/support/failures.h"

#include "tests/support/pcap.h"

namespace rsvp_attr::test {
namespace {

unsigned label_on(unsigned link) {
    return 24'000 + link;
}

} // namespace

Packet hello_down(unsigned own_instance, unsigned neighbours, const Octets& more) {
    return path().between_ends().raw(
        rsvp_message(20, object(22, 1, u32(own_instance) + u32(neighbours)) + more));
}

Packet hello_up(unsigned own_instance, unsigned neighbours, const Octets& more) {
    return resv().raw(rsvp_message(20, object(22, 2, u32(own_instance) + u32(neighbours)) + more));
}

Octets restart_cap(unsigned restart_ms, unsigned recovery_ms) {
    return object(131, 1, u32(restart_ms) + u32(recovery_ms));
}

Packet unreachable(const Packet& path, const std::string& from, std::size_t quoted) {
    const bool v6 = ip(from).size() == 16;
    const Octets whole = ip_packet(path);
    const std::size_t header = whole.size() - path.message().size();
    const Octets rest = u32(0) + whole.slice(0, header + std::min(quoted, path.message().size()));
    const Octets type = v6 ? hex("0100") : hex("0302");
    return resv().as_ip(v6 ? 58 : 1, from, path.source(),
                        type + internet_checksum(type + u16(0) + rest) + rest);
}

Script signalled(const std::vector<unsigned>& links, const Tunnel& tunnel) {
    Script script;
    for (const unsigned link : links) {
        script.push_back(path(tunnel).on(link));
    }
    for (const unsigned link : std::vector<unsigned>(links.rbegin(), links.rend())) {
        script.push_back(
            resv(tunnel).on(link).from_egress({}, label_on(last_link)).with_label(label_on(link)));
    }
    return script;
}

Script ending_with(Script script, std::vector<Rule> rules) {
    script.back().gives(std::move(rules));
    return script;
}

Packet in_tunnel_on(unsigned link) {
    return traffic({label_on(link)}, link);
}

} // namespace rsvp_attr::test
