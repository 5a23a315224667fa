// The figures of docs/performance.md: benchmarks [speed] [growth] [memory] [limits] [core]
#include "tests/bench/meter.h"
#include "tests/bench/workloads.h"
#include "tests/support/lab.h"

#include <fmt/format.h>

#include <ctime>
#include <fstream>
#include <iostream>

namespace rsvp_attr::test {
namespace {

using Words = std::vector<std::string>;
using Measurement = std::function<Usage()>;

const Words expert{"-q", "-z", "expert"};
/// RSVP's own dissector is quadratic in the number of LSPs, and would hide everything else.
const Words without_rsvp{"-q", "-z", "expert", "--disable-protocol", "rsvp"};

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

template <typename... Values>
void row(fmt::format_string<Values...> format, Values&&... values) {
    std::cout << fmt::format(format, std::forward<Values>(values)...) << std::endl;
}

Usage expecting(int status, const Usage& usage) {
    if (usage.status != status) {
        throw std::runtime_error(fmt::format("the command exited {}, not {}", usage.status, status));
    }
    return usage;
}

void speed(const Meter& meter) {
    const auto compare = [&](const char* work, double target, unsigned runs, const Measurement& ours) {
        std::vector<double> stock;
        std::vector<double> ratios;
        for (unsigned run = 0; run < runs; ++run) {
            stock.push_back(meter.stock(expert).seconds);
            ratios.push_back(expecting(0, ours()).seconds / stock.back());
        }
        row("| {} | {:.2f} s | {:.2f}x | {:.2f} to {:.2f} | {} | {:.2f}x |", work, median(stock),
            median(ratios), std::ranges::min(ratios), std::ranges::max(ratios), runs, target);
    };
    const auto plugin = [&] { return meter.plugin(expert); };
    const auto command = [&] { return meter.command(meter.capture()); };
    row("| Work | Stock | Ratio | Range | Pairs | Target |\n|---|---|---|---|---|---|");
    write_capture(meter.capture(), refreshes(200, 400'000));
    compare("tshark with the plugin: 400,000 messages, 200 LSPs", 1.15, 15, plugin);
    compare("`rsvp-attr-check`: the same capture", 0.8, 7, command);
    write_capture_without_rsvp(meter.capture(), 400'000);
    compare("tshark with the plugin: 400,000 packets, no RSVP", 1.02, 15, plugin);
    write_capture(meter.capture(), refreshes(20'000, 40'000));
    compare("`rsvp-attr-check`: 40,000 messages, 20,000 LSPs", 0.15, 3, command);
}

void growth(const Meter& meter) {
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
        for (unsigned round = 0; round < 7; ++round) {
            const double start_up = expecting(0, meter.command(tiny)).seconds;
            before.push_back(expecting(status, meter.command(small_file)).seconds - start_up);
            after.push_back(expecting(status, meter.command(large_file)).seconds - start_up);
            ratios.push_back(after.back() / before.back());
        }
        row("| {} | {:.2f} s | {:.2f} s | {:.1f}x | {:.1f} to {:.1f} |", what, median(before), median(after),
            median(ratios), std::ranges::min(ratios), std::ranges::max(ratios));
    };
    row("| Tenfold growth | Before | After | Ratio | Range |\n|---|---|---|---|---|");
    tenfold("to 2,000,000 messages of 200 LSPs", 0, refreshes(200, 200'000), refreshes(200, 2'000'000));
    tenfold("to 1,000,000 LSPs", 0, refreshes(100'000, 200'000), refreshes(1'000'000, 2'000'000));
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
        return Peaks{meter.plugin(without_rsvp).bytes, expecting(0, meter.command(meter.capture())).bytes};
    };
    const Peaks base = peaks(refreshes(200, 2000));
    const auto each = [&](const char* what, const Workload& workload) {
        const Peaks peak = peaks(workload);
        row("| {} | {:.0f} bytes | {:.0f} bytes |", what, (peak.plugin - base.plugin) / 1e6,
            std::max(0.0, peak.command - base.command) / 1e6);
    };
    row("| Memory for each | The plugin in tshark | `rsvp-attr-check` |\n|---|---|---|");
    each("refresh frame", refreshes(200, 1'002'000));
    each("P2P LSP on one link, with its two frames", refreshes(1'000'200, 2'000'400));
}

void limits(const Meter& meter) {
    const auto attempt = [&](const char* what, const Workload& workload) {
        write_capture(meter.capture(), workload);
        const Usage usage = expecting(2, meter.command(meter.capture()));
        std::ifstream report(meter.output());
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
    attempt("100,000 links for one leaf", many_links(100'000));
    attempt("8,000 leaves on 257 links, in 64 KB Paths whose requests differ", crowded_links());
    attempt("400 messages of 64 KB, full of bits, TLVs, objects or nested Bundles", stuffed(100));
}

void core(const Meter& /*meter*/) {
    Script script;
    refreshes(200, 400)([&](const Packet& packet) { script.push_back(packet); });
    std::vector<Wire> wires(script.size());
    std::vector<Datagram> datagrams;
    for (std::size_t index = 0; index < script.size(); ++index) {
        datagrams.push_back(wires[index].carry(script[index]));
    }
    std::vector<double> rates(9);
    std::ranges::generate(rates, [&] {
        Analyzer analyzer;
        std::uint32_t messages = 0;
        const std::clock_t start = std::clock();
        while (messages < 2'000'000) {
            Datagram& datagram = datagrams[messages % datagrams.size()];
            datagram.frame = Frame{messages + 1};
            messages += analyzer.analyze(datagram).messages;
        }
        return messages / (static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    });
    row("The core alone decodes and judges {:.1f} million messages a second.", median(rates) / 1e6);
}

} // namespace
} // namespace rsvp_attr::test

int main(int argc, char** argv) {
    using namespace rsvp_attr::test;
    const std::vector<std::pair<std::string, void (*)(const Meter&)>> parts{
        {"speed", speed}, {"core", core}, {"growth", growth}, {"memory", memory}, {"limits", limits}};
    const Words asked(argv + 1, argv + argc);
    try {
        for (const std::string& name : asked) {
            if (std::ranges::none_of(parts, [&](const auto& part) { return part.first == name; })) {
                throw std::runtime_error("the parts are speed, core, growth, memory and limits");
            }
        }
        const Meter meter;
        for (const auto& [name, measure] : parts) {
            if (asked.empty() || std::ranges::find(asked, name) != asked.end()) {
                measure(meter);
                std::cout << std::endl;
            }
        }
    } catch (const std::exception& error) {
        std::cerr << "benchmarks: " << error.what() << '\n';
        return 2;
    }
}
