// Tunnels and their outages in the packet tree.
#include "plugin/capture.h"
#include "plugin/view/filters.h"
#include "tests/e2e/workbench.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

/// The first transit router restarts, which only its last Hello shows.
Script ended_by_hello(unsigned tunnels) {
    const auto greeting = [](unsigned instance) {
        return resv().raw(rsvp_message(20, object(22, 1, u32(instance) + u32(0))));
    };
    Script script;
    for (unsigned id = 0; id < tunnels; ++id) {
        script.push_back(path({.id = id}).after(0.001));
        script.push_back(resv({.id = id}).after(0.001));
    }
    script.push_back(greeting(1));
    script.push_back(greeting(2).after(9));
    return script;
}

/// The frames that the command's filter for its last finding selects.
Table selected_by_last_finding(const Workbench& bench, const std::string& capture) {
    const Json report = Json::parse(bench.check({"--format", "json", bench.save("a.pcap", capture)}).out);
    const Json& finding = report.at("captures").at(0).at("findings").back();
    return bench.fields(capture, {"frame.number"},
                        {"--disable-protocol", "rsvp", "-Y", finding.at("filter").get<std::string>()});
}

} // namespace

TEST_CASE("each message bears its tunnel, its state and any outage") {
    const Workbench bench;
    const Tunnel retry{.lsp_id = 2};
    const std::string capture = pcap({path(), resv(), path(second_tunnel), path_err(2, 5).after(5),
                                      path_tear(), path(retry).after(29.96), resv(retry), resv(retry)});
    const Words names{".tunnel", ".tunnel.state", ".outage.cause", ".outage.began_in", ".outage.duration"};
    const Table one_pass = bench.fields(capture, names);
    CHECK(one_pass == Table{{"0", "pending", "", "", ""},
                            {"0", "up", "", "", ""},
                            {"1", "pending", "", "", ""},
                            {"0", "down", "preempted", "4", ""},
                            {"0", "down", "preempted", "4", ""},
                            {"0", "down", "preempted", "4", ""},
                            {"0", "up", "preempted", "4", "30.000000000"},
                            {"0", "up", "", "", ""}});
    CHECK(bench.fields(capture, names, {"-2"}) == one_pass);
    CHECK(bench.tshark(capture, {"-2", "-O", "rsvp_attr"}) == Holding{"[Ended in frame: 7 (after 30.0 s)]"});
}

TEST_CASE("the tree marks a backup, and a tunnel that runs on one") {
    const Workbench bench;
    CHECK(bench.fields(shipped("reroute"), {"frame.number", ".tunnel"}, {"-Y", "rsvp_attr.backup"}) ==
          Table{{"6", "0"}, {"7", "0"}});
    CHECK(bench.fields(pcap({path(), resv(), path_err(25, 3)}), {"frame.number"},
                       {"-Y", "rsvp_attr.tunnel.on_backup"}) == Table{{"3"}});
}

TEST_CASE("an ICMP error that refuses a Path shows its LSP and is no ping") {
    const Workbench bench;
    const std::string capture =
        pcap({path(), resv().as_ip(1, far_end(0), ingress, hex("0302 0000 00000000") + ip_packet(path()))});
    CHECK(bench.fields(capture, {".finding", ".lsp", ".tunnel.state", ".suspect.ipv4", ".ping.lsp"}).back() ==
          Words{"setup_failed", "0", "down", far_end(0), ""});
    CHECK(selected_by_last_finding(bench, capture).back() == Words{"2"});
}

TEST_CASE("a Hello shows the tunnels that it ends") {
    CHECK(Workbench()
              .fields(pcap(ended_by_hello(2)),
                      {".finding", ".finding_repeat", ".lsp", ".tunnel.state", ".outage.cause"})
              .back() ==
          Words{"tunnel_lost", "tunnel_lost", "0,1", "down,down", "neighbour_lost,neighbour_lost"});
}

TEST_CASE("a Hello that ends very many tunnels says what it leaves out, and filters still find it") {
    const Workbench bench;
    const std::string capture = pcap(ended_by_hello(600));
    const std::string shown = bench.tshark(capture, {"--disable-protocol", "rsvp", "-O", "rsvp_attr", "-Y",
                                                     "rsvp_attr.tunnel == 599 && rsvp_attr.finding"});
    CHECK(shown == Holding{"100 more like this in the same frame are not shown"});
    CHECK(shown == Holding{"100 more LSPs failed here, and are not shown"});
    CHECK(shown == Holding{"[LSP index: 499 "});
    CHECK(shown != Holding{"[LSP index: 500 "});
    CHECK(selected_by_last_finding(bench, capture).back() == Words{"1202"});
}

TEST_CASE("the conversation filter selects all the LSPs of a frame's tunnels") {
    const Script script{path(), path(second_tunnel), path({.lsp_id = 2}), path({.id = 9}),
                        bundle({path(), path(second_tunnel)})};
    Capture capture({});
    Wire wire;
    for (const Packet& packet : script) {
        capture.visit(wire.carry(packet), 0, {});
    }
    const auto selected = [&](std::uint32_t frame) {
        return Workbench().fields(pcap(script), {"frame.number"},
                                  {"-Y", tunnel_filter(capture.tunnels_in(Frame{frame}))});
    };
    CHECK(selected(3) == Table{{"1"}, {"3"}, {"5"}});
    CHECK(selected(5) == Table{{"1"}, {"2"}, {"3"}, {"5"}});
}

} // namespace rsvp_attr::test
