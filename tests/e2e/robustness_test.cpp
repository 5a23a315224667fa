// Cut, damaged and hostile captures, in real tshark with a tree.
#include "command/glib_ptr.h"
#include "tests/e2e/workbench.h"
#include "tests/support/lab.h"
#include "tests/support/scenarios.h"

#include <algorithm>

namespace rsvp_attr::test {
namespace {

/// The packets of every shipped capture, far enough apart that one's state has expired for the next.
Script everything() {
    Script script;
    for (Scenario& scenario : scenarios()) {
        scenario.script.front().after(1000);
        script.insert(script.end(), scenario.script.begin(), scenario.script.end());
    }
    return script;
}

/// One capture that holds a copy of `capture` for each way of editing it.
std::string edited(const Workbench& bench, const std::string& capture, const Table& edits) {
    constexpr std::size_t file_header = 24;
    const std::string original = bench.save("original.pcap", capture);
    std::string all;
    for (const Words& edit : edits) {
        const std::string copy =
            bench.wireshark(Words{"editcap", "-F", "pcap"} + edit + Words{original, "-"});
        // The snap length is in the header, so the longest cut must come first.
        all += copy.substr(all.empty() ? 0 : file_header);
    }
    return all;
}

RuleIds only_errors(RuleIds ids) {
    std::erase_if(
        ids, [](const std::string& id) { return info(rule_named(id).value()).severity != Severity::error; });
    return ids;
}

bool is_xml(const std::string& text) {
    const GMarkupParser no_callbacks{};
    const GlibPtr<GMarkupParseContext, g_markup_parse_context_free> parser(
        g_markup_parse_context_new(&no_callbacks, {}, nullptr, nullptr));
    return g_markup_parse_context_parse(parser.get(), text.c_str(), -1, nullptr) != FALSE &&
           g_markup_parse_context_end_parse(parser.get(), nullptr) != FALSE;
}

bool is_plain(const std::string& text) {
    return g_utf8_validate(text.data(), static_cast<gssize>(text.size()), nullptr) != FALSE &&
           text.find_first_of("\x1b\t") == std::string::npos &&
           text.find(right_to_left_override) == std::string::npos;
}

} // namespace

TEST_CASE("cutting the shipped captures at every length adds no error") {
    const Workbench bench;
    const Script script = everything();
    std::size_t longest = 0;
    for (const Packet& packet : script) {
        longest = std::max(longest, ip_packet(packet).size() + 14);
    }
    // With -L, the frame's reported length shrinks too, as behind a mirror port that slices.
    for (const Words& manner : {Words{}, Words{"-L"}}) {
        Table edits;
        for (std::size_t length = longest; length != 0; --length) {
            edits.push_back(manner + Words{"-s", std::to_string(length)});
        }
        const Table cut = bench.fields(edited(bench, pcap(script), edits), {".finding", "_ws.malformed"});
        REQUIRE(cut.size() == longest * script.size());
        std::size_t truncated = 0;
        for (std::size_t index = 0; index < cut.size(); ++index) {
            INFO("frame " << index % script.size() + 1 << " cut to " << longest - index / script.size());
            const RuleIds found = set_of(cut[index][0]);
            REQUIRE(
                std::ranges::includes(ids_of(script[index % script.size()].expected()), only_errors(found)));
            REQUIRE(cut[index][1] != Holding{"RSVP-ATTR"});
            truncated += found.count("truncated");
        }
        CHECK(truncated > 100 * script.size());
    }
}

TEST_CASE("byte errors in the shipped captures cause no crash and no dissector bug") {
    const Workbench bench;
    Table edits;
    for (int seed = 1; seed <= 120; ++seed) {
        edits.push_back({"-E", seed % 2 == 0 ? "0.005" : "0.03", "-o", "38", "--seed", std::to_string(seed)});
    }
    const std::string damaged = bench.save("damaged.pcap", edited(bench, pcap(everything()), edits));
    // RSVP's own dissector has bugs of its own to report on such input.
    const std::string printed =
        bench.wireshark({"tshark", "-n", "-2", "-O", "rsvp_attr", "--disable-protocol", "rsvp", "-z",
                         "rsvp_attr,lsps", "-r", damaged});
    for (const char* sign :
         {"Dissector bug", "Malformed Packet: RSVP-ATTR", "limited during capture: RSVP-ATTR"}) {
        INFO(sign);
        CHECK(printed.find(sign) == std::string::npos);
    }
    CHECK(printed.find("Finding: malformed_subobject") != std::string::npos);
    CHECK(bench.sandbox()
              .run(std::vector<std::string>{program("tshark"), "-n", "-V", "-r", damaged})
              .success());
    CHECK(read_file(bench.sandbox().output()).find("protocol RSVP-ATTR") == std::string::npos);
}

TEST_CASE("64 KB messages full of TLVs or set bits stay within Wireshark's limit on tree items") {
    const Script script{path().with(attributes(tlv(1, Octets(64'000, 0xFF)))),
                        path().with(attributes(tlv(1, Octets(4, 0xFF)).times(8000))),
                        path().with(attributes(tlv(99, {}).times(16'000))),
                        resv().with(attributes({}).times(16'000)),
                        resv().rro(at(egress) + (hex("05fc 0000") + Octets(248, 0xFF)).times(250))};
    const Workbench bench;
    const std::string printed = bench.tshark(pcap(script), {"-O", "rsvp_attr", "--disable-protocol", "rsvp"});
    CHECK(printed.find("Dissector bug") == std::string::npos);
    CHECK(printed.find("The rest of this frame is not shown") != std::string::npos);
    CHECK(printed.find("Reached the limit of 10000 findings in one frame") != std::string::npos);
}

TEST_CASE("the longest tunnel names are never cut inside a character") {
    Script script;
    for (unsigned shift = 0; shift < 3; ++shift) {
        const Tunnel tunnel{.id = shift, .name = std::string(shift, 'x') + chars("漢").times(84).str()};
        script.insert(script.end(), {path(tunnel).requesting(both), path(tunnel).on(1)});
    }
    CHECK(is_plain(Workbench().tshark(pcap(script), {"-V", "--disable-protocol", "rsvp"})));
}

TEST_CASE("a hostile tunnel name or file name stays text in every output") {
    const Workbench bench;
    const std::string shown = "%n%s\"'<b>&amp;]]>\\x1b[31m\\x09\\x0a\\xff\\xe2\\x80\\xae\xc3\xbc";
    const std::string capture = shipped("hostile-name");
    const std::string file = bench.save("a" + hostile_name + ".pcap", capture);
    const auto from_tshark = [&](const Words& options) {
        return bench.tshark(capture, options + Words{"--disable-protocol", "rsvp"});
    };
    const std::string table = from_tshark({"-q", "-z", "rsvp_attr,lsps"});
    const std::string text = bench.check({file}).out;
    const std::string junit = bench.check({"--format", "junit", file}).out;
    for (const std::string& output :
         {from_tshark({"-V"}), table, text, junit, bench.check({file + "-absent"}).err}) {
        INFO(output);
        CHECK(is_plain(output));
        CHECK(output == Holding{"%n%s"});
    }
    CHECK(table == Holding{shown});
    CHECK(text == Holding{shown});
    CHECK(is_xml(junit));
    CHECK(is_xml(from_tshark({"-T", "pdml"})));
    CHECK(Json::accept(from_tshark({"-T", "json"})));
    CHECK(
        Json::parse(bench.check({"--format", "json", file}).out).at("/captures/0/lsps/0/name"_json_pointer) ==
        shown);
}

} // namespace rsvp_attr::test
