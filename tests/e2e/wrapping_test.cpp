// The command dissects less than the GUI does, and must still find the same.
#include "tests/e2e/workbench.h"
#include "tests/support/bgp.h"
#include "tests/support/rule_cases.h"

#include <fmt/format.h>
#include <sys/resource.h>

#include <functional>
#include <sstream>

namespace rsvp_attr::test {
namespace {

using Wrapper = std::function<Octets(const Octets& ip)>;

Octets in_ip(unsigned protocol, const Octets& payload) {
    return ip_packet("198.51.100.1", "198.51.100.2", payload, {.protocol = protocol});
}

Octets to_port(unsigned port, const Octets& payload) {
    return in_ethernet(in_ip(17, u16(51'234) + u16(port) + u16(payload.size() + 8) + u16(0) + payload));
}

Octets under_labels(const Octets& payload) {
    return path().ethernet_addresses() + u16(0x8847) + traffic({17, 18}).label_stack() + payload;
}

/// A leaf that BGP has mapped, and whose egress gives NULL.
std::string wrapped(const Wrapper& wrap) {
    std::ostringstream file;
    PcapWriter writer(file);
    for (const Packet& packet :
         Script{Peering().send(Advert{}.announce(identifier_of(tree)))} + branch({}, implicit_null)) {
        writer.add_frame(wrap(ip_packet(packet)), 10);
    }
    return file.str();
}

} // namespace

TEST_CASE("the command finds RSVP and BGP wherever they are commonly wrapped") {
    const std::vector<std::pair<const char*, Wrapper>> wrappers{
        {"VLAN", [](const Octets& ip) { return path().ethernet_addresses() + hex("8100 0007 0800") + ip; }},
        {"labels", under_labels},
        {"pseudowire", [](const Octets& ip) { return under_labels(u32(0) + in_ethernet(ip)); }},
        {"pseudowire with no control word", [](const Octets& ip) { return under_labels(in_ethernet(ip)); }},
        {"IP in IP", [](const Octets& ip) { return in_ethernet(in_ip(4, ip)); }},
        {"GRE", [](const Octets& ip) { return in_ethernet(in_ip(47, hex("0000 0800") + ip)); }},
        {"GRE in IPv6",
         [](const Octets& ip) {
             return in_ethernet(
                 ip_packet("2001:db8::1", "2001:db8::2", hex("0000 0800") + ip, {.protocol = 47}));
         }},
        {"ERSPAN",
         [](const Octets& ip) {
             return in_ethernet(in_ip(47, hex("1000 88be 00000009 1000 0005 00000000") + in_ethernet(ip)));
         }},
        {"VXLAN", [](const Octets& ip) { return to_port(4789, hex("08000000 00002a00") + in_ethernet(ip)); }},
        {"Geneve",
         [](const Octets& ip) { return to_port(6081, hex("0000 6558 00002a00") + in_ethernet(ip)); }},
        {"TZSP", [](const Octets& ip) { return to_port(37'008, hex("01 00 0001 01") + in_ethernet(ip)); }},
        {"GRE in UDP", [](const Octets& ip) { return to_port(4754, hex("0000 0800") + ip); }},
        {"L2TP", [](const Octets& ip) { return to_port(1701, hex("0002 0001 0001 ff03 0021") + ip); }},
        {"Juniper's packet mirror", [](const Octets& ip) { return to_port(30'030, u32(1) + u32(2) + ip); }},
        {"MPLS in UDP", [](const Octets& ip) { return to_port(6635, traffic({17}).label_stack() + ip); }},
    };
    const Workbench bench;
    for (const auto& [name, wrap] : wrappers) {
        INFO(name);
        CHECK(bench.fields(wrapped(wrap), {".finding"}).at(2) == Words{"mapped_null_label"});
        CHECK(bench.check({"-"}, {}, wrapped(wrap)).out == Holding{"mapped_null_label"});
    }
}

TEST_CASE("the command reads the IP header of RSVP as Wireshark does") {
    const auto with_byte = [](std::size_t at, std::uint8_t value) {
        return [=](Octets ip) {
            ip.at(at) = value;
            return in_ethernet(ip);
        };
    };
    const std::vector<std::pair<const char*, Wrapper>> wrappers{
        {"plain", [](const Octets& ip) { return in_ethernet(ip); }},
        {"with a trailer", [](const Octets& ip) { return in_ethernet(ip) + Octets(12, 0xAB); }},
        {"longer than its frame", with_byte(2, 5)},
        {"shorter than its message", with_byte(3, 60)},
        {"shorter than its header", with_byte(3, 8)},
        {"a first fragment", with_byte(6, 0x20)},
        {"a later fragment", with_byte(7, 3)},
        {"with a header that is too short", with_byte(0, 0x44)}};
    const Workbench bench;
    for (const auto& [name, wrap] : wrappers) {
        INFO(name);
        std::ostringstream file;
        PcapWriter writer(file);
        writer.add(path({.id = 3}));
        for (const Packet& packet : branch(non_php, implicit_null) + Script{path_tear(tree)}) {
            writer.add_frame(wrap(ip_packet(packet)));
        }
        const std::string lean = bench.check({"--format=json", "-"}, {}, file.str()).out;
        CHECK(lean == Holding{"\"lsps\""});
        CHECK(lean == bench.check({"--format=json", "--unwrap-all", "-"}, {}, file.str()).out);
    }
}

TEST_CASE("the command's memory does not grow with customers' flows and addresses") {
    const Workbench bench;
    const auto peak_after = [&](unsigned customers) {
        std::ostringstream file;
        PcapWriter writer(file);
        writer.add(path());
        for (unsigned host = 0; host < customers; ++host) {
            const Octets ports = u16(443).times(2) + u16(20) + Octets(6) + hex("5002 ffff 00000000");
            const Octets ip = ip_packet(fmt::format("2001:db8:1::{:x}:{:x}", host >> 16, host & 0xFFFF),
                                        "2001:db8::2", ports, {.protocol = host % 2 == 0 ? 6U : 17U});
            writer.add_frame(host % 4 < 2 ? in_ethernet(ip) : under_labels(ip));
        }
        REQUIRE(bench.check({"-"}, {}, file.str()).out == Holding{"PASS"});
        rusage used{};
        getrusage(RUSAGE_CHILDREN, &used);
        return used.ru_maxrss;
    };
    constexpr long slack_kb =
        16'000; // The buffers for reading fill up. Kept addresses would take over twice that.
    const long few = peak_after(100);
    CHECK(peak_after(200'000) < few + slack_kb);
}

TEST_CASE("signalling wrapped in a rarer tunnel needs an option and the remedy names it") {
    const std::string in_gtp =
        wrapped([](const Octets& ip) { return to_port(2152, hex("30 ff") + u16(ip.size()) + u32(1) + ip); });
    const Workbench bench;
    CHECK(bench.check({"-"}, {}, in_gtp).out == Holding{"--unwrap-all"});
    CHECK(bench.check({"--unwrap-all", "-"}, {}, in_gtp).out == Holding{"mapped_null_label"});
}

} // namespace rsvp_attr::test
