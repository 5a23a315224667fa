// What --evidence and --output may do to a file that is already there.
#include "tests/e2e/workbench.h"

namespace rsvp_attr::test {
namespace {

namespace fs = std::filesystem;

std::ptrdiff_t files_beside(const fs::path& file) {
    return std::distance(fs::directory_iterator(file.parent_path()), {});
}

/// Runs a shell script in which $0 is the command.
Run scripted(const Workbench& bench, const std::string& script, const Words& arguments) {
    return bench.run(Words{program("bash"), "-c", script, built_command.string()} + arguments);
}

} // namespace

TEST_CASE("the evidence never replaces a file of the user's own") {
    const Workbench bench;
    const std::string capture = bench.save("lab.pcap", shipped("null-label"));
    const std::string notes = bench.save("out/notes.txt", "my notes\n");
    const std::string link = (bench.folder() / "link").string();
    fs::create_symlink(notes, link);
    for (const Words& arguments :
         {Words{notes, capture}, Words{notes, "absent.pcap"}, Words{link, capture}}) {
        const Run run = bench.check(Words{"--evidence"} + arguments);
        CHECK(run.status == 2);
        CHECK(run.err == Holding{"which is not earlier evidence"});
        CHECK(read_file(notes) == "my notes\n");
    }
    CHECK(bench.check({"--evidence", bench.save("from-mktemp", ""), capture}).status == 1);

    const std::string twice = (bench.folder() / "out/both").string();
    CHECK(
        bench.check({"--evidence", twice, "--output", (bench.folder() / "out/../out/both").string(), capture})
            .err == Holding{"name the same file"});
}

TEST_CASE("a run that fails keeps the evidence of the run before") {
    const Workbench bench;
    const std::string capture = bench.save("lab.pcap", shipped("null-label"));
    const std::string evidence = bench.save("out/evidence", "");
    REQUIRE(bench.check({"--evidence", evidence, capture}).status == 1);
    const std::string earlier = read_file(evidence);
    for (const Words& mistake : {Words{"absent.pcap"}, Words{bench.save("junk", std::string(200, 'x'))},
                                 Words{bench.save("no-rsvp.pcap", pcap({traffic({})}))},
                                 Words{"--tunnel=none", capture}, Words{"--tshark=absent", capture}}) {
        INFO(mistake.front());
        const Run run = bench.check(Words{"--evidence", evidence} + mistake);
        CHECK(run.status == 2);
        CHECK(run.err == Holding{"No evidence was written"});
        CHECK(read_file(evidence) == earlier);
        CHECK(files_beside(evidence) == 1);
    }
}

TEST_CASE("a report that judges nothing leaves a file of the user's own") {
    const Workbench bench;
    const std::string notes = bench.save("notes.txt", "my notes\n");
    for (const Words& mistake : {Words{"absent.pcap"}, Words{"--frobnicate", "-"}, Words{}}) {
        const Run run = bench.check(Words{"--output", notes} + mistake);
        CHECK(run.status == 2);
        CHECK(run.err == Holding{"No report was written"});
        CHECK(read_file(notes) == "my notes\n");
    }
}

TEST_CASE("a run that is killed leaves no earlier report to pass for its own") {
    const Workbench bench;
    const std::string capture = bench.save("lab.pcap", shipped("honoured"));
    const std::string stalled = bench.save("stalled", "#!/bin/sh\necho started >&2\nexec sleep 60\n");
    const std::string kill_midway = R"(export TMPDIR=$1; shift; "$0" "$@" &
        for _ in $(seq 600); do grep -qs started "$TMPDIR"/*/errors && break; sleep 0.1; done; kill $!; wait $!)";
    const auto killed = [&](const Words& arguments) {
        return scripted(bench, kill_midway, Words{bench.folder().string(), "--tshark", stalled} + arguments)
            .status;
    };
    for (const std::string format : {"text", "json", "junit", "html"}) {
        INFO(format);
        const std::string report = bench.save("report", "my notes\n");
        const Words arguments{"--format", format, "--output", report, capture};
        CHECK(killed(arguments) == 128 + SIGTERM);
        CHECK(read_file(report) == "my notes\n");
        REQUIRE(bench.check(arguments).status == 0);
        CHECK(killed(arguments) == 128 + SIGTERM);
        CHECK(read_file(report) == Holding{"the run did not finish"});
    }
}

TEST_CASE("a file is not replaced by half a report") {
    const Workbench bench;
    const std::string capture = bench.save("lab.pcap", shipped("network"));
    const std::string old = bench.save("out/old", "my notes\n");
    // A limit on file size stands in for a full disk. It is set once the plugin has been copied for tshark.
    const std::string limiting = bench.save("limiting", "#!/bin/sh\ntshark \"$@\"\necho done >&2\n"
                                                        "until [ -e ../go ]; do sleep 0.1; done\n");
    const Run run =
        scripted(bench, R"(trap '' XFSZ; export TMPDIR=$1; shift; "$0" "$@" &
        for _ in $(seq 600); do grep -qs done "$TMPDIR"/*/errors && break; sleep 0.1; done
        prlimit --pid $! --fsize=2000; touch "$TMPDIR/go"; wait $!)",
                 {bench.folder().string(), "--tshark", limiting, "--format=html", "--output", old, capture});
    CHECK(run.status == 2);
    CHECK(run.err == Holding{"cannot write the report"});
    CHECK(read_file(old) == "my notes\n");
    CHECK(files_beside(old) == 1);
}

TEST_CASE("a replaced file keeps its permissions and the links to it") {
    const Workbench bench;
    const std::string capture = bench.save("lab.pcap", shipped("null-label"));
    for (const std::string option : {"output", "evidence"}) {
        const std::string file = bench.save("out/" + option, "");
        const fs::path link = bench.folder() / (option + "-link");
        fs::permissions(file, fs::perms{0640});
        fs::create_symlink("out/" + option, link);
        CHECK(bench.check({"--" + option, link.string(), capture}).status == 1);
        CHECK(fs::is_symlink(link));
        CHECK(read_file(file) == Holding{"null_label"});
        CHECK(fs::status(file).permissions() == fs::perms{0640});
    }
    CHECK(scripted(bench, R"("$0" --output /dev/stdout "$1" | cat)", {capture}).out.starts_with("FAIL"));
    const std::string log = bench.save("log", "");
    scripted(bench, R"({ "$0" --output /dev/stdout "$1"; echo after; } >>"$2")", {capture, log});
    CHECK(read_file(log).starts_with("FAIL"));
    CHECK(read_file(log).ends_with("after\n"));
}

} // namespace rsvp_attr::test
