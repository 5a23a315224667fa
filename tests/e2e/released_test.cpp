// What users stored with an earlier release still opens. tests/released holds each release's profile as it
// was shipped, and each of its preferences set to something other than its default.
#include "tests/e2e/workbench.h"

#include <regex>

namespace rsvp_attr::test {
namespace {

const Words earlier_releases{"0.1", "0.2"};

} // namespace

TEST_CASE("the preferences of each earlier release are all taken") {
    for (const std::string& release : earlier_releases) {
        const Workbench bench;
        const std::string stored = read_file(project / "tests/released" / release / "preferences");
        REQUIRE_FALSE(bench.save("config/preferences", stored).empty());
        const std::string current = bench.wireshark({"tshark", "-G", "currentprefs"});
        const Words lines = split(stored.substr(0, stored.size() - 1), '\n');
        REQUIRE(lines.size() >= 4);
        for (const std::string& line : lines) {
            INFO(release << ": " << line);
            CHECK(current.find('\n' + line + '\n') != std::string::npos);
        }
    }
}

TEST_CASE("the profile of each earlier release still fills its columns and colours and filters") {
    for (const std::string& release : earlier_releases) {
        INFO(release);
        const Workbench bench;
        const std::filesystem::path profile = project / "tests/released" / release / "RSVP-TE";
        for (const std::string name : {"preferences", "colorfilters", "dfilter_buttons", "recent"}) {
            REQUIRE_FALSE(bench.save("config/profiles/RSVP-TE/" + name, read_file(profile / name)).empty());
        }
        const Words fourth{"-C", "RSVP-TE", "-Y", "frame.number == 4"};
        CHECK(bench.tshark(shipped("network"), fourth + Words{"-T", "tabs"}) ==
              Holding{"\t1\tsilver\tNon-PHP behavior\t3\tnull_label\t"});
        CHECK(bench.fields(shipped("network"), {"frame.coloring_rule.name"}, fourth + Words{"--color"}) ==
              Table{{"RSVP-TE error"}});
        // tshark refuses a filter that names a field which is gone.
        std::string any_button;
        for (const std::string& line : split(read_file(profile / "dfilter_buttons"), '\n')) {
            if (line.starts_with('"')) {
                any_button += (any_button.empty() ? "(" : " || (") +
                              std::regex_replace(split(line, '"').at(5), std::regex(R"(\\x22)"), "\"") + ")";
            }
        }
        CHECK(bench.fields(shipped("network"), {".lsp"}, {"-Y", any_button}).size() >= 14);
    }
}

} // namespace rsvp_attr::test
