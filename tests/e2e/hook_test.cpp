// The ways in which RSVP reaches the plugin.
#include "tests/e2e/workbench.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

Packet wrong() {
    return resv().requesting(oob);
}

} // namespace

TEST_CASE("either protocol can be disabled alone") {
    const Workbench bench;
    const auto without = [&](const std::string& protocol) {
        return bench.fields(pcap({wrong()}), {"frame.protocols", "rsvp.msg", ".finding"},
                            {"--disable-protocol", protocol});
    };
    CHECK(without("tcp") == Table{{"eth:ethertype:ip:rsvp:rsvp_attr", "2", "flag_in_resv"}});
    CHECK(without("rsvp") == Table{{"eth:ethertype:ip:rsvp_attr", "", "flag_in_resv"}});
    CHECK(without("rsvp_attr") == Table{{"eth:ethertype:ip:rsvp", "2", ""}});
}

TEST_CASE("a message with nothing for us gets no layer") {
    const Packet hello = resv().raw(rsvp_message(20, object(22, 1, Octets(8))));
    CHECK(Workbench().fields(pcap({hello}), {"frame.protocols"}) == Table{{"eth:ethertype:ip:rsvp"}});
}

TEST_CASE("RSVP over UDP is read on its own port and through Decode As") {
    const Workbench bench;
    const std::string capture = pcap_of_ip({in_udp(wrong(), 3455), in_udp(wrong(), 40'001)});
    const Words found{"2", "flag_in_resv"};
    CHECK(bench.fields(capture, {"rsvp.msg", ".finding"}) == Table{found, {"", ""}});
    CHECK(bench.fields(capture, {"rsvp.msg", ".finding"}, {"-d", "udp.port==40001,rsvp_attr"}) ==
          Table{found, found});
    CHECK(bench.check({"--udp-port", "40001", bench.save("udp.pcap", capture)}).out == Holding{"(2 frames)"});
}

TEST_CASE("RSVP is read on the UDP ports of RFC 2205 while the plugin is enabled") {
    const Workbench bench;
    const std::string capture =
        pcap_of_ip({in_udp(wrong(), 1698), in_udp(wrong(), 1699), in_udp(wrong().raw(chars("other")), 1699)});
    const Words found{"eth:ethertype:ip:udp:rsvp:rsvp_attr", "flag_in_resv"};
    const Words left{"eth:ethertype:ip:udp:data", ""};
    CHECK(bench.fields(capture, {"frame.protocols", ".finding"}) == Table{found, found, left});
    CHECK(bench.fields(capture, {"frame.protocols", ".finding"}, {"--disable-protocol", "rsvp_attr"}) ==
          Table(3, left));
    CHECK(bench.check({"-"}, {}, capture).out == Holding{"(2 frames)"});
}

TEST_CASE("a UDP payload is RSVP only if its version and type and length all fit") {
    const Octets message = wrong().message();
    std::vector<Octets> datagrams;
    for (const unsigned port : {3455U, 1698U}) {
        for (const Octets& payload : {hex("20") + message.slice(1), hex("10 fe") + message.slice(2),
                                      message + u32(0), message.slice(0, message.size() - 4), hex("1001")}) {
            datagrams.push_back(in_udp(wrong().raw(payload), port));
        }
    }
    const Workbench bench;
    CHECK(bench.fields(pcap_of_ip(datagrams), {".finding", ".lsp"}, {"-d", "udp.port==1698,rsvp_attr"}) ==
          Table(datagrams.size(), {"", ""}));
    CHECK(bench.check({"-"}, {}, pcap_of_ip(datagrams)).err == Holding{"--udp-port"});
}

TEST_CASE("RSVP quoted by an ICMP error is not analysed") {
    const Octets quote =
        ip_packet(egress, ingress, hex("0302 0000 00000000") + ip_packet(wrong()), {.protocol = 1});
    CHECK(Workbench().fields(pcap_of_ip({quote}), {"rsvp.msg", ".finding", ".lsp"}) == Table{{"2", "", ""}});
}

TEST_CASE("a message on which RSVP's dissector throws is still judged") {
    const Table table =
        Workbench().fields(pcap({wrong().with(hex("0040 1001"))}), {".finding", "_ws.malformed"});
    CHECK(set_of(table.at(0).at(0)) == std::set<std::string>{"flag_in_resv", "malformed_message"});
    CHECK(table.at(0).at(1) == Holding{"Malformed Packet: RSVP]"});
}

TEST_CASE("fragments are judged once whole and are only truncated otherwise") {
    const Workbench bench;
    const Octets message = wrong().message();
    const std::string capture =
        pcap_of_ip({ip_packet(egress, ingress, message.slice(0, 48), {.fragment = 0x2000}),
                    ip_packet(egress, ingress, message.slice(48), {.fragment = 48 / 8})});
    CHECK(bench.fields(capture, {".finding"}, {"-2"}) == Table{{""}, {"flag_in_resv"}});
    CHECK(bench.fields(capture, {".finding"}, {"-o", "ip.defragment:FALSE"}) == Table{{"truncated"}, {""}});
}

TEST_CASE("a packet sliced by a mirror port is truncated and not malformed") {
    std::vector<Octets> sliced;
    for (const Octets& whole : {ip_packet(resv()), ip_packet(path()), in_udp(resv(), 3455),
                                ip_packet(path({.sender = "2001:db8::11", .endpoint = "2001:db8::14"}))}) {
        sliced.push_back(whole.slice(0, whole.size() - 4));
    }
    CHECK(Workbench().fields(pcap_of_ip(sliced), {".finding"}) == Table(4, {"truncated"}));
}

TEST_CASE("the plugin exports only the symbols that Wireshark loads") {
    const Run symbols = Workbench().run({program("nm"), "-D", "--defined-only", "-j", built_plugin.string()});
    CHECK(symbols.out ==
          "plugin_describe\nplugin_register\nplugin_version\nplugin_want_major\nplugin_want_minor\n");
}

} // namespace rsvp_attr::test
