// What the plugin shows, and what it leaves alone.
#include "tests/e2e/workbench.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {

TEST_CASE("every registered TLV is decoded into its fields") {
    const Workbench bench;
    const std::string capture = shipped("every-attribute");
    CHECK(bench.fields(capture, {".object.class", ".tlv.type", ".flags.bit", ".rro.bit", ".sub_tlv.type"}) ==
          Table{{"67,197", "4,1,1,1,2,3,6", "13,3,7,8,9,10,15", "", "2,1,33"},
                {"197", "1,5", "9,15", "7,8,10", "1,2,3"}});
    CHECK(bench.fields(capture, {".service_id.action", ".service_id.isid", ".oam.type", ".etld", ".rtm.ipv4",
                                 ".rtm.ipv6", ".rtm.node_id", ".rtm.interface_id"}) ==
          Table{{"0,1", "100,200,1000,2000", "3", "5", "", "", "", ""},
                {"", "", "", "", "192.0.2.14", "2001:db8::13", "192.0.2.12", "9"}});
    const std::string booleans =
        "(rsvp_attr.oam.cv == 1 && rsvp_attr.oam.fms == 0 && rsvp_attr.hop.required == 1) || "
        "(rsvp_attr.rro.non_php == 1 && rsvp_attr.flags.non_php == 0 && rsvp_attr.rtm.i == 1)";
    CHECK(bench.fields(capture, {".lsp"}, {"-Y", booleans}).size() == 2);
}

TEST_CASE("errors name the TLV or the bit and the wait") {
    const Script script{path().requesting(both), path_err(29, 2), path_err(30, 8),
                        notify(25, 12).after(59.96)};
    CHECK(Workbench().fields(pcap(script), {".error.code", ".error.tlv", ".error.bit", ".oob.wait"}) ==
          Table{{"", "", "", ""}, {"29", "2", "", ""}, {"30", "", "8", ""}, {"25", "", "", "60.000000000"}});
}

TEST_CASE("what stands before a fault or a cut is still decoded") {
    const Packet long_path = path().with(attributes(flags_tlv(both) + tlv(99, Octets(40))));
    const Script script{path().with(attributes(flags_tlv(oob) + hex("0002 0040 00000040"))),
                        path().requesting(non_php).with(hex("0000 0000")), Packet(long_path).cut_to(120),
                        resv().ending_in(at(egress) + echo(oob) + hex("0100 0000"))};
    CHECK(Workbench().fields(pcap(script), {".flags.bit", ".rro.bit", ".finding"}) ==
          Table{{"8", "", "malformed_tlv"},
                {"7", "", "malformed_message"},
                {"7,8", "", "truncated"},
                {"", "8", "malformed_subobject"}});
}

TEST_CASE("the tree lists the hops and links a Resv with its Path") {
    const Workbench bench;
    const std::string shown = bench.tshark(shipped("p2mp"), {"-2", "-O", "rsvp_attr"});
    for (const char* line : {"[Resv in frame: 2]", "[Path in frame: 1]", "Hop 1: 203.0.113.2, label 24001\n",
                             "Recorded route (SRRO) to 192.0.2.15: 2 hops",
                             "Hop 2: 192.0.2.15, label 0, Non-PHP behavior [egress]",
                             ".... ...1 .... .... .... .... .... .... = Non-PHP behavior: Set",
                             "[Egress label: 0 (IPv4 Explicit NULL)]"}) {
        CHECK(shown == Holding{line});
    }
    CHECK(bench.fields(shipped("p2mp"), {".leaf", ".verdict.non_php"}).at(1) ==
          Words{"192.0.2.14,192.0.2.15", "acknowledged,violated"});
    const std::string list = bench.tshark(shipped("null-label"), {});
    CHECK(list == Holding{" [null_label] RESV Message."});
    CHECK(list == Holding{" [echoes non-PHP]\n"});
    CHECK(shown == Holding{"[Router to look at: 192.0.2.15]\n"});
    CHECK(shown == Holding{"[What to check: Its implicit-null or explicit-null setting"});
}

TEST_CASE("fields highlight their own bytes") {
    const std::string pdml =
        Workbench().tshark(shipped("null-label"), {"-T", "pdml", "-Y", "frame.number == 2"});
    // The Resv's last 16 bytes are subobject 5 and the egress's label.
    CHECK(pdml == Holding{R"x(showname="Egress label: 3 (Implicit NULL)" size="4" pos="198")x"});
    CHECK(pdml == Holding{R"x(showname="Bit set: Non-PHP behavior (7)" size="1" pos="190")x"});
}

TEST_CASE("RSVP's own tree gains our reading and nothing else") {
    const Workbench bench;
    const std::string capture =
        pcap({bundle({resv().from_egress(oob, real_label)}),
              path().ero(at(egress) + hop_attributes(flags_tlv({13})) + hex("0508 0000 0180 0000"))});
    const auto tree_of_rsvp = [&](const Words& options) {
        Words lines = split(bench.tshark(capture, Words{"-O", "rsvp"} + options), '\n');
        std::erase_if(lines,
                      [](const std::string& line) { return line.starts_with("RSVP-TE LSP Attributes"); });
        return lines;
    };
    const Words stock = tree_of_rsvp({"--disable-protocol", "rsvp_attr"});
    const Words ours = tree_of_rsvp({});
    REQUIRE(ours.size() == stock.size());
    Words added;
    for (std::size_t index = 0; index < stock.size(); ++index) {
        REQUIRE(ours[index].starts_with(stock[index]));
        if (ours[index] != stock[index]) {
            added.push_back(ours[index].substr(ours[index].find_first_not_of(' ')));
        }
    }
    CHECK(added == Words{"Unknown subobject: 5 (Attributes: OOB mapping)",
                         "Unknown subobject: 35 (Hop Attributes: Loopback)"});
}

TEST_CASE("a prefix matches the address of a leaf") {
    const std::string capture = pcap({path(), path({.endpoint = "198.51.100.7"}),
                                      path({.sender = "2001:db8::11", .endpoint = "2001:db8::14"})});
    const Words filter{"-Y", "rsvp_attr.leaf.ipv4 == 192.0.2.0/24 || rsvp_attr.leaf.ipv6 == 2001:db8::/64"};
    CHECK(Workbench().fields(capture, {".leaf.ipv4", ".leaf.ipv6"}, filter) ==
          Table{{"192.0.2.14", ""}, {"", "2001:db8::14"}});
}

TEST_CASE("a Srefresh shows the LSP and the message behind each ID and a leaf shows its last error") {
    const Workbench bench;
    const std::string capture = pcap({path().with_id(8), path_err(24, 5), refresh_paths({7, 8})});
    CHECK(bench.fields(capture, {".refresh.id", ".refresh.message_in", ".lsp", ".state", ".last_error.frame"})
              .at(2) == Words{"7,8", "1", "0", "failed", "2"});
    const std::string shown = bench.tshark(capture, {"-O", "rsvp_attr"});
    CHECK(shown == Holding{"Refreshed ID: 8 (Path of LSP 0 \"to-pe2\")"});
    CHECK(shown ==
          Holding{"24/5 from 203.0.113.22 (Routing Problem: No route available toward destination)"});
}

} // namespace rsvp_attr::test
