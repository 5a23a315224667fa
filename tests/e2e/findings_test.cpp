// The same findings, however Wireshark goes through the frames.
#include "tests/e2e/workbench.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"
#include "tests/support/scenarios.h"

namespace rsvp_attr::test {
namespace {

void check_in_tshark(const Workbench& bench, const std::string& capture, const Script& script,
                     bool of_tunnels = true) {
    const Words names{".finding", "_ws.expert.message", ".verdict.non_php", ".egress.label", ".path_in"};
    const Table one_pass = bench.fields(capture, names);
    REQUIRE(one_pass.size() == script.size());
    for (std::size_t index = 0; index < script.size(); ++index) {
        INFO("frame " << index + 1);
        CHECK(tunnel_rules_if(of_tunnels, set_of(one_pass[index][0])) == ids_of(script[index].expected()));
    }
    CHECK(bench.fields(capture, names, {"-2"}) == one_pass);
}

/// The lines of the plugin's tree that sharkd marks as expert messages.
void collect_messages(const Json& nodes, Words& messages) {
    for (const Json& node : nodes) {
        if (node.value("f", "").starts_with("rsvp_attr.finding.")) {
            messages.push_back(node.at("l"));
        }
        collect_messages(node.value("n", Json::array()), messages);
    }
}

} // namespace

TEST_CASE("each rule fires in tshark with one pass and with two") {
    const Workbench bench;
    std::set<Rule> done;
    for (const RuleCase& each : rule_cases()) {
        if (each.fires && done.insert(each.rule).second) {
            INFO(info(each.rule).id << ": " << each.situation);
            check_in_tshark(bench, pcap(each.script), each.script, each.is_of_tunnels());
        }
    }
    CHECK(done.size() == rule_count - 1); // Only the command gives clock_offset.
}

TEST_CASE("each shipped capture gives its findings in tshark with one pass and with two") {
    const Workbench bench;
    for (const Scenario& scenario : scenarios()) {
        INFO(scenario.name);
        check_in_tshark(bench, shipped(scenario.name), scenario.script);
    }
}

TEST_CASE("expert items have their severity and their text even when no tree is built") {
    const Workbench bench;
    const std::string all = bench.tshark(shipped("network"), {"-q", "-z", "expert"});
    CHECK(all == Holding{"Errors (2)"});
    CHECK(all == Holding{"Warns (2)"});
    CHECK(all == Holding{"Notes (1)"});
    CHECK(all == Holding{"Egress 192.0.2.15 acknowledged non-PHP for \"silver\""});
    CHECK(bench.fields(shipped("network"), {".lsp"}, {"-Y", "rsvp_attr.finding.flag_modified"}) ==
          Table{{"2"}});
}

TEST_CASE("frames opened out of order and after a reload give the findings of one pass") {
    const Workbench bench;
    const Table one_pass = bench.fields(shipped("network"), {"_ws.expert.message"});
    const std::string other = bench.save("other.pcap", shipped("echo-omitted"));
    const std::string file = bench.save("network.pcap", shipped("network"));
    const std::vector<std::size_t> clicks{14, 4, 8, 1, 13, 6, 4, 2, 12, 3, 11, 5, 10, 7, 9, 14};
    std::vector<std::pair<std::string, Json>> requests{{"load", {{"file", other}}}};
    for (int opening = 0; opening < 2; ++opening) {
        requests.emplace_back("load", Json{{"file", file}});
        for (const std::size_t frame : clicks) {
            requests.emplace_back("frame", Json{{"frame", frame}, {"proto", true}});
        }
    }
    const std::vector<Json> results = bench.sharkd(requests);
    for (std::size_t index = 0; index < requests.size(); ++index) {
        if (requests[index].first == "frame") {
            Words messages;
            collect_messages(results[index].at("tree"), messages);
            const std::string& expected =
                one_pass.at(requests[index].second.at("frame").get<std::size_t>() - 1)[0];
            CHECK(messages == (expected.empty() ? Words{} : Words{expected}));
        }
    }
}

TEST_CASE("preferences switch the analysis off and set the limits") {
    const Workbench bench;
    const auto findings = [&](const std::string& capture, const std::string& preference) {
        return bench.fields(shipped(capture), {".finding"},
                            {"-Y", "rsvp_attr.finding", "-o", "rsvp_attr." + preference});
    };
    CHECK(findings("network", "analyze:FALSE") == Table{{"oob_timeout"}});
    CHECK(findings("network", "max_lsps:2") == Table{{"null_label"}, {"state_limit"}, {"oob_timeout"}});
    CHECK(findings("honoured", "max_links:2") == Table{{"state_limit"}});
    CHECK(set_of(findings("p2mp", "max_leaves:1").at(0).at(0)).contains("state_limit"));
}

} // namespace rsvp_attr::test
