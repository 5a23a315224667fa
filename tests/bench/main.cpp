// The figures of docs/performance.md: benchmarks [speed] [growth] [memory] [limits]
#include "tests/bench/meter.h"
#include "tests/bench/workloads.h"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <iostream>

namespace rsvp_attr::test {
namespace {

using Words = std::vector<std::string>;

const Words expert{"-q", "-z", "expert"};
/// RSVP's own dissector is quadratic in the number of LSPs, and TCP's keeps every flow.
const Words signalling_only{"-q", "-z", "expert", "--disable-protocol=rsvp", "--disable-protocol=tcp"};

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

template <typename... Values>
void row(fmt::format_string<Values...> format, Values&&... values) {
    std::cout << fmt::format(format, std::forward<Values>(values)...) << std::endl;
}

void speed(const Meter& meter) {
    const auto compare = [&](const char* work, const Workload& workload, unsigned runs,
                             bool with_plugin = true) {
        write_capture(meter.capture(), workload);
        std::vector<double> stock;
        std::array<std::vector<double>, 2> ratios;
        for (unsigned run = 0; run < runs; ++run) {
            const Run without = meter.stock(expert);
            const auto with = with_plugin ? std::optional(meter.plugin(expert)) : std::nullopt;
            const double command = meter.command(meter.capture()).finish().seconds;
            stock.push_back(without.finish().seconds);
            ratios[0].push_back(with ? with->finish().seconds / stock.back() : 0);
            ratios[1].push_back(command / stock.back());
        }
        const auto cell = [](const std::vector<double>& all) {
            return fmt::format("{:.2f}x ({:.2f} to {:.2f})", median(all), std::ranges::min(all),
                               std::ranges::max(all));
        };
        row("| {} | {} | {:.2f} s | {} | {} |", work, runs, median(stock), with_plugin ? cell(ratios[0]) : "",
            cell(ratios[1]));
    };
    row("| Capture | Rounds | Stock | With the plugin | `rsvp-attr-check` |\n|---|---|---|---|---|");
    compare("400,000 Paths and Resvs of 200 LSPs", refreshes(200, 400'000), 7);
    compare("Field: 400,000 frames, 1% RSVP, the rest 40,000 web flows under a granted label",
            field_capture(400'000), 5);
    compare("50,000 BGP UPDATEs with no PMSI attribute", bgp_updates(50'000, false), 5);
    compare("5,760 Srefreshes of 360 IDs: a day of 360 LSPs", summary_refreshes(360, 2880), 5);
    compare("A day of Hellos on 10 links, with an LSP on each", hellos(10, 9600), 3);
    compare("20,000 tunnels that fail together and come back", mass_failure(20'000, 1), 1);
    compare("40,000 messages of 20,000 LSPs on one link", refreshes(20'000, 40'000), 3, false);
}

void growth(const Meter& meter, unsigned rounds) {
    const auto saved = [&](const char* name, const Workload& workload) {
        std::filesystem::path file = meter.capture().replace_filename(name);
        write_capture(file, workload);
        return file;
    };
    const std::filesystem::path tiny = saved("tiny.pcap", refreshes(1, 2));
    const auto tenfold = [&](const char* what, int status, const Workload& small, const Workload& large) {
        const std::filesystem::path small_file = saved("small.pcap", small);
        const std::filesystem::path large_file = saved("large.pcap", large);
        std::vector<double> before;
        std::vector<double> after;
        std::vector<double> ratios;
        // The machine's speed drifts, so the runs that are compared stand next to each other.
        for (unsigned round = 0; round < rounds; ++round) {
            const double start_up = meter.command(tiny).finish().seconds;
            before.push_back(meter.command(small_file).finish(status).seconds - start_up);
            after.push_back(meter.command(large_file).finish(status).seconds - start_up);
            ratios.push_back(after.back() / before.back());
        }
        row("| {} | {:.2f} s | {:.2f} s | {:.1f}x | {:.1f} to {:.1f} |", what, median(before), median(after),
            median(ratios), std::ranges::min(ratios), std::ranges::max(ratios));
    };
    row("| Tenfold growth | Before | After | Ratio | Range |\n|---|---|---|---|---|");
    tenfold("to 2,000,000 messages of 200 LSPs", 0, refreshes(200, 200'000), refreshes(200, 2'000'000));
    tenfold("to 1,000,000 LSPs", 0, refreshes(100'000, 200'000), refreshes(1'000'000, 2'000'000));
    tenfold("to 1,000,000 tunnels that fail together and come back", 0, mass_failure(100'000, 1),
            mass_failure(1'000'000, 1));
    tenfold("to 1,000,000 outages of 1,000 tunnels", 0, mass_failure(1000, 100), mass_failure(1000, 1000));
    tenfold("to 100,000 routers, each of which refuses a tunnel", 0, many_routers(10'000),
            many_routers(100'000));
    tenfold("to 1,000,000 MESSAGE_IDs, each refreshed once", 0, summary_refreshes(50'000, 1),
            summary_refreshes(500'000, 1));
    tenfold("to 1,000,000 BGP routes that name a tunnel", 0, bgp_updates(100'000, true),
            bgp_updates(1'000'000, true));
    tenfold("to 10,000 leaves on one LSP, 150 messages each", 0, p2mp_leaves(1000, 50),
            p2mp_leaves(10'000, 50));
    tenfold("to 1,000,000 messages, each a violation", 1, violations(100'000), violations(1'000'000));
}

void memory(const Meter& meter) {
    struct Peaks {
        double plugin;
        double command;
    };
    const auto peaks = [&](const Workload& workload) {
        write_capture(meter.capture(), workload);
        return Peaks{meter.plugin(signalling_only).finish().bytes,
                     meter.command(meter.capture()).finish().bytes};
    };
    const auto each = [&](const char* what, double count, const Peaks& base, const Workload& workload) {
        const Peaks peak = peaks(workload);
        row("| {} | {:.0f} | {:.0f} |", what, (peak.plugin - base.plugin) / count,
            std::max(0.0, peak.command - base.command) / count);
    };
    const Peaks few = peaks(refreshes(200, 2000));
    row("| Bytes for each | The plugin in tshark | `rsvp-attr-check` |\n|---|---|---|");
    each("Path or Resv that only refreshes", 1e6, few, refreshes(200, 1'002'000));
    each("Srefresh of 360 IDs", 1e5, peaks(summary_refreshes(360, 100)), summary_refreshes(360, 50'100));
    each("Hello", 1e6, peaks(hellos(10, 100)), hellos(10, 50'100));
    each("Outage, with the Path and Resv that end it", 2e5, peaks(mass_failure(1000, 1)),
         mass_failure(1000, 201));
    each("P2P LSP on one link, with its two frames", 5e5, few, refreshes(500'200, 1'000'400));
    each("The same with two MESSAGE_IDs and a label of its own", 5e5, few, summary_refreshes(500'000, 0));
    each("BGP route that names a tunnel", 5e5, few, bgp_updates(500'000, true));
    const auto field_peak = [&](unsigned frames) {
        write_capture(meter.capture(), field_capture(frames));
        return meter.command(meter.capture()).finish().bytes / 1e6;
    };
    const double small = field_peak(400'000);
    const double large = field_peak(4'000'000);
    row("\nOn the field capture, the command peaks at {:.0f} MB, and at {:.0f} MB on one ten times as long "
        "({:.2f}x).",
        small, large, large / small);
}

void limits(const Meter& meter) {
    const auto attempt = [&](const char* what, const Workload& workload) {
        write_capture(meter.capture(), workload);
        const Usage usage =
            meter.command(meter.capture(), {"--expect=mapping", "--expect=traffic"}).finish(2);
        std::ifstream report(meter.report());
        std::string line;
        while (std::getline(report, line) && line.find("Cause: Reached the limit") == std::string::npos) {
        }
        if (!report) {
            throw std::runtime_error("the command gave up for another reason than a limit");
        }
        row("| {} | {:.1f} s | {:.0f} MB |", what, usage.seconds, usage.bytes / 1e6);
    };
    row("| Past a limit | Time | Peak memory |\n|---|---|---|");
    attempt("2,100,000 LSPs", refreshes(2'100'000, 4'200'000));
    attempt("2,100,000 BGP routes that name a tunnel", bgp_updates(2'100'000, true));
    attempt("110,000 BGP connections", stalled_sessions(110'000, 30));
    attempt("300 MB of BGP messages that are never finished", stalled_sessions(10'000, 30'000));
    attempt("4,100,000 labels granted in turn", labels_and_pings(4'100'000, 0));
    attempt("1,100,000 pings that get no reply", labels_and_pings(1, 1'100'000));
    attempt("2,100,000 MESSAGE_IDs", summary_refreshes(1'050'000, 1));
    attempt("400,000 routers, past the limit on neighbours", many_routers(400'000));
    attempt("1,000,000 different sets of attributes", many_attributes(1'000'000));
    attempt("100,000 links for one leaf", many_links(100'000));
    attempt("8,000 leaves on 257 links, in 64 KB Paths whose requests differ", crowded_links());
    attempt("400 messages of 64 KB, full of bits, TLVs, objects or nested Bundles", stuffed(100));
    // Past their limits, outages are still counted, so the capture is still judged.
    write_capture(meter.capture(), mass_failure(2000, 1050));
    const Usage usage = meter.command(meter.capture(), {"--expect=stable"}).finish(1);
    row("| 2,100,000 outages, 1,050 for each tunnel | {:.1f} s | {:.0f} MB |", usage.seconds,
        usage.bytes / 1e6);
}

} // namespace
} // namespace rsvp_attr::test

int main(int argc, char** argv) {
    using namespace rsvp_attr::test;
    const std::vector<std::pair<std::string, void (*)(const Meter&)>> parts{
        {"speed", speed},
        {"growth", [](const Meter& meter) { growth(meter, 3); }},
        {"growth-once", [](const Meter& meter) { growth(meter, 1); }},
        {"memory", memory},
        {"limits", limits}};
    const Words asked(argv + 1, argv + argc);
    try {
        for (const std::string& name : asked) {
            if (std::ranges::none_of(parts, [&](const auto& part) { return part.first == name; })) {
                throw std::runtime_error("the parts are speed, growth, growth-once, memory and limits");
            }
        }
        const Meter meter;
        for (const auto& [name, measure] : parts) {
            if ((asked.empty() && name != "growth-once") || std::ranges::find(asked, name) != asked.end()) {
                measure(meter);
                std::cout << std::endl;
            }
        }
    } catch (const std::exception& error) {
        std::cerr << "benchmarks: " << error.what() << '\n';
        return 2;
    }
}
