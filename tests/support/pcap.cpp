#include "tests/support/pcap.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <sstream>

namespace rsvp_attr::test {
namespace {

template <typename Packets>
std::string file_of(const Packets& packets) {
    std::ostringstream file;
    PcapWriter writer(file);
    for (const auto& packet : packets) {
        writer.add(packet);
    }
    return file.str();
}

} // namespace

Octets ip_packet(const std::string& source, const std::string& destination, const Octets& payload,
                 const IpOptions& options) {
    const Octets ends = ip(source) + ip(destination);
    if (ends.size() == 32) {
        const Octets rest =
            (options.router_alert ? u8(options.protocol) + hex("00 0502 0001 0100") : Octets{}) + payload;
        return hex("6c000000") + u16(rest.size()) + u8(options.router_alert ? 0 : options.protocol) +
               u8(255) + ends + rest;
    }
    const Octets after_checksum = ends + (options.router_alert ? hex("9404 0000") : Octets{});
    const std::size_t header = 12 + after_checksum.size();
    const Octets before = u8(0x40 + header / 4) + u8(0xC0) + u16(header + payload.size()) + u16(0x2A) +
                          u16(options.fragment) + u8(255) + u8(options.protocol);
    return before + internet_checksum(before + after_checksum) + after_checksum + payload;
}

Octets ip_packet(const Packet& packet) {
    return ip_packet(
        packet.source(), packet.destination(), packet.message(),
        {.protocol = packet.protocol(), .router_alert = packet.protocol() == 46 && packet.goes_downstream()});
}

Octets in_ethernet(const Octets& ip, const Packet& like) {
    const Octets stack = like.label_stack();
    const unsigned ip_type = ip.front() >> 4 == 6 ? 0x86DD : 0x0800;
    const std::optional<Packet> carrier = like.carrier();
    const Octets provider =
        carrier ? carrier->ethernet_addresses() + u16(0x8847) + carrier->label_stack() + u32(0) : Octets{};
    return provider + like.ethernet_addresses() + u16(stack.empty() ? ip_type : 0x8847) + stack + ip;
}

Octets in_udp(const Packet& packet, unsigned port) {
    const Octets message = packet.message();
    return ip_packet(packet.source(), packet.destination(),
                     u16(port).times(2) + u16(message.size() + 8) + u16(0) + message, {.protocol = 17});
}

// The file is big-endian, which its magic number declares.
PcapWriter::PcapWriter(std::ostream& out) : out_(out) {
    out_ << (hex("a1b2c3d4 0002 0004 00000000 00000000") + u32(262'144) + u32(1)).str();
}

void PcapWriter::add_frame(const Octets& frame, double delay, std::size_t lost) {
    microseconds_ += std::llround(delay * 1e6);
    const auto now = static_cast<std::size_t>(microseconds_);

    out_ << (u32(now / 1'000'000) + u32(now % 1'000'000) + u32(frame.size() - lost) + u32(frame.size())).str()
         << frame.slice(0, frame.size() - lost).str();
}

void PcapWriter::add(const Octets& ip) {
    add_frame(in_ethernet(ip));
}

void PcapWriter::add(const Packet& packet) {
    const std::size_t size = packet.kept() == SIZE_MAX ? 0 : packet.message().size();
    add_frame(in_ethernet(ip_packet(packet), packet), packet.delay(), size - std::min(size, packet.kept()));
}

std::string pcapng(unsigned link_type, const std::vector<CapturedFrame>& frames) {
    const auto block = [](unsigned type, const Octets& body) {
        return u32(type) + u32(body.size() + 12) + body + u32(body.size() + 12);
    };
    Octets file = block(0x0A0D0D0A, hex("1a2b3c4d 0001 0000") + Octets(8, 0xFF)) +
                  block(1, u16(link_type) + u16(0) + u32(262'144)).times(2);
    std::size_t microseconds = 0;
    for (const CapturedFrame& frame : frames) {
        microseconds += 10'000'000;
        file += block(6, u32(frame.capture_interface) + u32(0) + u32(microseconds) +
                             u32(frame.bytes.size()).times(2) + padded(frame.bytes) +
                             old_tlv(2, u32(frame.direction)) + u32(0));
    }
    return file.str();
}

std::string pcap(const Script& script) {
    return file_of(script);
}

std::string pcap_of_ip(const std::vector<Octets>& ip_packets) {
    return file_of(ip_packets);
}

void write_file(const std::filesystem::path& path, std::string_view content) {
    std::ofstream file(path, std::ios::binary);
    file.exceptions(std::ios::failbit | std::ios::badbit);
    file << content << std::flush;
}

} // namespace rsvp_attr::test
