// The Flow Graph, in tshark and as the GUI gets it.
#include "tests/e2e/workbench.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {

TEST_CASE("tshark draws the flow from hop to hop, the same in one pass and in two") {
    const Workbench bench;
    const std::string capture = pcap({asking().ero({}), path().on(1), resv().on(1), resv()});
    const Words flow{"-q", "-z", "flow,rsvp_attr,network"};
    const std::string graph = bench.tshark(capture, flow);
    for (const char* part : {"| 203.0.113.1 ", "| 203.0.113.2 ", "| 203.0.113.12 ", "Path non-PHP",
                             "[flag_modified] LSP 0 \"to-pe2\": no request\n"}) {
        CHECK(graph == Holding{part});
    }
    CHECK(graph != Holding{egress});
    CHECK(graph != Holding{"after"});
    CHECK(bench.tshark(capture, flow + Words{"-2"}) == graph);
    CHECK(bench.tshark(capture, flow + flow) == graph + graph);
    CHECK(bench.tshark(capture, {"-q", "-z", "flow,rsvp_attr,network,rsvp.resv"}) != Holding{"Path"});
}

TEST_CASE("the flow of more routers than Wireshark has columns draws no complaint") {
    Script script;
    for (unsigned router = 1; router <= 60; ++router) {
        script.push_back(path({.id = router}).from("198.51.100." + std::to_string(router)));
    }
    CHECK(Workbench().tshark(pcap(script), {"-q", "-z", "flow,rsvp_attr,network"}) ==
          Holding{"other senders"});
}

TEST_CASE("the GUI's flow graph starts afresh each time") {
    const Workbench bench;
    const std::pair<std::string, Json> load{
        "load",
        {{"file", bench.save("a.pcap", pcap({path().ero({}), resv(), path(second_tunnel).ero({})}))}}};
    const std::pair<std::string, Json> tap{"tap", {{"tap0", "seqa:rsvp_attr"}}};
    const std::vector<Json> results = bench.sharkd({load, tap, tap, load, tap});
    CHECK(results.at(1).at("/taps/0/nodes"_json_pointer) ==
          Json{"203.0.113.1", "203.0.113.2", "after 203.0.113.1"});
    CHECK(results.at(1).at("/taps/0/flows/1/n"_json_pointer) == Json{1, 0});
    CHECK(results.at(2) == results.at(1));
    CHECK(results.at(4) == results.at(1));
}

} // namespace rsvp_attr::test
