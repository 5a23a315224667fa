// Whom each report names.
#include "tests/e2e/workbench.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

const std::string hosts =
    "192.0.2.11 pe1\n203.0.113.2 p1\n203.0.113.11 p1\n203.0.113.12 p2\n203.0.113.21 p2\n"
    "192.0.2.14 <pe2>\n203.0.113.22 <pe2>\n";

} // namespace

TEST_CASE("every report names all the suspects and the link to capture next") {
    const Workbench bench;
    const std::string silent = pcap(Script{path(), resv()} + repeated(7, 30, {path()}));
    const auto report = [&](const char* format) {
        return bench.check({"--hosts", bench.save("hosts", hosts), "--format", format, "-"}, {}, silent).out;
    };
    const std::string text = report("text");
    CHECK(text == Holding{"Look at p1 (203.0.113.2), p2 (203.0.113.12) or <pe2> (203.0.113.22): 1 warning"});
    CHECK(text == Holding{"Capture between p1 (203.0.113.2) and p2 (203.0.113.12) next."});
    CHECK(text == Holding{"from pe1 (192.0.2.11)) to <pe2> (192.0.2.14)"});
    CHECK(report("junit") == Holding{"or &lt;pe2&gt; (203.0.113.22): capture between p1"});
    CHECK(report("junit") == Holding{"from 192.0.2.11 to 192.0.2.14\""});
    const std::string page = report("html");
    CHECK(page == Holding{"tunnel_lost? 1 of 3 suspects"});
    CHECK(page != Holding{"<rect class=\"warning\""});
    CHECK(page != Holding{"<pe2>"});
    const Json row = Json::parse(report("json")).at("/captures/0/routers/0"_json_pointer);
    CHECK(row.at("name").is_null());
    CHECK(row.at("suspects").size() == 3);
}

} // namespace rsvp_attr::test
