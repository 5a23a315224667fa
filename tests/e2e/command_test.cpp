// rsvp-attr-check when it can judge.
#include "command/glib_ptr.h"
#include "tests/e2e/workbench.h"
#include "tests/support/rule_cases.h"
#include "tests/support/scenarios.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>

namespace rsvp_attr::test {
namespace {

std::size_t count(const std::string& text, const std::string& part) {
    std::size_t found = 0;
    for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) {
        ++found;
    }
    return found;
}

/// What the command writes when both its outputs are a terminal.
std::string on_terminal(const Words& arguments, const Words& variables) {
    const int master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
    REQUIRE((master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0));
    const File terminal(ptsname(master), File::writing);
    run_process({.arguments = Words{built_command.string()} + arguments,
                 .environment = variables + Words{"TERM=xterm", std::string("PATH=") + g_getenv("PATH")},
                 .output = terminal.descriptor(),
                 .errors = terminal.descriptor()});
    std::string text(4096, '\0');
    text.resize(static_cast<std::size_t>(std::max<ssize_t>(read(master, text.data(), text.size()), 0)));
    close(master);
    return text;
}

} // namespace

TEST_CASE("the command and plain tshark agree on every shipped capture and each filter shows its evidence") {
    const Workbench bench;
    for (const Scenario& scenario : scenarios()) {
        INFO(scenario.name);
        const std::string capture = shipped(scenario.name);
        using Seen =
            std::map<std::string, std::pair<std::size_t, std::size_t>>; // By rule: first frame, count.
        Seen by_tshark;
        for (std::size_t frame = 1; const Words& row : bench.fields(capture, {".finding"})) {
            for (const std::string& rule : set_of(row[0])) {
                ++by_tshark.try_emplace(rule, frame, 0).first->second.second;
            }
            ++frame;
        }
        Seen by_command;
        const Json report = Json::parse(bench.check({"--format", "json", "-"}, {}, capture).out);
        for (const Json& finding : report.at("/captures/0/findings"_json_pointer)) {
            const std::size_t first = finding.at("first_frame");
            by_command.try_emplace(finding.at("rule"), first, 0).first->second.second +=
                finding.at("count").get<std::size_t>();
            const Table shown =
                bench.fields(capture, {"frame.time_relative", ".finding"}, {"-Y", finding.at("filter")});
            CHECK(std::ranges::any_of(
                shown, [&](const Words& row) { return set_of(row[1]).contains(finding.at("rule")); }));
        }
        CHECK(by_command == by_tshark);
    }
}

TEST_CASE("the exit status follows the findings and the options") {
    const Workbench bench;
    const auto status = [&](const std::string& capture, const Words& options) {
        return bench.check(options + Words{"-"}, {}, capture).status;
    };
    CHECK(status(shipped("honoured"), {"--fail-on", "note", "--expect", "oob", "--expect", "non-php"}) == 0);
    CHECK(status(shipped("null-label"), {}) == 1);
    CHECK(status(shipped("null-label"), {"--fail-on", "never"}) == 0);
    CHECK(status(shipped("null-label"), {"--ignore", "null_label"}) == 0);
    CHECK(status(shipped("null-label"), {"--ignore", "null_label", "--expect", "non-php"}) == 1);
    CHECK(status(shipped("rejected"), {}) == 0);
    CHECK(status(shipped("rejected"), {"--fail-on", "warning"}) == 1);
    CHECK(status(pcap({path().requesting(oob)}), {"--fail-on", "warning"}) == 0);
    CHECK(status(pcap({path().requesting(oob)}), {"--fail-on", "note"}) == 1);
    CHECK(status(shipped("reroute"), {"--expect", "non-php"}) == 0);
    CHECK(status(pcap({}), {"--allow-empty"}) == 0);
    CHECK(status(pcap({}), {"--allow-empty", "--expect", "oob"}) == 1);
}

TEST_CASE("the README shows the real text report") {
    const Workbench bench;
    const std::string readme = read_file(project / "README.md");
    std::string report = bench.check({"-"}, {}, shipped("null-label")).out;
    REQUIRE(report.starts_with("FAIL -: 1 tunnel up; 1 error"));
    CHECK(readme == Holding{report.replace(5, 1, "test-captures/null-label.pcap")});
}

TEST_CASE("the README's lines on outages are from the real text report") {
    const std::string readme = read_file(project / "README.md");
    const std::string opening = "flap-and-black-hole.pcap`:\n\n```\n";
    REQUIRE(readme == Holding{opening});
    const std::size_t begin = readme.find(opening) + opening.size();
    const std::string report = Workbench().check({"-"}, {}, shipped("flap-and-black-hole")).out;
    for (const std::string& line : split(readme.substr(begin, readme.find("\n```", begin) - begin), '\n')) {
        CHECK(report == Holding{line + "\n"});
    }
}

TEST_CASE("the JSON report is the one in the docs") {
    const Workbench bench;
    const std::string page = read_file(project / "docs/reports.md");
    const std::size_t start = page.find("```json\n") + 8;
    Json documented = Json::parse(page.substr(start, page.find("```", start) - start));
    documented["captures"][0]["file"] = "-";
    CHECK(Json::parse(bench.check({"--format", "json", "-"}, {}, shipped("null-label")).out) == documented);
}

TEST_CASE("in JUnit each leaf is a test case and has at most one failure") {
    const Workbench bench;
    const std::string file = (bench.folder() / "report.xml").string();
    const Run run = bench.check(
        {"--format", "junit", "--output", file, bench.save("a.pcap", shipped("network")), "absent"});
    const std::string report = read_file(file);
    CHECK(run.status == 2);
    CHECK(run.out.empty());
    CHECK(count(report, "<testcase ") == 6);
    CHECK(count(report, "<failure ") == 2);
    CHECK(count(report, "<error ") == 1);
    CHECK(report == Holding{R"(tests="5" failures="2" errors="0")"});
    CHECK(count(report, R"( time="0")") == 9);
    CHECK(report ==
          Holding{R"(/a_pcap" name="&quot;gold&quot;, tunnel 1, LSP ID 1, from 192.0.2.11 to 192.0.2.14")"});
    const std::string unmet =
        bench.check({"--format", "junit", "--expect", "oob", "-"}, {}, shipped("p2mp")).out;
    CHECK(count(unmet, "<failure ") == 2);
    CHECK(count(unmet, "\nExpected OOB") == 1); // Behind the second leaf's null_label.
}

TEST_CASE("a file that ends in mid-packet is judged on what it holds") {
    const std::string capture = shipped("null-label");
    const Run run = Workbench().check({"-"}, {}, capture.substr(0, capture.size() - 9));
    CHECK(run.status == 1);
    CHECK(run.out == Holding{"frame 2 at 2026-01-01T00:00:00.040000Z: LSP 0"});
    CHECK(run.out == Holding{"frame 4\n      The file ends"});
}

TEST_CASE("a capture that only its owner may read is read from any temporary folder") {
    const Workbench bench;
    const std::filesystem::path file = bench.save("private/lab.pcap", shipped("null-label"));
    std::filesystem::permissions(file, std::filesystem::perms{0600});
    std::filesystem::permissions(file.parent_path(), std::filesystem::perms{0700});
    const Run run = bench.run(
        {program("sh"), "-c", R"(umask 077; exec "$0" "$1")", built_command.string(), file.string()},
        {"TMPDIR=" + file.parent_path().string()});
    CHECK(run.status == 1);
    CHECK(std::distance(std::filesystem::directory_iterator(file.parent_path()), {}) == 1);
}

TEST_CASE("the user's settings and other copies of the plugin have no effect") {
    const Workbench bench;
    const std::string home = (bench.folder() / "user").string();
    for (const auto& [name, content] :
         {std::pair{".config/wireshark/preferences", "rsvp_attr.analyze: FALSE\n"},
          std::pair{".config/wireshark/disabled_protos", "rsvp_attr\nip\n"},
          std::pair{".local/lib/wireshark/plugins/" RSVP_ATTR_PLUGIN_SUBDIR "/" RSVP_ATTR_PLUGIN_FILE,
                    "not a plugin"}}) {
        REQUIRE_FALSE(bench.save(std::string("user/") + name, content).empty());
    }
    const Run run = bench.check({"-"},
                                {"HOME=" + home, "XDG_CONFIG_HOME=" + home + "/.config",
                                 "WIRESHARK_CONFIG_DIR=" + home + "/.config/wireshark",
                                 "WIRESHARK_PLUGIN_DIR=" + home + "/.local/lib/wireshark/plugins"},
                                shipped("null-label"));
    CHECK(run.status == 1);
    CHECK(run.err.empty());
}

TEST_CASE("a terminal gets colour unless NO_COLOR is set and gets progress on a long run") {
    const Workbench bench;
    const std::string file = bench.save("lab.pcap", shipped("null-label"));
    const std::string slow = bench.save("slow", "#!/bin/sh\nsleep 2\nexec tshark \"$@\"\n");
    CHECK(on_terminal({file}, {}) == Holding{"\x1b[1;31mFAIL\x1b[0m"});
    CHECK(on_terminal({file}, {"NO_COLOR=1"}) == Holding{"FAIL /"});
    CHECK(on_terminal({"--tshark", slow, file}, {}) == Holding{"lab.pcap: 0%, "});
    CHECK(bench.check({"--tshark", slow, file}).err.empty());
}

TEST_CASE("the help and the man page name every option and the list names every rule") {
    const Workbench bench;
    std::string manual = read_file(project / "command/rsvp-attr-check.1");
    std::erase(manual, '\\');
    std::size_t options = 0;
    for (const std::string& line : split(bench.check({"--help"}).out, '\n')) {
        if (line.starts_with("  --")) {
            CHECK(manual == Holding{line.substr(2, line.find_first_of("= ", 2) - 2)});
            ++options;
        }
    }
    CHECK(options >= 14);
    const std::string rules = '\n' + bench.check({"--list-rules"}).out;
    for (const RuleInfo& rule : all_rules()) {
        CHECK(rules == Holding{std::string("\n") + rule.id + ' '});
    }
    CHECK(bench.check({"--version"}).out == Holding{"for Wireshark " RSVP_ATTR_WIRESHARK_SERIES});
}

TEST_CASE("the documented loop over captures exits with the highest status") {
    const Workbench bench;
    const std::string page = read_file(project / "docs/ci.md");
    const std::size_t start = page.find("status=$(find");
    const std::string script = "cd \"$0\"\n" + page.substr(start, page.find("```", start) - start);
    const auto status_with = [&](const std::string& name, const std::string& capture) {
        REQUIRE_FALSE(bench.save("captures/" + name + ".pcap", capture).empty());
        return bench
            .run({program("sh"), "-c", script, bench.folder().string()},
                 {"PATH=" + built_command.parent_path().string() + ':' + g_getenv("PATH")})
            .status;
    };
    CHECK(status_with("good", shipped("honoured")) == 0);
    CHECK(status_with("bad", shipped("null-label")) == 1);
    CHECK(status_with("empty", pcap({})) == 2);
}

TEST_CASE("the checksum can be left unchecked") {
    const std::string capture = pcap({asking(), resv().from_egress(non_php, implicit_null).damaged()});
    const Workbench bench;
    CHECK(bench.check({"-"}, {}, capture).status == 0);
    CHECK(bench.check({"--no-checksum", "-"}, {}, capture).status == 1);
}

} // namespace rsvp_attr::test
