#include "tests/e2e/workbench.h"
#include "tests/support/rule_cases.h"

#include <algorithm>
#include <sstream>

namespace rsvp_attr::test {
namespace {

std::set<std::string> errors_of(const Workbench& bench, const Words& arguments,
                                const std::string& input = {}) {
    std::set<std::string> rules;
    const Json report =
        Json::parse(bench.check(Words{"--format=json", "--allow-empty"} + arguments, {}, input).out);
    for (const Json& finding : report.at("/captures/0/findings"_json_pointer)) {
        if (finding.at("severity") == "error") {
            rules.insert(finding.at("rule").get<std::string>());
        }
    }
    return rules;
}

} // namespace

TEST_CASE("the evidence for each way of proving an error gives that error again") {
    const Workbench bench;
    const std::string evidence = (bench.folder() / "evidence.pcapng").string();
    unsigned tried = 0;
    for (const RuleCase& each : rule_cases()) {
        const auto errs = [](const Packet& packet) {
            return std::ranges::any_of(packet.expected(),
                                       [](Rule rule) { return info(rule).severity == Severity::error; });
        };
        if (each.script.size() > 3 && std::ranges::any_of(each.script, errs)) {
            INFO(each.situation);
            const std::set<std::string> errors =
                errors_of(bench, {"--evidence", evidence, "-"}, pcap(Script{traffic({99})} + each.script));
            CHECK_FALSE(errors.empty());
            CHECK(errors_of(bench, {evidence}) == errors);
            ++tried;
        }
    }
    CHECK(tried >= 10);
}

TEST_CASE("the evidence has every fragment and no other frame and needs no plugin") {
    const Octets wrong = resv().from_egress(non_php, implicit_null).message();
    const Workbench bench;
    const std::string first = bench.save("first.pcap", pcap({traffic({}), asking()}));
    std::ostringstream file;
    PcapWriter writer(file);
    writer.add(path(second_tunnel).after(1));
    writer.add(ip_packet(far_end(0), near_end(0), wrong.slice(0, 48), {.fragment = 0x2000}));
    writer.add(ip_packet(far_end(0), near_end(0), wrong.slice(48), {.fragment = 48 / 8}));
    const std::string evidence = (bench.folder() / "evidence").string();
    const Run run =
        bench.check({"--evidence", evidence, "--merge", first, bench.save("second.pcap", file.str())});
    CHECK(run.err == Holding{"3 frames for 1 finding"});
    CHECK(run.err != Holding{"Judged alone"});
    const Table comments =
        bench.fields(read_file(evidence), {"frame.comment"}, {"--disable-protocol=rsvp_attr"});
    REQUIRE(comments.size() == 3);
    CHECK(comments[0][0] == Holding{"(frame 2 of " + first + "). Evidence for null_label in frame 5"});
    CHECK(comments[2][0] == Holding{"second.pcap). error null_label: Egress 192.0.2.14"});
}

TEST_CASE("the evidence replaces earlier evidence and no other capture") {
    const Workbench bench;
    const std::string capture = bench.save("lab.pcap", shipped("null-label"));
    const std::string other = bench.save("other.pcapng", bench.wireshark({"editcap", capture, "-"}));
    const std::string evidence = (bench.folder() / "evidence.pcapng").string();
    CHECK(bench.check({"--evidence", evidence, capture}).status == 1);
    for (const Words& arguments :
         {Words{other, capture}, Words{capture, capture}, Words{evidence, evidence}}) {
        const std::string before = read_file(arguments[0]);
        CHECK(bench.check(Words{"--evidence"} + arguments).err == Holding{"would overwrite"});
        CHECK(read_file(arguments[0]) == before);
    }
    CHECK(bench.check({"--evidence", evidence, capture, other}).err == Holding{"--merge"});
    CHECK(bench.check({"--evidence", evidence, "-"}, {}, shipped("honoured")).status == 0);
    CHECK(bench.fields(read_file(evidence), {".lsp"}).empty());
}

} // namespace rsvp_attr::test
