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

/// Of a big-endian pcapng file, as is the block.
Octets file_option(unsigned code, const Octets& value) {
    return u16(code) + u16(value.size()) + padded(value);
}

Octets file_block(unsigned type, const Octets& body) {
    return u32(type) + u32(body.size() + 12) + body + u32(body.size() + 12);
}

/// A violation, timed in nanoseconds, with the word "private" wherever pcapng has room for one.
std::string gossiping_capture() {
    const auto gossip = [](std::initializer_list<unsigned> codes) {
        Octets options;
        for (const unsigned code : codes) {
            options += file_option(code, chars("private " + std::to_string(code)));
        }
        return options + file_option(2988, u32(32473) + chars("private option")) + u32(0);
    };
    Octets file = file_block(0x0A0D0D0A, hex("1A2B3C4D 0001 0000 FFFFFFFF FFFFFFFF") + gossip({1, 2, 3, 4}));
    file += file_block(1, hex("0001 0000 00040000") + file_option(9, u8(9)) +
                              file_option(11, u8(0) + chars("host private")) + gossip({1, 2, 3, 12, 15}));
    file += file_block(4, file_option(1, ip("192.0.2.14") + chars("private-name") + u8(0)) + u32(0));
    file += file_block(10, chars("TLSK") + u32(12) + chars("private key\n"));
    for (const Packet& packet : {asking(), resv().from_egress(non_php, implicit_null)}) {
        const Octets frame = in_ethernet(ip_packet(packet), packet);
        file += file_block(6, u32(0) + u32(0) + u32(1'000'000'007) + u32(frame.size()) + u32(frame.size()) +
                                  padded(frame) + file_option(2, u32(1)) + gossip({1, 1}));
    }
    return (file + file_block(5, u32(0).times(3) + gossip({1}))).str();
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
    CHECK(comments[0][0] ==
          "Frame 2 of the merged capture (frame 2 of first.pcap). Evidence for null_label in frame 5");
    CHECK(comments[2][0] == Holding{"second.pcap). error null_label: Egress 192.0.2.14"});
}

TEST_CASE("the evidence holds the packets and nothing else from the capture") {
    const Workbench bench;
    const std::string capture = gossiping_capture();
    const std::string evidence = (bench.folder() / "evidence").string();
    const std::string file = bench.save("private-folder/lab.pcapng", capture);
    const std::string namesake = bench.save("private-too/lab.pcapng", pcap({path(second_tunnel)}));
    const Words kept{"frame.time_epoch", "frame.len", "frame.packet_flags_direction",
                     "rsvp.message_checksum"};
    for (const auto& [arguments, origin] :
         {std::pair{Words{file}, "Frame 1 of lab.pcapng. "},
          {Words{"--merge", namesake, file}, "(frame 1 of lab.pcapng, file 2). "}}) {
        CHECK(bench.check(Words{"--evidence", evidence} + arguments).status == 1);
        const std::string written = read_file(evidence);
        CHECK(written != Holding{"private"});
        CHECK(bench.fields(written, kept) == bench.fields(capture, kept));
        CHECK(bench.fields(written, {"frame.comment"}).at(0).at(0) == Holding{origin});
    }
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
