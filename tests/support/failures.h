// The packets by which a link, rather than one LSP, shows a failure, and the pieces of a tunnel's day.
#pragma once

#include "tests/support/packet.h"

namespace rsvp_attr::test {

/// From the upstream end of a link, and from the downstream end.
Packet hello_down(unsigned own_instance = 11, unsigned neighbours = 22, const Octets& more = {});
Packet hello_up(unsigned own_instance = 22, unsigned neighbours = 11, const Octets& more = {});
Octets restart_cap(unsigned restart_ms, unsigned recovery_ms);
/// `from` answers a Path with ICMP "destination unreachable", quoting so many bytes of the RSVP message.
Packet unreachable(const Packet& path, const std::string& from, std::size_t quoted = SIZE_MAX);

/// A Path on each of these links, and then the Resvs on their way back.
Script signalled(const std::vector<unsigned>& links = {0}, const Tunnel& tunnel = {});
/// The last packet gives these findings.
Script ending_with(Script script, std::vector<Rule> rules);
/// A customer's packet under the label that `signalled` grants on a link.
Packet in_tunnel_on(unsigned link);

} // namespace rsvp_attr::test
