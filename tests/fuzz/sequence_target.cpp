#include "dissector/report/digest.h"
#include "dissector/report/flow_graph.h"
#include "dissector/report/record_writer.h"
#include "dissector/report/tunnel_table.h"
#include "dissector/text/words.h"
#include "tests/fuzz/invariants.h"
#include "tests/fuzz/steps.h"
#include "tests/fuzz/targets.h"

#include <algorithm>
#include <numeric>
#include <sstream>
#include <utility>

namespace rsvp_attr::test {
namespace {

using Steps = std::vector<Step>;

Settings settings_from(std::uint8_t choice) {
    const bool tight = (choice & 1) != 0;
    Settings settings = tight ? Settings{.max_lsps = 3,
                                         .max_leaves = 2,
                                         .max_links_per_leaf = 2,
                                         .max_message_ids = 2,
                                         .max_grants = 2,
                                         .max_neighbours = 2,
                                         .max_outages = 2,
                                         .max_outages_per_tunnel = 1}
                              : Settings{};
    settings.across_packets = (choice & 0xE) != 0xE;
    settings.check_checksum = (choice & 0x10) != 0;
    settings.cached_messages = 5;
    return settings;
}

template <typename Visit>
void each_datagram(const Steps& steps, const Visit& visit) {
    std::uint32_t frame = 0;
    Octets bytes;
    for (const Step& step : steps) {
        visit(step.in_frame(Frame{++frame}, bytes));
    }
}

/// As in the plugin, a customer's packet is only counted.
bool is_only_traffic(const Datagram& datagram) {
    return datagram.protocol == Protocol::rsvp && datagram.labels.top();
}

const Outcome& outcome_from(Analyzer& analyzer, const Datagram& datagram) {
    static const Outcome of_traffic;
    if (const auto top = datagram.labels.top()) {
        analyzer.count_labelled({datagram.hop.value(), *top}, datagram.frame, datagram.time);
    }
    const Outcome& outcome = is_only_traffic(datagram) ? of_traffic : analyzer.analyze(datagram);
    const auto is_sound = [&](const auto& each) {
        return each.subject.leaf == no_leaf ||
               analyzer.network().leaf(each.subject.leaf).lsp == each.subject.lsp;
    };
    insist(std::ranges::all_of(outcome.findings, is_sound) &&
               std::ranges::all_of(outcome.snapshots, is_sound),
           "a leaf is named with its own LSP");
    return outcome;
}

/// Returns how many outages there were.
std::size_t check_state(const Settings& settings, const Steps& steps) {
    Analyzer analyzer(settings);
    each_datagram(steps, [&](const Datagram& datagram) { outcome_from(analyzer, datagram); });
    return check_outages(analyzer.network(), std::ranges::is_sorted(steps, {}, &Step::time));
}

void check_duplicates(const Settings& settings, const Steps& steps) {
    Steps doubled;
    for (const Step& step : steps) {
        // The copy of a Bundle can tear down what the Bundle has just set up, which is another history.
        const bool is_bundle = step.packet->datagram.payload.captured.u8(1) == msg_bundle;
        doubled.insert(doubled.end(), is_bundle ? 1 : 2, step);
    }
    insist(check_state(settings, doubled) <= check_state(settings, steps), "a duplicate adds no outage");
}

void check_cache(const Settings& settings, const Steps& steps) {
    Settings uncached = settings;
    uncached.short_cut_refreshes = false;
    uncached.cached_messages = 0;
    Analyzer analyzer(settings);
    Analyzer forgetful(uncached);
    each_datagram(steps, [&](const Datagram& datagram) {
        const Outcome& outcome = outcome_from(analyzer, datagram);
        const Outcome& afresh = outcome_from(forgetful, datagram);
        insist(afresh.findings == outcome.findings && afresh.snapshots == outcome.snapshots,
               "a message gives what it would if it were decoded and judged again");
    });
}

/// Any run's first frames are another run's last, so only the last are drawn in full.
void check_trees(const Settings& settings, const Steps& steps) {
    constexpr std::size_t drawn = 4;
    Capture capture(settings);
    each_datagram(steps, [&](const Datagram& datagram) {
        const Demand demand{.detail = number(datagram.frame) + drawn > steps.size() ? Detail::labels
                                                                                    : Detail::severities};
        if (datagram.hop) {
            capture.visit_labelled(*datagram.hop, datagram.labels, datagram.frame, datagram.time, demand);
        }
        if (is_only_traffic(datagram)) {
            return;
        }
        if (demand.detail == Detail::labels) {
            visit_and_check(capture, datagram);
        } else {
            capture.visit(datagram, 0, demand);
        }
    });
}

void check_tables(const Settings& settings, const Steps& steps) {
    Analyzer analyzer(settings);
    const Network& network = analyzer.network();
    LspTable lsps;
    TunnelTable tunnels;
    RouterTable routers;
    each_datagram(steps, [&](const Datagram& datagram) {
        const Outcome& outcome = outcome_from(analyzer, datagram);
        lsps.add(datagram.frame, outcome, network);
        tunnels.add(outcome, network);
        routers.add(outcome, network);
    });
    routers.catch_up(network);
    std::size_t lines = 0;
    const auto count_line = [&](std::string_view) { ++lines; };
    write_lsp_table(lsps, network, count_line);
    insist(std::exchange(lines, 0) == lsps.rows().size() + 1, "the table has a line for each LSP");
    write_tunnel_table(tunnels, network, count_line);
    insist(std::exchange(lines, 0) == tunnels.worst_first(network).size() + 1,
           "the table has a line for each tunnel");
    write_router_table(routers, count_line);
    insist(lines == routers.worst_first().size() + 1, "the table has a line for each router");
}

void check_flow_graph(const Settings& settings, const Steps& steps) {
    Analyzer analyzer(settings);
    FlowGraph graph(6);
    std::size_t arrows = 0;
    each_datagram(steps, [&](const Datagram& datagram) {
        const FlowGraph::Addition added =
            graph.add(datagram, outcome_from(analyzer, datagram), analyzer.network());
        arrows += added.arrows.size();
        for (const Arrow& arrow : added.arrows) {
            insist(printable(arrow.comment) == arrow.comment, "an arrow's comment is printable");
        }
        for (const FlowGraph::Correction& correction : added.corrections) {
            insist(correction.arrow < arrows, "a correction is of an arrow that was drawn");
        }
    });
}

void check_records(const Settings& settings, const Steps& steps) {
    Analyzer analyzer(settings);
    analyzer.make_events();
    std::stringstream written;
    RecordWriter writer(written, "", wants_timelines);
    std::uint64_t messages = 0;
    each_datagram(steps, [&](const Datagram& datagram) {
        const Outcome& outcome = outcome_from(analyzer, datagram);
        messages += outcome.messages;
        writer.add(datagram.frame, datagram.time, outcome, analyzer.network());
    });
    writer.finish(static_cast<std::uint32_t>(steps.size()), true, analyzer.network());
    DigestReader reader;
    reader.add(written.str());
    const Digest digest = reader.finish();
    insist(digest.complete && digest.totals.messages == messages, "the digest reads back");
}

constexpr std::array costly_checks{&check_duplicates, &check_cache,      &check_trees,
                                   &check_tables,     &check_flow_graph, &check_records};

} // namespace

Octets as_sequence(const Script& script) {
    return u8(0) + as_steps(script);
}

void fuzz_sequence(std::span<const std::uint8_t> input) {
    const Settings settings = settings_from(Bytes(input).u8(0));
    const Steps steps = steps_of(Bytes(input).from(1).span());
    // Text costs far more than state, so the inputs take turns at it. Were the turn a byte of its own, the
    // fuzzer would settle on the costliest.
    const std::size_t turn = std::accumulate(input.begin(), input.end(), std::size_t{0}) % 23;
    if (turn < costly_checks.size()) {
        costly_checks[turn](settings, steps);
    } else {
        check_state(settings, steps);
    }
}

void check_sequence(std::span<const std::uint8_t> input) {
    const Steps steps = steps_of(Bytes(input).from(1).span());
    for (const auto check : costly_checks) {
        check(settings_from(Bytes(input).u8(0)), steps);
    }
}

} // namespace rsvp_attr::test
