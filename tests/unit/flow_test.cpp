// The arrows of the Flow Graph.
#include "dissector/report/flow_graph.h"
#include "tests/support/catch.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

using Lines = std::vector<std::string>;

std::vector<Arrow> arrows_of(const Script& script, const Settings& settings = {},
                             std::size_t most_columns = 40) {
    Analyzer analyzer(settings);
    Wire wire;
    FlowGraph graph(most_columns);
    std::vector<Arrow> all;
    for (const Packet& packet : script) {
        const Datagram datagram = wire.carry(packet);
        const auto [arrows, corrections] =
            graph.add(datagram, analyzer.analyze(datagram), analyzer.network());
        all.insert(all.end(), arrows.begin(), arrows.end());
        for (const auto& [arrow, to] : corrections) {
            all.at(arrow).to = to;
        }
    }
    return all;
}

Lines ends_of(const std::vector<Arrow>& arrows) {
    Lines lines;
    for (const Arrow& arrow : arrows) {
        lines.push_back(arrow.from + " > " + arrow.to);
    }
    return lines;
}

Lines texts_of(const Script& script) {
    Lines lines;
    for (const Arrow& arrow : arrows_of(script)) {
        lines.push_back(arrow.label + " | " + arrow.comment);
    }
    return lines;
}

const std::string down_first_link = "203.0.113.1 > 203.0.113.2";
const std::string up_first_link = "203.0.113.2 > 203.0.113.1";
const std::string into_the_unknown = "203.0.113.1 > after 203.0.113.1";

} // namespace

TEST_CASE("each arrow of the flow graph spans one link") {
    CHECK(ends_of(arrows_of({path(), path().on(1), resv().on(1), resv(), path_err(25, 3), resv_tear(),
                             path_tear()})) == Lines{down_first_link, "203.0.113.11 > 203.0.113.12",
                                                     "203.0.113.12 > 203.0.113.11", up_first_link,
                                                     up_first_link, up_first_link, down_first_link});
}

TEST_CASE("a Path's arrow with no strict next hop ends where its answer comes from") {
    // None, a loose hop, a strict prefix, and a strict AS ahead of an address.
    for (const Octets& ero :
         {Octets{}, hex("81 08 c000020e 2000"), hex("01 08 cb007100 1800"), hex("20 04 fde8") + at(egress)}) {
        const Packet lost = path().ero(ero);
        CHECK(ends_of(arrows_of({lost, path_tear()})) == Lines{into_the_unknown, into_the_unknown});
        CHECK(ends_of(arrows_of({lost, lost, resv(), lost, path_tear()})) ==
              Lines{down_first_link, down_first_link, up_first_link, down_first_link, down_first_link});
        CHECK(ends_of(arrows_of({lost, path_err(24, 5)})).front() == down_first_link);
        CHECK(ends_of(arrows_of({lost, resv(second_tunnel), resv().on(1)})).front() == into_the_unknown);
    }
    CHECK(ends_of(arrows_of({path().ero(at(near_end(0)) + at(far_end(0)))})) == Lines{down_first_link});
    CHECK(ends_of(arrows_of({path(), path().ero({})})) == Lines{down_first_link, into_the_unknown});
}

TEST_CASE("an arrow tells the LSP and what its message says") {
    CHECK(
        texts_of({path().requesting(both).with_id(1),
                  resv().from_egress(both, real_label).with_label(1001).with_id(5), refresh_paths({1, 2}),
                  nack(9), refresh_resvs({5}), refresh_resvs({77}), path_err(24, 5), path_tear()}) ==
        Lines{
            R"(Path non-PHP+OOB "to-pe2" | LSP 0 "to-pe2": asks non-PHP and OOB)",
            R"(Resv 1001 "to-pe2" | LSP 0 "to-pe2": label 1001, non-PHP acknowledged, OOB acknowledged)",
            R"(Srefresh (2) | LSP 0 "to-pe2": Path)", R"(Srefresh (1) | LSP 0 "to-pe2": Resv)",
            "Srefresh (1) | No known LSP",
            R"(PathErr 24/5 "to-pe2" | LSP 0 "to-pe2"; Routing Problem: No route available toward destination, from 203.0.113.22)",
            R"(PathTear "to-pe2" | [tunnel_lost] LSP 0 "to-pe2")"});
    CHECK(texts_of({path(tree).to_leaves({egress, other_leaf}), path(tree).to_leaves({egress})}) ==
          Lines{R"(Path "video" | LSP 0 "video" to 2 leaves: no request)",
                R"(Path "video" | LSP 0 "video" to 192.0.2.14: no request)"});
}

TEST_CASE("in a Bundle a finding stands on the arrow of its own message") {
    const auto arrows = arrows_of(
        {asking(),
         bundle({resv(second_tunnel), resv().from_egress(non_php, implicit_null), resv({.id = 9})})});
    REQUIRE(arrows.size() == 4);
    CHECK(arrows[2].comment ==
          "[null_label] LSP 0 \"to-pe2\": label 24001, egress Implicit NULL (3), non-PHP violated");
    CHECK(arrows[2].worst == Severity::error);
    CHECK(arrows[1].comment.starts_with("LSP 1"));
    CHECK_FALSE(arrows[3].worst);
}

TEST_CASE("a named router has one column, and routers past the last column share two") {
    const Script script{path(), path().on(1), path().on(2)};
    const auto name = [](const Address& each) -> std::string {
        return each == address(far_end(0)) || each == address(near_end(1)) ? "p1" : "";
    };
    CHECK(ends_of(arrows_of(script, {.name_of_router = name}, 5)) ==
          Lines{"203.0.113.1 > p1", "p1 > 203.0.113.12", "other senders > other receivers"});
    CHECK(ends_of(arrows_of({path().in_pseudowire({17, 40})})) ==
          Lines{"203.0.113.1 in pseudowire 1 > 203.0.113.2 in pseudowire 1"});
}

} // namespace rsvp_attr::test
