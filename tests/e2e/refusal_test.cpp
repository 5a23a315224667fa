// Every way in which rsvp-attr-check cannot judge: exit status 2, with the cause and the remedy.
#include "tests/e2e/workbench.h"

namespace rsvp_attr::test {
namespace {

void refuses(const Run& run, const std::string& cause, const std::string& remedy) {
    CHECK(run.status == 2);
    CHECK(run.err == Holding{cause});
    CHECK(run.err == Holding{remedy});
    CHECK(run.out != Holding{"PASS"});
}

/// Checks a clean capture through a shell script that stands in for tshark.
Run through(const std::string& script) {
    const Workbench bench;
    return bench.check({"--tshark", bench.save("stand-in", "#!/bin/sh\n" + script + '\n'), "-"}, {},
                       shipped("honoured"));
}

} // namespace

TEST_CASE("a bad option is refused") {
    const Workbench bench;
    refuses(bench.check({}), "no capture", "--help");
    refuses(bench.check({"--frobnicate", "-"}), "--frobnicate", "--help");
    refuses(bench.check({"--ignore", "nul_label", "-"}), "no rule \"nul_label\"", "--list-rules");
    refuses(bench.check({"--format", "yaml", "-"}), "\"yaml\"", "text, json, junit");
    refuses(bench.check({"--fail-on", "", "-"}), "--fail-on", "never");
    refuses(bench.check({"--expect", "php", "-"}), "\"php\"", "non-php, oob");
    refuses(bench.check({"--max-lsps", "-1", "-"}), "\"-1\"", "a number from 1");
    refuses(bench.check({"-", "-"}), "only once", "at most once");
}

TEST_CASE("a report that cannot be written is refused") {
    const Workbench bench;
    const std::string file = bench.save("lab.pcap", shipped("honoured"));
    refuses(bench.check({"--output", file + "/report", file}), "cannot write", "a folder that exists");
    refuses(bench.check({"--output", "/dev/full", file}), "cannot write the report", "free space");
    refuses(bench.check({"--output", file, file}), "would overwrite", "another file");
    CHECK(read_file(file) == shipped("honoured"));
    const std::string hosts = bench.save("lab.hosts", "192.0.2.14 pe2\n");
    for (const char* option : {"--output", "--evidence"}) {
        refuses(bench.check({option, hosts, "--hosts", hosts, file}), "overwrite the hosts file",
                "another file");
    }
    CHECK(read_file(hosts) == "192.0.2.14 pe2\n");
}

TEST_CASE("an unreadable or empty capture is not judged") {
    const Workbench bench;
    refuses(bench.check({"absent.pcap"}), "absent.pcap: cannot open it: No such file",
            "name and permissions");
    refuses(bench.check({bench.folder().string()}), "it is a directory", "*.pcap");
    refuses(bench.check({"-"}, {}, std::string(200, 'x')), "isn't a capture file",
            "a format that Wireshark opens");
    refuses(bench.check({"-"}, {}, pcap({})), "no RSVP", "--allow-empty");
    refuses(bench.check({"-"}, {}, shipped("honoured") + std::string(64, '\xEE')), "stopped after frame 6",
            "damaged");
}

TEST_CASE("the other captures are still reported") {
    const Workbench bench;
    const Run run = bench.check({"--format", "json", "absent.pcap", "-"}, {}, shipped("null-label"));
    const Json report = Json::parse(run.out);
    CHECK(run.status == 2);
    CHECK(report.at("result") == "not_judged");
    CHECK(report.at("/captures/0/error/cause"_json_pointer).get<std::string>() == Holding{"cannot open"});
    CHECK(report.at("/captures/1/findings/0/rule"_json_pointer) == "null_label");
}

TEST_CASE("reaching a limit cannot be ignored") {
    const Words lenient{"--max-lsps", "1", "--ignore", "state_limit", "--fail-on", "never", "-"};
    refuses(Workbench().check(lenient, {}, shipped("network")), "limit of 1 LSPs", "--max-lsps");
}

TEST_CASE("a missing tshark is named") {
    const Workbench bench;
    refuses(bench.check({"-"}, {"PATH=" + bench.folder().string()}), "tshark is not in PATH",
            "Install tshark");
    refuses(through("exit 0"), "does not run as tshark", "--tshark");
}

TEST_CASE("a tshark of another series is named with ours") {
    refuses(through("[ $1 = --version ] && echo 'TShark (Wireshark) 3.6.2 (Git v3.6.2)'"),
            "built for Wireshark " RSVP_ATTR_WIRESHARK_SERIES ", but", "against Wireshark 3.6");
}

TEST_CASE("a plugin that is missing or does not load is named") {
    const Workbench bench;
    const std::string command = bench.save("copy/rsvp-attr-check", read_file(built_command));
    refuses(bench.run({command, "-"}, {}, shipped("honoured")), "the plugin is missing",
            "Install rsvp-attr again");
    const std::string broken =
        bench.save("copy/plugins/" RSVP_ATTR_PLUGIN_SUBDIR "/" RSVP_ATTR_PLUGIN_FILE, "junk");
    refuses(bench.run({command, "-"}, {}, shipped("honoured")), "did not load the plugin " + broken,
            "Build rsvp-attr again");
}

TEST_CASE("another build of the plugin does not pass for ours") {
    const Workbench bench;
    const std::string other =
        bench.save("other/" RSVP_ATTR_PLUGIN_SUBDIR "/" RSVP_ATTR_PLUGIN_FILE, read_file(built_plugin) + "x");
    refuses(through("WIRESHARK_PLUGIN_DIR='" + (bench.folder() / "other").string() + "' exec tshark \"$@\""),
            "another copy of the plugin", "ordinary user");
}

TEST_CASE("a tshark that dies or falls silent midway is not a pass") {
    refuses(through("tshark \"$@\" | head -n 2; kill -KILL $$"), "died midway (Killed)", "split the capture");
    refuses(through("tshark \"$@\"; kill -TERM $$"), "died midway", "split the capture");
    refuses(through("tshark \"$@\" | grep -v ^..end"), "no result", "without the plugin");
}

TEST_CASE("a signal to stop leaves neither the scratch folder nor tshark behind") {
    const Workbench bench;
    const std::filesystem::path scratch = std::filesystem::path(bench.save("tmp/keep", "")).parent_path();
    const std::string stalled = bench.save("stalled", "#!/bin/sh\necho $$ >&2\nexec sleep 60\n");
    const char* script =
        R"(set -m; "$0" --tshark "$1" - & until pid=$(cat "$TMPDIR"/*/errors) && [ "$pid" ]; do sleep 0.1; done
        kill -"$2" $!; wait $!; echo $?; kill -0 "$pid" || echo gone)";
    for (const int signal : {SIGHUP, SIGINT, SIGTERM}) {
        const Run run = bench.run({program("bash"), "-c", std::string("trap : INT; ") + script,
                                   built_command.string(), stalled, std::to_string(signal)},
                                  {"TMPDIR=" + scratch.string()});
        CHECK(run.out == std::to_string(128 + signal) + "\ngone\n");
        CHECK(std::distance(std::filesystem::directory_iterator(scratch), {}) == 1);
    }
}

TEST_CASE("a file with no capture header is not judged even if empty captures are allowed") {
    const Workbench bench;
    const auto piped = [&](const std::string& content) {
        return bench.run({program("sh"), "-c", R"(cat | "$0" --allow-empty -)", built_command.string()}, {},
                         content);
    };
    for (const char* junk : {"", "x", R"({"a": 1})"}) {
        INFO(junk);
        refuses(bench.check({"--allow-empty", bench.save("junk", junk)}), "junk: ", "Give a capture");
        refuses(piped(junk), "-: ", "Give a capture");
    }
    CHECK(piped(pcap({})).status == 0);
}

TEST_CASE("a named file is not called the standard input") {
    const Workbench bench;
    const Run run = bench.check({bench.save("notes.pcap", std::string(200, 'x'))});
    CHECK(run.err == Holding{"The capture isn't a capture file"});
}

TEST_CASE("a cut file is recognised behind any amount of other warnings") {
    const Workbench bench;
    const std::string noisy = bench.save("noisy", "#!/bin/sh\nseq 1000 >&2\nexec tshark \"$@\"\n");
    const std::string capture = shipped("honoured");
    const Run run = bench.check({"--tshark", noisy, "-"}, {}, capture.substr(0, capture.size() - 9));
    CHECK(run.status == 0);
    CHECK(run.out == Holding{"truncated"});
}

TEST_CASE("a scratch folder with no room is named as the cause") {
    // A limit on file size stands in for a full disk. The cut makes the command need tshark's complaint.
    const char* script = R"((trap '' XFSZ; ulimit -f 0; "$0" -; echo "status $?") 2>&1 | cat)";
    const Run run = Workbench().run({program("sh"), "-c", script, built_command.string()}, {},
                                    shipped("honoured").substr(0, 300));
    CHECK(run.out == Holding{"set TMPDIR"});
    CHECK(run.out == Holding{"status 2"});
}

TEST_CASE("a report replaces an earlier report but never a capture") {
    const Workbench bench;
    const std::string other = bench.save("other.pcap", shipped("honoured"));
    const auto converted = [&](const char* format) {
        return bench.wireshark({"editcap", "-F", format, other, "-"});
    };
    for (const std::string& content :
         {shipped("null-label"), converted("pcapng"), converted("k12text"), std::string()}) {
        const std::string victim = bench.save("victim.pcap", content);
        refuses(bench.check({"--format", "junit", "--output", victim, other}), "would overwrite",
                "another file");
        CHECK(bench.check({"--output", victim}).status == 2);
        CHECK(read_file(victim) == content);
    }
    const std::string input = (bench.folder() / "input").string();
    refuses(bench.check({"--output", input, "-"}, {}, "text"), "would overwrite", "another file");
    for (const char* format : {"text", "json", "junit", "html", "text"}) {
        CHECK(bench.check({"--format", format, "--output", (bench.folder() / "report").string(), other})
                  .status == 0);
    }
}

TEST_CASE("a bad option replaces the report of the run before") {
    const Workbench bench;
    for (const Words& mistake :
         {Words{"--ignore", "nul_label", "-"}, Words{"--frobnicate", "-"}, Words{"--expect"}, Words{}}) {
        const std::string report = bench.save("report.json", R"({"schema": 1, "result": "pass"})");
        CHECK(bench.check(Words{"--format=json", "--output", report} + mistake).status == 2);
        CHECK(Json::parse(read_file(report)).at("result") == "not_judged");
    }
}

} // namespace rsvp_attr::test
