// BGP, labelled frames and LSP ping, in real tshark.
#include "plugin/view/filters.h"
#include "tests/e2e/workbench.h"
#include "tests/support/bgp.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"
#include "tests/support/scenarios.h"

#include <algorithm>
#include <regex>
#include <sstream>

namespace rsvp_attr::test {

TEST_CASE("a labelled frame shows the LSP that had its label at the time and is no signalling") {
    const Packet carried = traffic({real_label});
    const Script script{carried, resv().on(last_link).from_egress({}, real_label),
                        carried, path_tear().on(last_link),
                        carried, resv(second_tunnel).on(last_link).from_egress({}, real_label),
                        carried, traffic({99})};
    const Workbench bench;
    const Words names{".traffic.lsp", ".traffic.resv_in", ".lsp"};
    const Words other{"", "", ""};
    const Table table = bench.fields(pcap(script), names);
    CHECK(table == Table{other,
                         {"", "", "0"},
                         {"0", "2", ""},
                         {"", "", "0"},
                         other,
                         {"", "", "1"},
                         {"1", "6", ""},
                         other});
    CHECK(bench.fields(pcap(script), names, {"-2"}) == table);
    CHECK(bench.fields(pcap(script), {"frame.protocols"}).back()[0] != Holding{"rsvp_attr"});
}

TEST_CASE("no label is learnt from a Resv that was routed or tunnelled") {
    const Packet grant = resv().on(last_link).from_egress({}, real_label);
    Octets routed = ip_packet(grant);
    --routed[8];
    for (const Octets& packet :
         {routed, ip_packet(ingress, egress, hex("0000 0800") + ip_packet(grant), {.protocol = 47})}) {
        std::ostringstream file;
        PcapWriter writer(file);
        writer.add_frame(in_ethernet(packet, grant));
        writer.add(traffic({real_label}));
        CHECK(Workbench().fields(file.str(), {".lsp", ".traffic.lsp"}) == Table{{"0", ""}, {"", ""}});
    }
}

TEST_CASE("a ping is held to the labels that it stands under and not to those of a tunnel around it") {
    const Packet probe = ping({99});
    const Octets bare = ip_packet(probe);
    const std::vector<std::pair<Octets, Words>> payloads{
        {bare, {"0", "ping_label_mismatch"}},
        {ip_packet(egress, ingress, hex("0000 0800") + bare, {.protocol = 47}), {"0", ""}},
        {u32(0) + in_ethernet(bare), {"", ""}}}; // A customer's ping names none of our LSPs.
    for (const auto& [payload, shown] : payloads) {
        std::ostringstream file;
        PcapWriter writer(file);
        writer.add(resv().on(last_link).from_egress({}, real_label));
        writer.add_frame(probe.ethernet_addresses() + u16(0x8847) + probe.label_stack() + payload, 9);
        CHECK(Workbench().fields(file.str(), {".ping.lsp", ".finding"}).at(1) == shown);
    }
}

TEST_CASE("a BGP UPDATE shows its tunnel and a Resv links to it even with TCP or BGP disabled") {
    Peering peering;
    Script script = peering.send_in_pieces(Advert{evpn}.announce(identifier_of(tree)), 50) + branch(both);
    script.push_back(peering.send(Advert{evpn}.withdraw()));
    const Table expected{{"", "", ""},
                         {"4000/7/192.0.2.11", "", ""},
                         {"", "", ""},
                         {"", "sent", "2"},
                         {"4000/7/192.0.2.11", "", ""}};
    for (const Words& options :
         {Words{"-2"}, Words{"--disable-protocol=tcp"}, Words{"--disable-protocol=bgp"}}) {
        CHECK(Workbench().fields(pcap(script), {".mapping.session", ".verdict.mapping", ".mapping_in"},
                                 options) == expected);
    }
}

TEST_CASE("Wireshark's own output is the same line for line on mixed traffic") {
    Peering web("198.51.100.80", "198.51.100.7");
    Octets get = web.send(chars("GET / HTTP/1.1\r\nHost: example.com\r\n\r\n")).message();
    get[1] = 80;
    const Packet pseudowire = traffic({real_label, 17});
    Peering split_up("198.51.100.9");
    const std::vector<Scenario> all = scenarios();
    const auto story = std::ranges::find(all, "whole-story", &Scenario::name);
    std::ostringstream file;
    PcapWriter writer(file);
    for (const Packet& packet :
         story->script + split_up.send_in_pieces(Advert{}.announce(identifier_of(tree)), 30)) {
        writer.add(packet);
        writer.add(Packet(packet).cut_to(22));
    }
    writer.add(traffic({real_label}).as_ip(6, "198.51.100.7", "198.51.100.80", get));
    writer.add_frame(pseudowire.ethernet_addresses() + u16(0x8847) + pseudowire.label_stack() + u32(0) +
                     in_ethernet(ip_packet(pseudowire), pseudowire));
    const Workbench stock;
    std::filesystem::remove(stock.sandbox().plugin());
    const auto theirs = [&](const Workbench& bench, const Words& options) {
        const std::string capture = bench.save("mixed.pcap", file.str());
        Words kept;
        bool ours = false;
        for (const std::string& line :
             split(bench.wireshark(Words{"tshark", "-nV", "-r", capture} + options), '\n')) {
            ours = line.starts_with("RSVP-TE LSP Attributes") || (ours && line.starts_with(' '));
            if (!ours) {
                kept.push_back(std::regex_replace(line, std::regex(R"(:rsvp_attr| \(Attributes: .*)"), ""));
            }
        }
        return kept;
    };
    for (const Words& options : {Words{}, Words{"-2"}, Words{"--disable-protocol=tcp"},
                                 Words{"--disable-protocol=bgp"}, Words{"--disable-protocol=mpls"}}) {
        CAPTURE(options);
        const Words expected = theirs(stock, options);
        const Words got = theirs(Workbench(), options);
        REQUIRE(got.size() == expected.size());
        for (std::size_t line = 0; line < got.size(); ++line) {
            REQUIRE(got[line] == expected[line]);
        }
    }
}

TEST_CASE("the conversation filter for a whole LSP selects its signalling and mapping and traffic") {
    Lab lab;
    lab.play(branch(both));
    const Table shown = Workbench().fields(shipped("whole-story"), {"_ws.col.Protocol"},
                                           {"-Y", story_filter(LspIndex{0}, lab.network())});
    CHECK(std::set(shown.begin(), shown.end()) == std::set<Words>{{"BGP"}, {"MPLS ECHO"}, {"RSVP"}, {"UDP"}});
    CHECK(shown.size() == 21);
}

} // namespace rsvp_attr::test
