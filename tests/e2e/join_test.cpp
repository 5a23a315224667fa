// BGP, labelled frames and LSP ping, in real tshark.
#include "tests/e2e/workbench.h"
#include "tests/support/bgp.h"
#include "tests/support/rule_cases.h"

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

} // namespace rsvp_attr::test
