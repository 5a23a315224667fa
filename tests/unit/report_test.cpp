#include "dissector/report/digest.h"
#include "dissector/report/history.h"
#include "dissector/report/record_writer.h"
#include "dissector/report/tables.h"
#include "dissector/text/words.h"
#include "tests/support/catch.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

#include <algorithm>
#include <sstream>

namespace rsvp_attr::test {
namespace {

std::vector<std::string> table_of(const Script& script) {
    Lab lab;
    LspTable lsp_table;
    for (const Packet& packet : script) {
        const Outcome& outcome = lab.send(packet);
        lsp_table.add(lab.frame(), outcome, lab.network());
    }
    std::vector<std::string> lines;
    write_lsp_table(lsp_table, lab.network(), [&](std::string_view line) { lines.emplace_back(line); });
    return lines;
}

} // namespace

TEST_CASE("printable text keeps letters and loses everything that acts") {
    CHECK(printable("tunnel \"ü\" 漢 %n <&>") == "tunnel \"ü\" 漢 %n <&>");
    CHECK(printable(std::string("a\0\t\n\x1b\x7f", 6)) == R"(a\x00\x09\x0a\x1b\x7f)");
    CHECK(printable("\xc2\x9b") == R"(\xc2\x9b)");                 // A C1 control.
    CHECK(printable("\xe2\x80\xa8") == R"(\xe2\x80\xa8)");         // A line separator.
    CHECK(printable("\xc0\xaf") == R"(\xc0\xaf)");                 // Overlong.
    CHECK(printable("\xed\xa0\x80") == R"(\xed\xa0\x80)");         // A surrogate.
    CHECK(printable("\xef\xbf\xbf") == R"(\xef\xbf\xbf)");         // No character in XML.
    CHECK(printable("\xf4\x90\x80\x80") == R"(\xf4\x90\x80\x80)"); // Past U+10FFFF.
    CHECK(printable("\xe2\x82") == R"(\xe2\x82)");                 // Cut short.
    CHECK(printable("aüüü", 2) == "aü...");
}

TEST_CASE("a Path is linked to the first Resv that answers it") {
    Lab lab;
    History history;
    for (const Packet& packet :
         {path(), path(), resv(), resv(), path({.lsp_id = 2}), resv().also(resv({.lsp_id = 2}))}) {
        const Outcome& outcome = lab.send(packet);
        history.add({lab.frame(), 0}, outcome);
    }
    std::vector<std::vector<std::uint32_t>> paired_frames;
    Outcome outcome;
    for (std::uint32_t frame = 1; history.recall({Frame{frame}, 0}, outcome); ++frame) {
        std::ranges::transform(outcome.paired_frames, std::back_inserter(paired_frames.emplace_back()),
                               number<Frame>);
    }
    CHECK(paired_frames == decltype(paired_frames){{0}, {3}, {2}, {2}, {6}, {2, 5}});
}

TEST_CASE("a frame number that is given out again replaces the dropped frame") {
    Lab lab;
    History history;
    history.add({Frame{1}, 0}, lab.send(path().requesting(oob)));
    history.add({Frame{1}, 1}, lab.send(path().requesting(oob)));
    history.add({Frame{1}, 0}, lab.send(resv().requesting(oob)));
    Outcome outcome;
    CHECK_FALSE(history.recall({Frame{1}, 1}, outcome));
    REQUIRE(history.recall({Frame{1}, 0}, outcome));
    CHECK(ids_of(outcome).contains("flag_in_resv"));
}

TEST_CASE("the table has a row for each leaf with its worst finding") {
    const auto lines =
        table_of({path_tear(tree), path(), path(tree).requesting(non_php).to_leaves({egress, other_leaf}),
                  resv(tree).to_leaves({other_leaf}).from_egress(non_php, 3),
                  resv(tree).to_leaves({other_leaf}).from_egress(non_php, 3)});
    CHECK(lines == std::vector<std::string>{
                       // clang-format off
        "Index  Name    Ingress     Leaf        Tunnel  LSP ID  Non-PHP        OOB            Egress label       Torn down  Worst finding             First frame  State    Last error  Mapping  Traffic    Labelled frames  Ping",
        "    0  video   192.0.2.11  192.0.2.14       7       1  unanswered     not_requested  -                  no         note: multi_leaf_request            3  pending  -           unknown  unknown                  0  none",
        "    0  video   192.0.2.11  192.0.2.15       7       1  violated       not_requested  Implicit NULL (3)  no         error: null_label                   4  up       -           unknown  none_seen                0  none",
        "    1  to-pe2  192.0.2.11  192.0.2.14       7       1  not_requested  not_requested  -                  no         -                                   -  pending  -           unknown  unknown                  0  none",
                       // clang-format on
                   });
}

TEST_CASE("a digest reads back whole and no shorter part of it passes for whole") {
    Lab lab;
    std::ostringstream out;
    RecordWriter writer(out, "folder");
    const Packet violation = resv().from_egress(non_php, 3);
    for (const Packet& packet : {path().requesting(non_php), violation, bundle({violation, violation})}) {
        const Outcome& outcome = lab.send(packet);
        writer.add(lab.frame(), {}, outcome, lab.network());
    }
    writer.finish(3, true, lab.network());
    const auto read = [](const std::string& text) {
        DigestReader reader;
        reader.add(text.substr(0, text.size() / 2));
        reader.add(text.substr(text.size() / 2));
        return reader.finish();
    };
    const std::string text = out.str();
    const Digest digest = read("a line from a start-up script\n" + text);
    REQUIRE(digest.complete);
    CHECK(digest.totals.messages == 4);
    CHECK(digest.lsps.at(0).name == "to-pe2");
    CHECK(digest.lsps.at(0).leaves.at(0).status.non_php == Verdict::violated);
    REQUIRE(digest.findings.size() == 1);
    CHECK(digest.findings[0].first_frame == Frame{2});
    CHECK(digest.findings[0].count == 2);
    for (std::size_t size = 0; size < text.size(); ++size) {
        REQUIRE_FALSE(read(text.substr(0, size)).complete);
    }
}

} // namespace rsvp_attr::test
