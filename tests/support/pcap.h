// Wraps packets in IP and Ethernet, and writes them as a pcap file.
#pragma once

#include "tests/support/packet.h"

#include <filesystem>
#include <ostream>

namespace rsvp_attr::test {

struct IpOptions {
    unsigned protocol = 46;
    bool router_alert = false;
    unsigned fragment = 0; ///< IPv4's flags and offset.
};

Octets ip_packet(const std::string& source, const std::string& destination, const Octets& payload,
                 const IpOptions& options);
Octets ip_packet(const Packet& packet);
/// With the addresses and labels of `like`.
Octets in_ethernet(const Octets& ip, const Packet& like = path());
Octets in_udp(const Packet& packet, unsigned port);

class PcapWriter {
public:
    explicit PcapWriter(std::ostream& out);

    /// The capture loses the last `lost` bytes.
    void add_frame(const Octets& frame, double delay = 0.02, std::size_t lost = 0);
    void add(const Octets& ip);
    void add(const Packet& packet);

private:
    std::ostream& out_;
    std::int64_t microseconds_ = 1'767'225'600'000'000; // 2026-01-01
};

/// A frame of a pcapng file.
struct CapturedFrame {
    Octets bytes;
    unsigned capture_interface = 0;
    unsigned direction = 0; ///< 1 is inbound, and 2 outbound.
};

/// It has two interfaces of this link type, and its frames are 10 s apart.
std::string pcapng(unsigned link_type, const std::vector<CapturedFrame>& frames);
std::string pcap(const Script& script);
std::string pcap_of_ip(const std::vector<Octets>& ip_packets);
void write_file(const std::filesystem::path& path, std::string_view content);

} // namespace rsvp_attr::test
