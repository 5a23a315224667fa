// The tables, in tshark and as the GUI gets them, and the profile.
#include "tests/e2e/workbench.h"
#include "tests/support/rule_cases.h"

#include <regex>

namespace rsvp_attr::test {
namespace {

std::string squeezed(const std::string& text) {
    return std::regex_replace(text, std::regex("  +"), "|");
}

/// As sharkd gives them, which fills a table as the GUI does.
Json dialog_rows(const Workbench& bench, const std::string& capture, const std::string& name) {
    return bench
        .sharkd({{"load", {{"file", bench.save("a.pcap", capture)}}},
                 {"tap", {{"tap0", "nstat:rsvp_attr," + name}}}})
        .at(1)
        .at("/taps/0/tables/0/i"_json_pointer);
}

} // namespace

TEST_CASE("tshark prints a row for each leaf and a count for each rule") {
    const Workbench bench;
    const std::string table = squeezed(bench.tshark(shipped("network"), {"-q", "-z", "rsvp_attr,lsps"}));
    for (const char* row : {"|0|gold|192.0.2.11|192.0.2.14|1|1|acknowledged|acknowledged|30500|no|-|-|up|-|"
                            "unknown|none_seen|0|none\n",
                            "|1|silver|192.0.2.11|192.0.2.15|2|1|violated|not_requested|Implicit NULL "
                            "(3)|no|error: null_label|4|up|-|unknown|none_seen|0|none\n",
                            "|4|best-effort|192.0.2.11|192.0.2.14|5|1|not_requested|not_requested|IPv4 "
                            "Explicit NULL (0)|no|-|-|up|-|unknown|none_seen|0|none\n",
                            "\noob_timeout|warning|1|14|"}) {
        CHECK(table == Holding{row});
    }
    CHECK(squeezed(bench.tshark(shipped("network"), {"-2", "-q", "-z", "rsvp_attr,lsps"})) == table);
    CHECK(squeezed(bench.tshark(shipped("null-label"), {"-q", "-z", "rsvp_attr,findings"})) ==
          Holding{"\nnull_label|error|2|2|"});
}

TEST_CASE("a display filter chooses the rows of the table and leaves their verdicts alone") {
    const std::string table = squeezed(Workbench().tshark(
        shipped("network"), {"-q", "-z", "rsvp_attr,lsps,rsvp_attr.lsp in {1, 2} && frame.number != 4"}));
    CHECK(table == Holding{"|silver|192.0.2.11|192.0.2.15|2|1|violated|not_requested|Implicit NULL (3)|"});
    CHECK(table == Holding{"bronze"});
    CHECK(table != Holding{"gold"});
    CHECK(table != Holding{"null_label"});
}

TEST_CASE("the table survives a session that tshark resets") {
    const std::string tables =
        Workbench().tshark(shipped("network"), {"-q", "-M", "10", "-z", "rsvp_attr,lsps"});
    CHECK(tables == Holding{"gold"});
    CHECK(tables == Holding{"best-effort"});
}

TEST_CASE("the GUI's tables are filled afresh for each filter and file") {
    const Workbench bench;
    const Json both_tables{{"tap0", "nstat:rsvp_attr,lsps"}, {"tap1", "nstat:rsvp_attr,findings"}};
    const std::vector<Json> results =
        bench.sharkd({{"load", {{"file", bench.save("a.pcap", shipped("network"))}}},
                      {"tap", both_tables},
                      {"load", {{"file", bench.save("b.pcap", shipped("p2mp"))}}},
                      {"tap", both_tables}});
    const auto rows = [&](std::size_t result, const std::string& name) {
        for (const Json& tap : results[result].at("taps")) {
            if (tap.at("tap") == "nstat:rsvp_attr," + name) {
                return tap.at("tables").at(0).at("i");
            }
        }
        return Json();
    };
    CHECK(rows(1, "lsps").size() == 5);
    CHECK(rows(1, "lsps")[0].at(11) == 0); // No finding; text here would crash the GUI's sort.
    CHECK(rows(1, "findings").size() == 5);
    REQUIRE(rows(3, "lsps").size() == 2);
    CHECK(rows(3, "lsps")[1].dump() ==
          R"x([0,"video","192.0.2.11","192.0.2.15",7,1,"violated","not_requested",)x"
          R"x("IPv4 Explicit NULL (0)","no","error: null_label",2,"up","-","unknown","none_seen",0,"none",)x"
          R"x("rsvp_attr.lsp == 0 && rsvp_attr.leaf == \"192.0.2.15\""])x");
    CHECK(rows(3, "findings").size() == 2);
}

TEST_CASE("the profile's columns and colours and buttons work") {
    const Workbench bench;
    const std::filesystem::path profile = project / "plugin/profile/RSVP-TE";
    for (const std::string name : {"preferences", "colorfilters", "dfilter_buttons"}) {
        REQUIRE_FALSE(bench.save("config/profiles/RSVP-TE/" + name, read_file(profile / name)).empty());
    }
    const Words in_profile{"-C", "RSVP-TE"};
    CHECK(bench.tshark(shipped("network"), in_profile + Words{"-T", "tabs", "-Y", "frame.number == 4"}) ==
          Holding{"\t1\tsilver\tNon-PHP behavior\t3\tnull_label\t"});
    const Script pinged =
        branch(both) + Script{ping({real_label}, tree), ping_reply(3), traffic({real_label}),
                              bundle({path(second_tunnel), path(), path(second_tunnel)})};
    Words lsps;
    for (const std::string& line :
         split(bench.tshark(pcap(pinged), in_profile + Words{"-T", "tabs"}), '\n')) {
        if (!line.empty()) {
            lsps.push_back(split(line, '\t').at(5));
        }
    }
    CHECK(lsps == Words{"0", "0", "0", "0", "0", "1,2"});
    const Table colours =
        bench.fields(shipped("network"), {"frame.coloring_rule.name"}, in_profile + Words{"--color"});
    CHECK(
        Table{colours.at(0), colours.at(1), colours.at(3), colours.at(7), colours.at(12)} ==
        Table{
            {"Request"}, {"Request acknowledged"}, {"RSVP-TE error"}, {"RSVP-TE warning"}, {"RSVP-TE note"}});

    const Table flap = bench.fields(shipped("flap-and-black-hole"), {"frame.coloring_rule.name"},
                                    in_profile + Words{"--color"});
    CHECK(Table{flap.at(66), flap.at(67), flap.back()} ==
          Table{{"RSVP-TE warning"}, {"Tunnel down"}, {"Tunnel back up"}});

    std::vector<std::size_t> matches;
    std::string filter;
    for (const std::string& line : split(read_file(profile / "dfilter_buttons"), '\n')) {
        if (line.starts_with('"')) {
            filter = std::regex_replace(split(line, '"').at(5), std::regex(R"(\\x22)"), "\"");
            matches.push_back(bench.fields(shipped("network"), {".lsp"}, {"-Y", filter}).size());
        }
    }
    CHECK(matches == std::vector<std::size_t>{2, 5, 4, 4, 14, 0, 0, 0});
    CHECK(bench.fields(shipped("flap-and-black-hole"), {".lsp"}, {"-Y", filter}).size() == 10);
}

TEST_CASE("the table of routers is worst first in tshark and has the same rows in the GUI") {
    const Workbench bench;
    const std::string table = squeezed(bench.tshark(shipped("network"), {"-q", "-z", "rsvp_attr,routers"}));
    CHECK(table == Holding{"check|Name|Addresses\n192.0.2.15|1|0|1|null_label|"});
    CHECK(table == Holding{"\n203.0.113.11|1|0|1|flag_modified|"});
    CHECK(table != Holding{"non_php_unacknowledged"});
    CHECK(table == Holding{"|-|203.0.113.22, 192.0.2.14\n"});
    const Json rows = dialog_rows(bench, shipped("network"), "routers");
    CHECK(rows.at(1).at(4) == "flag_modified");
    CHECK(rows.back().at(4) == "oob_timeout");
}

TEST_CASE("the table of tunnels gives outages and lost packets, worst first") {
    const Workbench bench;
    const std::string capture = shipped("flap-and-black-hole");
    const std::string table = squeezed(bench.tshark(capture, {"-q", "-z", "rsvp_attr,tunnels"}));
    CHECK(table ==
          Holding{"\ndropped packets|1|silver|192.0.2.11|192.0.2.14|2|up|no|0|0|-|-|-|203.0.113.21\n"
                  "had outages|0|gold|192.0.2.11|192.0.2.14|1|up|no|2|30|preempted (2/5)|67|203.0.113.2|-\n"
                  "up|2|bronze|"});
    CHECK(squeezed(bench.tshark(capture, {"-2", "-q", "-z", "rsvp_attr,tunnels"})) == table);
    CHECK(bench.tshark(capture, {"-q", "-z", "rsvp_attr,tunnels,rsvp_attr.tunnel == 0"}) !=
          Holding{"silver"});
    const Json rows = dialog_rows(bench, capture, "tunnels");
    REQUIRE(rows.size() == 3);
    CHECK(rows[0].dump() == R"x(["had outages",0,"gold","192.0.2.11","192.0.2.14",1,"up","no",2,30,)x"
                            R"x("preempted (2/5)",67,"203.0.113.2","-","rsvp_attr.tunnel == 0"])x");
    CHECK(rows[1].at(0) == "dropped packets");
}

TEST_CASE("an outage that lasts is counted to the last message, with all its suspects") {
    const Script script{path(second_tunnel), resv(second_tunnel), path(), resv().from_egress({}, real_label),
                        resv_tear(),         path().after(40)};
    CHECK(squeezed(Workbench().tshark(pcap(script), {"-q", "-z", "rsvp_attr,tunnels"})) ==
          Holding{"lost at\ndown|1|to-pe2|192.0.2.11|192.0.2.14|7|down|no|1|40|torn|5|203.0.113.2, "
                  "203.0.113.12 or 203.0.113.22|-\n"});
}

TEST_CASE("the tables fold a cleared finding away, unless it fires again or packets were lost") {
    const Workbench bench;
    const Words tables{"-q", "-z", "rsvp_attr,lsps", "-z", "rsvp_attr,routers"};
    const Script lifted = repeated(3, 31, {path()}) + Script{resv()};
    const std::string folded = bench.tshark(pcap(lifted), tables);
    CHECK(folded != Holding{"one_sided_link"});
    CHECK(folded == Holding{"findings that have cleared, in 1 frame."});
    CHECK(dialog_rows(bench, pcap(lifted), "lsps").at(0).at(10) == "-");
    CHECK(dialog_rows(bench, pcap(lifted), "findings").empty());

    const Script again = lifted + Script{path_tear()} +
                         repeated(3, 31, {path().on(4).ero(at(far_end(4))).rro(at(near_end(4)))});
    CHECK(bench.tshark(pcap(again), tables) == Holding{"warning: one_sided_link"});

    const Script black_hole = Script{path(), path().on(1), resv().on(1), resv()} +
                              repeated(12, 1, {traffic({24'001}, 0)}) +
                              Script{resv().on(1), traffic({24'002}, 1)};
    CHECK(squeezed(bench.tshark(pcap(black_hole), tables)) == Holding{"|warning: traffic_lost|17|"});
    CHECK(bench.fields(pcap(black_hole), {".cleared_in"}, {"-2"}).at(16) == Words{"18"});
    const Script twice =
        black_hole + Script{path()} + repeated(12, 1, {traffic({24'001}, 0)}) + Script{resv().on(1)};
    CHECK(bench.fields(pcap(twice), {".finding", ".cleared_in"}, {"-2"}).back() == Words{"traffic_lost", ""});
}

TEST_CASE("the GUI ranks a router with errors above one with warnings that came first") {
    const Script script{path(second_tunnel), path_err(24, 5, second_tunnel).error(24, 5, "192.0.2.1"),
                        asking(), resv().from_egress(non_php, implicit_null)};
    const Json rows = dialog_rows(Workbench(), pcap(script), "routers");
    REQUIRE(rows.size() == 2);
    CHECK(rows[0].at(4) == "setup_failed");
    CHECK(rows[0].back() == 2);
    CHECK(rows[1].back() == 1);
}

} // namespace rsvp_attr::test
