// Routers' names, from --hosts and from Wireshark's own name resolution.
#include "tests/e2e/workbench.h"

namespace rsvp_attr::test {

TEST_CASE("the option --hosts names the routers in a finding, and tells of the lines that it leaves out") {
    const Workbench bench;
    const std::string capture = bench.save("lab.pcap", shipped("null-label"));
    const std::string hosts = bench.save("lab,lean.hosts", "# lab\r\npe1\r\n192.0.2.14\t<b>pe2\x1b& alias");
    const Run run = bench.check({"--hosts", hosts, "--format", "json", capture});
    CHECK(run.status == 1);
    CHECK(Json::parse(run.out)["captures"][0]["findings"][0]["message"].get<std::string>() ==
          Holding{"Egress <b>pe2\\x1b& (192.0.2.14) acknowledged"});
    CHECK(run.err == Holding{"lab,lean.hosts: line 2 is left out: \"pe1\" is not an IPv4 or IPv6 address"});
    for (const char* format : {"html", "junit"}) {
        const std::string report = bench.check({"--hosts", hosts, "--format", format, capture}).out;
        CHECK(report == Holding{"&lt;b&gt;pe2"});
        CHECK(report != Holding{"<b>pe2"});
    }
}

TEST_CASE("a hosts file that gives nothing but trouble is refused") {
    const Workbench bench;
    const std::string capture = bench.save("lab.pcap", shipped("honoured"));
    for (const auto& [hosts, said] : std::vector<std::pair<std::string, std::string>>{
             {capture, "is no hosts file: in line 1"},
             {capture + ".missing", "No such file"},
             {bench.folder().string(), "Is a directory"},
             {bench.save("huge", std::string(17 << 20, '\n')), "is larger than 16 MB"}}) {
        const Run run = bench.check({"--hosts", hosts, capture});
        CHECK(run.status == 2);
        CHECK(run.err == Holding{said});
    }
    CHECK(bench.check({"--hosts", bench.save("empty", "# none yet\n"), capture}).status == 0);
}

TEST_CASE("the plugin names routers only while Wireshark resolves network addresses") {
    const Workbench bench;
    const Words hosts{"-H", bench.save("hosts", "192.0.2.14 pe2\n"), "-V"};
    const std::string capture = shipped("null-label");
    CHECK(bench.tshark(capture, hosts + Words{"-Nn"}) == Holding{"Egress pe2 (192.0.2.14) acknowledged"});
    CHECK(bench.tshark(capture, hosts + Words{"-n"}) == Holding{"Egress 192.0.2.14 acknowledged"});
    CHECK(bench.tshark(capture, {"-V", "-Nn"}) == Holding{"Egress 192.0.2.14 acknowledged"});
}

} // namespace rsvp_attr::test
