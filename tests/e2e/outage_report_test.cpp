// How the command tells of outages.
#include "tests/e2e/workbench.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

const Tunnel gold{.name = "gold"};

Packet preemption(const std::string& router, const Tunnel& tunnel = gold) {
    return path_err(2, 5, tunnel).error(2, 5, router).after(5);
}

/// One router preempts it for 30 s in frame 3, and another for good in frame 6.
Script two_outages() {
    return {path(gold),           resv(gold),          preemption(far_end(0)),
            path(gold).after(29), resv(gold).after(1), preemption(far_end(1)),
            path(gold).after(20)};
}

} // namespace

TEST_CASE("the headline counts a dead tunnel and each outage has its length and its own router") {
    const Workbench bench;
    const std::string capture =
        pcap(two_outages() + Script{path(second_tunnel).after(0), resv(second_tunnel).after(0)});
    const std::string text = bench.check({"-"}, {}, capture).out;
    CHECK(text.starts_with("PASS -: 1 tunnel down, 1 up; 0 errors, 1 warning"));
    CHECK(text == Holding{"is down, and has had 2 outages (50 s in all)"});
    const std::string junit = bench.check({"--format=junit", "-"}, {}, capture).out;
    for (const std::string& report : {text, junit}) {
        CHECK(report == Holding{" went down for 30 s: 203.0.113.2 preempted it (2/5) in frame 3"});
        CHECK(report == Holding{" went down, and is still down 20 s later: 203.0.113.12 preempted it"});
    }
    const std::string other = bench.check({"--tunnel=8", "--lsps", "-"}, {}, capture).out;
    CHECK(other.starts_with("PASS -: 1 tunnel up; 0 errors, 0 warnings"));
    CHECK(other != Holding{"gold"});
    const std::string file = bench.save("a.pcap", capture);
    CHECK(split(bench.check({file, file}).out, '\n').front().ends_with("; 2 tunnels down, 2 up"));
}

TEST_CASE("tunnels that die with one router are one entry") {
    Script script;
    for (unsigned id = 0; id < 200; ++id) {
        const Tunnel tunnel{.id = id, .endpoint = "198.51.100." + std::to_string(id)};
        script.insert(script.end(), {path(tunnel).ero(at(far_end(0)) + at(far_end(1)) + at(tunnel.endpoint)),
                                     resv(tunnel).rro({}), resv_tear(tunnel)});
    }
    const std::string text = Workbench().check({"-"}, {}, pcap(script)).out;
    CHECK(split(text, '\n').size() < 30);
    CHECK(text == Holding{"Look at 203.0.113.2, 203.0.113.12, 198.51.100.0 or 199 more: 200 warnings"});
    CHECK(text == Holding{"200 tunnels are down for the same cause"});
}

TEST_CASE("the option --follow prints every outage and recovery while the pipe is open") {
    const char* script = R"sh(mkfifo "$1/pipe"; "$0" --follow "$1/pipe" >"$1/said" &
        exec 3>"$1/pipe"; cat >&3; for _ in $(seq 300); do grep -qs 'frame 6:' "$1/said" && break; sleep 0.1; done
        cat "$1/said"; exec 3>&-; wait $!)sh";
    const Workbench bench;
    const Words lines =
        split(bench
                  .run({program("bash"), "-c", script, built_command.string(), bench.folder().string()}, {},
                       pcap(two_outages()))
                  .out,
              '\n');
    REQUIRE(lines.size() >= 3);
    CHECK(lines[0] == Holding{"frame 3: warning tunnel_lost: Tunnel \"gold\" went down: 203.0.113.2 "});
    CHECK(lines[1].ends_with("frame 5: recovered: Tunnel \"gold\" is up after an outage of 30 s"));
    CHECK(lines[2] == Holding{"frame 6: warning tunnel_lost: Tunnel \"gold\" went down: 203.0.113.12 "});
    CHECK(bench.check({"--follow", "--tunnel=8", "-"}, {}, pcap(two_outages())).out != Holding{"gold"});
}

TEST_CASE("the option --follow says when a doubt is lifted and when it comes back") {
    const Packet unaware = resv().from_egress({}, implicit_null).after(20);
    const Script script{asking(), unaware, resv().from_egress(non_php, real_label).after(20), unaware};
    const Words lines = split(Workbench().check({"--follow", "-"}, {}, pcap(script)).out, '\n');
    CHECK(lines.at(1) == Holding{"frame 3: cleared non_php_unacknowledged: "});
    CHECK(lines.at(2) == Holding{"frame 4: warning non_php_unacknowledged: "});
}

TEST_CASE("the evidence holds the frames that begin and end each outage") {
    const Workbench bench;
    const std::string evidence = (bench.folder() / "evidence.pcapng").string();
    REQUIRE(bench.check({"--evidence", evidence, "-"}, {}, pcap(two_outages() + Script{path(second_tunnel)}))
                .status == 0);
    const std::string comments = bench.tshark(read_file(evidence), {"-Tfields", "-eframe.comment"});
    CHECK(comments ==
          Holding{"Frame 3 of the capture. warning tunnel_lost: Tunnel \"gold\" went down for 30 s"});
    CHECK(comments == Holding{"Frame 5 of the capture. The outage that began in frame 3 ends"});
    CHECK(comments == Holding{"Frame 6 of the capture. warning tunnel_lost: "});
    CHECK(bench.check({evidence}).out == Holding{"1 tunnel down; "});
    CHECK(bench.check({evidence}).out == Holding{"has had 2 outages"});
}

} // namespace rsvp_attr::test
