// From findings to one router.
#include "tests/e2e/workbench.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

/// A transit router strips the request of every tunnel, each of which ends at another address of one egress.
Script stripped_tunnels(unsigned count) {
    Script script;
    for (unsigned id = 0; id < count; ++id) {
        const Tunnel tunnel{.id = id, .endpoint = "198.51.100." + std::to_string(id)};
        script = std::move(script) + Script{path(tunnel).requesting(non_php), path(tunnel).on(1),
                                            resv(tunnel).from_egress({}, implicit_null)};
    }
    return script;
}

} // namespace

TEST_CASE("the report names one broken router once and folds what it explains") {
    const Workbench bench;
    const std::string capture = pcap(stripped_tunnels(200));
    const std::string text = bench.check({"-"}, {}, capture).out;
    const Words lines = split(text, '\n');
    CHECK(lines.size() < 20);
    CHECK(lines.at(2) == "Look at 203.0.113.11: 200 errors on 200 LSPs");
    CHECK(text == Holding{"Check: That it forwards class 197"});
    CHECK(text == Holding{"Also explains: 200 non_php_unacknowledged"});
    const Words all = split(bench.check({"--all", "-"}, {}, capture).out, '\n');
    CHECK(all.size() > 800);
    CHECK(all.at(all.size() - 2) == all.front());
    const Json report =
        Json::parse(bench.check({"--format", "json", "-"}, {}, capture).out).at("captures").at(0);
    REQUIRE(report.at("routers").size() == 1);
    const Json& router = report.at("routers").at(0);
    CHECK(Json{router.at("address"), router.at("errors"), router.at("warnings"), router.at("lsps")} ==
          Json{"203.0.113.11", 200, 0, 200});
    CHECK(report.at("findings").at(1).at("caused_by") == "flag_modified");
    CHECK(bench.check({"--ignore", "flag_modified", "-"}, {}, capture).out ==
          Holding{"Look at 198.51.100.0: 200 warnings"});
}

TEST_CASE("a report that passes still shows the tunnels that are down and can list them all") {
    const Workbench bench;
    const std::string capture = pcap(
        {path(), path_err(24, 5), path(second_tunnel), path({.id = 9, .name = "fine"}), resv({.id = 9})});
    const Run run = bench.check({"-"}, {}, capture);
    CHECK(run.status == 0);
    CHECK(run.out == Holding{"1 tunnel down, 1 pending, 1 up; "});
    CHECK(run.out ==
          Holding{"Tunnel 8 \"to-pe2-b\" from 192.0.2.11 to 192.0.2.14 is pending: no Resv was seen"});
    CHECK(run.out != Holding{"fine"});
    CHECK(bench.check({"--lsps", "-"}, {}, capture).out == Holding{"2  fine"});
}

TEST_CASE("a cleared finding is folded away in every report until --all asks for it") {
    const Workbench bench;
    const std::string capture = pcap(
        {asking(), resv().from_egress({}, implicit_null), resv().from_egress(non_php, real_label).after(20)});
    const auto report = [&](const Words& options) {
        return bench.check(options + Words{"-"}, {}, capture).out;
    };
    const std::string text = report({"--fail-on=warning", "--lsps"});
    CHECK(text.starts_with("PASS"));
    CHECK(text == Holding{"0 errors, 0 warnings"});
    CHECK(text == Holding{"Cleared: 1 finding"});
    CHECK(text != Holding{"non_php_unacknowledged"});
    CHECK(report({"--format=junit"}) != Holding{"non_php_unacknowledged"});
    CHECK(report({"--format=html"}) == Holding{"<details class=\"cleared\">"});
    for (const char* format : {"text", "junit", "html"}) {
        const std::string all = report({"--all", "--format", format});
        CHECK(all == Holding{"Cleared in frame 3"});
        CHECK(all != Holding{"ook at"});
    }
}

TEST_CASE("a rule's report entry is printed without its markup") {
    const Run run = Workbench().check({"--explain", "flag_modified"});
    CHECK(run.out == Holding{"the capture proves that"});
    CHECK(run.out == Holding{"give flag_mismatch."});
}

TEST_CASE("files of different link types are judged as one with --merge and each finding is traced") {
    const Workbench bench;
    const std::string first = bench.save("pe1.pcap", pcap({path(second_tunnel), asking()}));
    const std::string cooked = bench.save("p1.pcap", pcap({path().on(1).after(0.5)}));
    const std::string second =
        bench.save("p1.pcapng", bench.wireshark({"editcap", "-C", "14", "-L", "-T", "rawip", cooked, "-"}));
    const Run apart = bench.check({first, second});
    CHECK(apart.status == 0);
    CHECK(apart.out == Holding{"add --merge"});
    const Run together = bench.check({"--merge", second, first});
    CHECK(together.status == 1);
    CHECK(together.out == Holding{"frame 3 (frame 1 of " + second + ")"});
    CHECK(bench.check({"--merge", first, "absent"}).err == Holding{"absent is no file"});
    CHECK(bench.check({"--merge", first, bench.save("notes", std::string(99, 'x'))}).status == 2);
    CHECK(bench.check({"--merge", first, "-"}).status == 2);
}

TEST_CASE(
    "with --follow the command shows a finding while the pipe is open and gives the report after Ctrl-C") {
    const Workbench bench;
    // Ctrl-C goes to the whole process group, as from a terminal.
    const char* script =
        R"(trap : INT; set -m; mkfifo "$1/pipe"; "$0" --follow --tunnel 'sil*' "$1/pipe" >"$1/said" &
        exec 3>"$1/pipe"; cat >&3; for _ in $(seq 600); do grep -q null_label "$1/said" && break; sleep 0.1; done
        cat "$1/said"; echo interrupting; kill -INT -- -$!; wait $!; echo "status $?"; cat "$1/said")";
    const Run run =
        bench.run({program("bash"), "-c", script, built_command.string(), bench.folder().string()}, {},
                  shipped("network"));
    CHECK(run.out.starts_with("2026-01-01T00:00:00.080000Z frame 4: error null_label: "));
    CHECK(run.out == Holding{"2.1]\ninterrupting\nstatus 1\n"});
    CHECK(run.out == Holding{"Look at 192.0.2.15"});
}

TEST_CASE("a script can interrupt --follow in the background where the shell has it ignore SIGINT") {
    const Workbench bench;
    // The pipe stays open until the report has been read, so only the signal can have ended the input.
    const char* script = R"sh(mkfifo "$1/pipe"; "$0" --follow "$1/pipe" >"$1/said" &
        await() { for _ in $(seq 300); do grep -qs "$1" "$2" && return; sleep 0.1; done; }
        exec 3>"$1/pipe"; cat >&3; await null_label "$1/said"; kill -INT $!; await FAIL "$1/said"
        cat "$1/said"; exec 3>&-; wait $!)sh";
    const Run run =
        bench.run({program("bash"), "-c", script, built_command.string(), bench.folder().string()}, {},
                  shipped("null-label"));
    CHECK(run.out == Holding{"FAIL"});
    CHECK(run.status == 1);
}

TEST_CASE("with --follow the report comes after SIGTERM even when it comes twice as from timeout") {
    const char* script = R"sh(set -m; mkfifo "$1/pipe"; "$0" --follow "$1/pipe" >"$1/said" &
        exec 3>"$1/pipe"; cat >&3; for _ in $(seq 600); do grep -qs null_label "$1/said" && break; sleep 0.1; done
        kill $!; sleep 0.05; kill -- -$!; wait $!; echo "status $?"; cat "$1/said")sh";
    const Workbench bench;
    const Run run =
        bench.run({program("bash"), "-c", script, built_command.string(), bench.folder().string()}, {},
                  shipped("null-label"));
    CHECK(run.out.starts_with("status 1\n"));
    CHECK(run.out == Holding{"Look at 192.0.2.14"});
}

TEST_CASE("text under the name of another format draws a hint") {
    const Workbench bench;
    const auto written = [&](const std::string& name, const Words& options) {
        const std::string report = (bench.folder() / name).string();
        const Run run = bench.check(options + Words{"--output", report, "-"}, {}, shipped("honoured"));
        CHECK(run.status == 0);
        CHECK(read_file(report).starts_with("PASS"));
        return run.err;
    };
    CHECK(written("report.HTML", {}) == Holding{"--format html"});
    CHECK(written("report.json", {}) == Holding{"--format json"});
    CHECK(written("report.xml", {}) == Holding{"--format junit"});
    CHECK(written("report.txt", {}) != Holding{"--format"});
    CHECK(written("report.html", {"--format=text"}) != Holding{"--format"});
}

TEST_CASE("a leaf's route is the latest and a link further on does not shorten it") {
    const Script script{resv().from_egress({}, 99), resv().ending_in(path_key()),
                        resv().on(1).ending_in(path_key())};
    CHECK(Json::parse(Workbench().check({"--format", "json", "-"}, {}, pcap(script)).out)
              .at("/captures/0/lsps/0/leaves/0/route"_json_pointer) ==
          R"([{"address": "203.0.113.2", "label": 24001, "attributes": []},
            {"address": "203.0.113.12", "label": 24002, "attributes": []},
            {"address": null, "label": null, "attributes": []}])"_json);
}

TEST_CASE("what was requested and required stands beside what each hop reported for every bit") {
    const Workbench bench;
    const std::string capture = pcap({path().with(required(flags_tlv({12}))).requesting({7, 9, 40}),
                                      resv().from_egress({7, 40}, real_label)});
    const Json leaf = Json::parse(bench.check({"--format=json", "-"}, {}, capture).out)
                          .at("/captures/0/lsps/0/leaves/0"_json_pointer);
    CHECK(leaf.at("requested") == Json{7, 9, 40});
    CHECK(leaf.at("required") == Json::array({12}));
    CHECK(leaf.at("route").front().at("attributes").empty());
    CHECK(leaf.at("route").back().at("attributes") == Json{7, 40});
    const std::string page = bench.check({"--format=html", "-"}, {}, capture).out;
    const std::string silent = "<td class=\"hop muted\">–</td>";
    CHECK(page == Holding{"(12)</td><td></td><td>yes</td>" + silent + silent + silent});
    CHECK(page == Holding{"unassigned (40)</td><td>yes</td><td></td>" + silent + silent +
                          "<td class=\"hop reported\">"});
}

} // namespace rsvp_attr::test
