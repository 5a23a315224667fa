// Merged files whose clocks disagree: clock_offset and --time-shift.
#include "tests/e2e/workbench.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

/// What one machine captures of a tunnel that is refreshed every 30 s. Times are true ones, in seconds.
struct Tap {
    std::vector<unsigned> links;
    double clock_ahead = 0;
    std::vector<int> changes{450}; ///< The request comes at the first, goes at the second, and so on.
    int start = 0;
    int end = 900;
    bool sets_up_another = false; ///< At the end.

    [[nodiscard]] std::string capture() const {
        Script script;
        for (int time = start; time < end; time += 30) {
            const auto changed = std::ranges::count_if(changes, [&](int each) { return each <= time; });
            const Bits bits = changed % 2 != 0 ? non_php : Bits{};
            Script round;
            for (const unsigned link : links) {
                round = round + Script{bits.empty() ? path().on(link) : asking(link),
                                       resv().on(link).from_egress(bits, real_label)};
            }
            script =
                script +
                repeated(1, time == start ? 10'000 + start + clock_ahead + links.front() * 0.01 : 30, round);
        }
        return pcap(sets_up_another ? script + Script{path(second_tunnel).on(links.front())} : script);
    }
};

struct Merged {
    int status;
    Words warnings; ///< Of clock_offset, without the folder.
    std::size_t errors = 0;
};

/// The files are 0=.pcap, 1=.pcap and so on.
Merged merge_taps(const std::vector<Tap>& taps, const Words& shifts = {}) {
    const Workbench bench;
    const std::string folder = bench.folder().string() + '/';
    Words arguments{"--merge", "--format", "json"};
    for (std::size_t index = 0; index < taps.size(); ++index) {
        arguments.push_back(bench.save(std::to_string(index) + "=.pcap", taps[index].capture()));
    }
    for (const std::string& shift : shifts) {
        arguments = arguments + Words{"--time-shift", (folder + "./").append(shift)};
    }
    const Run run = bench.check(arguments);
    Merged merged{run.status, {}};
    const Json report = Json::parse(run.out);
    for (const Json& finding : report.at("/captures/0/findings"_json_pointer)) {
        merged.errors += finding.at("severity") == "error" ? 1U : 0U;
        if (finding.at("rule") == "clock_offset") {
            std::string& text = merged.warnings.emplace_back(finding.at("message"));
            for (std::size_t at = text.find(folder); at != std::string::npos; at = text.find(folder)) {
                text.erase(at, folder.size());
            }
        }
    }
    return merged;
}

} // namespace

TEST_CASE("a clock that is off gives clock_offset and no failure, until it is shifted") {
    for (const int offset : {-3600, -300, -5, 50, 300, 3600}) {
        INFO(offset);
        const std::vector<Tap> taps{{{0}}, {{2}, static_cast<double>(offset)}};
        const Merged off = merge_taps(taps);
        CHECK(off.status == 0);
        REQUIRE(off.warnings.size() == 1);
        CHECK(off.warnings[0] == Holding{"--time-shift 1=.pcap=" + std::to_string(-offset)});
        CHECK(off.warnings[0] ==
              Holding{offset < 0 ? " s behind that of 0=.pcap" : " s ahead of that of 0=.pcap"});
        CHECK((offset != 300 || off.errors != 0));
        const Merged shifted = merge_taps(taps, {"1=.pcap=" + std::to_string(-offset) + ".25"});
        CHECK(shifted.warnings.empty());
        CHECK(shifted.errors == 0);
    }
}

TEST_CASE("clocks within the lawful delay of a change give no clock_offset") {
    for (const double offset : {-1.5, 0.0, 44.0}) {
        CHECK(merge_taps({{{0}}, {{2}, offset}}).warnings.empty());
    }
}

TEST_CASE("files that lie apart give clock_offset with no change of the request") {
    const std::vector<Tap> stripped{{{0}, 0, {0}}, {{1}, 3600, {}}};
    CHECK(merge_taps(stripped).warnings ==
          Words{"The clock of 1=.pcap seems to be about 3600 s ahead of that of 0=.pcap: they hold different "
                "links of "
                "\"to-pe2\", at times that do not meet. If it is, add --time-shift 1=.pcap=-3600"});
    CHECK(merge_taps(stripped, {"0=.pcap=+3600"}).status == 1);
    CHECK(merge_taps({{{0}, 0, {0}}, {{1}, 1000, {0}}}).warnings.empty());
}

TEST_CASE("of three files, clock_offset names the one that is off, and spares an error between the others") {
    const Merged lawful = merge_taps({{{0}}, {{1}}, {{2}, 300}});
    CHECK(lawful.status == 0);
    REQUIRE(lawful.warnings.size() == 2);
    for (const std::string& warning : lawful.warnings) {
        CHECK(warning.ends_with("2=.pcap=-300"));
    }
    const Merged faulty = merge_taps({{{0}, 0, {0}}, {{1}, 0, {}}, {{2}, 3600, {}}});
    CHECK(faulty.warnings.size() == 2);
    CHECK(faulty.status == 1);
}

TEST_CASE("the files of ring buffers give no clock_offset between themselves") {
    const auto ring = [](const std::vector<unsigned>& links, double offset) {
        return std::vector<Tap>{{links, offset, {300}, 0, 300},
                                {links, offset, {300}, 300, 600},
                                {links, offset, {300}, 600, 900}};
    };
    const auto two_rings = [&](double offset) {
        std::vector<Tap> taps = ring({0}, 0);
        std::ranges::copy(ring({2}, offset), std::back_inserter(taps));
        return merge_taps(taps);
    };
    const std::vector<Tap> of_two_links = ring({0, 2}, 0);
    CHECK(merge_taps(of_two_links).warnings.empty());
    CHECK(merge_taps({of_two_links[0], of_two_links[2]}).warnings.empty());
    CHECK(two_rings(0).warnings.empty());
    const Merged off = two_rings(300);
    CHECK(off.warnings.size() == 1);
    CHECK(off.status == 0);
}

TEST_CASE("a change that shows the clocks to agree keeps clock_offset from hiding a fault") {
    // A transit router drops the request at 300 s, as the ingress does only at 840 s.
    const Merged merged = merge_taps({{{0}, 0, {30, 840}}, {{1}, 0, {30, 300}}});
    CHECK(merged.warnings.empty());
    CHECK(merged.status == 1);
}

TEST_CASE("a set-up that both files show on time outweighs a change that suggests clock_offset") {
    const auto taps = [](double offset, int change) {
        return std::vector<Tap>{{{0}, 0, {450}, 0, 900, true}, {{1}, offset, {change}, 0, 900, true}};
    };
    CHECK(merge_taps(taps(0, 420)).warnings.empty()); // The first link's capture missed a Path.
    CHECK(merge_taps(taps(-30, 450)).warnings.size() == 1);
}

TEST_CASE("the option --time-shift refuses what it cannot do") {
    const Workbench bench;
    const std::string whole = shipped("honoured");
    const std::string file = bench.save("a.pcap", whole);
    const std::string cut = bench.save("cut.pcap", whole.substr(0, whole.size() - 5));
    for (const auto& [arguments, said] : std::vector<std::pair<Words, std::string>>{
             {{"--merge", "--time-shift", file}, "does not take"},
             {{"--merge", "--time-shift", file + "=5m"}, "does not take"},
             {{"--merge", "--time-shift", file + "=-."}, "does not take"},
             {{"--merge", "--time-shift", file + "=9999999999"}, "does not take"},
             {{"--time-shift", file + "=5"}, "needs --merge"},
             {{"--merge", "--time-shift", cut + "=5"}, "not one of the captures"},
             {{"--merge", "--time-shift", file + "=5", "--time-shift", file + "=6"}, "twice"},
             {{"--merge", "--time-shift", file + "=-2000000000"}, "before 1970"},
             {{"--merge", "--time-shift", cut + "=5", cut}, "cut short"}}) {
        const Run run = bench.check(arguments + Words{file});
        CHECK(run.status == 2);
        CHECK(run.err == Holding{said});
    }
}

} // namespace rsvp_attr::test
