#include "dissector/report/tables.h"
#include "tests/support/catch.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

/// Each row's title, and then its errors, warnings and LSPs as digits.
std::string rows_of(const RouterTable& table) {
    std::string text;
    for (const std::uint32_t at : table.worst_first()) {
        const RouterTable::Router& router = table.routers()[at];
        text += router.title() + ' ' + std::to_string(router.errors) + std::to_string(router.warnings) +
                std::to_string(router.lsps) + ';';
    }
    return text;
}

std::string routers_after(const Script& script) {
    Lab lab;
    RouterTable table;
    for (const Packet& packet : script) {
        table.add(lab.send(packet), lab.network());
    }
    return rows_of(table);
}

/// It calls 10.0.0.1 and 10.0.0.2 "p1", and knows nothing else.
const RouterTable::Knowledge one_name{
    [](const ScopedAddress& each) { return std::vector{each.address}; }, RouterNames([](const Address& each) {
        return each == address("10.0.0.1") || each == address("10.0.0.2") ? "p1" : "";
    })};

RouterTable::Charge outage(std::uint32_t lsp, const std::vector<std::string>& suspects,
                           NetworkIndex network = provider_network) {
    RouterTable::Charge charge{
        Rule::tunnel_lost, {LspIndex{lsp}, LeafIndex{lsp}}, 0, network, address(suspects.front())};
    std::ranges::transform(suspects, std::back_inserter(charge.suspects), address);
    return charge;
}

} // namespace

TEST_CASE("an error takes the warnings that it explains off other routers whichever comes first") {
    const Packet unaware = resv().from_egress({}, 3);
    CHECK(routers_after({asking(), path().on(1), path().on(1), unaware}) == "203.0.113.11 101;");
    CHECK(routers_after({asking(), unaware, path().on(1)}) == "203.0.113.11 101;");
    CHECK(routers_after({path().requesting(both), unaware, asking(1)}) == "203.0.113.11 101;192.0.2.14 011;");
}

TEST_CASE("a cleared finding leaves its router's row and comes back when it fires again") {
    Lab lab;
    RouterTable table;
    lab.send(asking());
    const Outcome doubt = lab.send(resv().from_egress({}, implicit_null));
    table.add(doubt, lab.network());
    Outcome lifted;
    lifted.clearings.push_back({doubt.findings.at(0).subject, Frame{3}, Rule::non_php_unacknowledged});
    table.add(lifted, lab.network());
    CHECK(rows_of(table).empty());
    table.add(doubt, lab.network());
    CHECK(rows_of(table) == "192.0.2.14 011;");
}

TEST_CASE("two rows become one when the capture shows that their addresses are one router's") {
    RouterTable table;
    table.add(outage(0, {egress}), one_name);
    table.add(outage(1, {egress_port}), one_name);
    CHECK(rows_of(table) == "192.0.2.14 011;203.0.113.22 011;");
    table.take_changed();
    table.catch_up({[](const ScopedAddress&) {
                        return std::vector{address(egress), address(egress_port)};
                    },
                    {}});
    CHECK(rows_of(table) == "192.0.2.14 022;");
    CHECK(table.take_changed().size() == 2);
}

TEST_CASE("one name makes one router but not in a pseudowire") {
    RouterTable table;
    table.add(outage(0, {"10.0.0.2"}), one_name);
    table.add(outage(1, {"10.0.0.1"}), one_name);
    table.add(outage(2, {"10.0.0.1", "10.0.0.2"}), one_name);
    table.add(outage(3, {"10.0.0.1"}, NetworkIndex{1}), one_name);
    table.catch_up(one_name);
    CHECK(rows_of(table) == "p1 (10.0.0.2) 033;10.0.0.1 in pseudowire 1 011;");
    CHECK(table.routers()[table.worst_first().front()].addresses ==
          std::vector<std::string>{"10.0.0.2", "10.0.0.1"});
}

TEST_CASE("a row with several suspects singles out none and stands apart from what is certain") {
    RouterTable table;
    table.add(outage(0, {"10.0.0.1", "10.0.0.3"}), one_name);
    table.add(outage(1, {"10.0.0.1"}), one_name);
    CHECK(rows_of(table) == "p1 (10.0.0.1) or 10.0.0.3 011;p1 (10.0.0.1) 011;");
    const Cells cells = router_cells(table.routers().front());
    CHECK(std::get<std::string>(cells.front()) == "10.0.0.1 or 10.0.0.3");
    CHECK(std::get<std::string>(cells.at(6)).starts_with("Capture between p1 (10.0.0.1) and 10.0.0.3 next."));
    CHECK(std::get<std::string>(cells.at(7)) == "p1 or 10.0.0.3");
    for (std::uint32_t lsp = 2; lsp < 100; ++lsp) {
        table.add(outage(lsp, {"10.0.0.1", "10.0.1." + std::to_string(lsp)}), one_name);
    }
    CHECK(rows_of(table) == "p1 (10.0.0.1), 10.0.0.3 or 98 more 09999;p1 (10.0.0.1) 011;");
}

} // namespace rsvp_attr::test
