#include "plugin/capture.h"
#include "tests/support/catch.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

#include <algorithm>

namespace rsvp_attr::test {

TEST_CASE("past the limit on LSPs the known ones and the rules for one message go on") {
    Lab lab({.max_lsps = 1});
    lab.send(path().requesting(non_php));
    CHECK(ids_of(lab.send(path({.id = 2}))) == RuleIds{"state_limit"});
    CHECK(lab.sentences().at(0) == "Reached the limit of 1 LSPs; further ones are not followed");
    CHECK(ids_of(lab.send(resv({.id = 3}).requesting(oob))) == RuleIds{"flag_in_resv"});
    CHECK(ids_of(lab.send(resv().from_egress(non_php, 3))) == RuleIds{"null_label"});
}

TEST_CASE("the limit on leaves is reported once") {
    Lab lab({.max_leaves = 1});
    CHECK(ids_of(lab.send(path(tree).to_leaves({egress, other_leaf}))) == RuleIds{"state_limit"});
    CHECK(lab.send(path(tree).to_leaves({other_leaf})).findings.empty());
}

TEST_CASE("the limit on remembered egresses is reported") {
    Lab lab({.max_leaves = 1});
    CHECK(lab.send(resv().ending_in(at(egress) + echo(oob))).findings.empty());
    CHECK(ids_of(lab.send(resv().from_egress(oob, real_label))) == RuleIds{"state_limit"});
}

TEST_CASE("a Path dropped at the limit on links cannot lead to a false error") {
    Lab lab({.max_links_per_leaf = 1});
    lab.send(path().requesting(non_php));
    CHECK(ids_of(lab.send(path().on(1))) == RuleIds{"state_limit"});
    CHECK(ids_of(lab.send(resv().on(1).from_egress(non_php, 3))) == RuleIds{"null_label_suspected"});
}

TEST_CASE("a flood of notes does not hide an error in the same frame") {
    Lab lab;
    const Outcome& outcome = lab.send(resv().with(attributes({}).times(15'000) + required(flags_tlv(oob))));
    CHECK(outcome.findings.size() == max_findings_per_frame + 3);
    CHECK(ids_of(outcome) ==
          RuleIds{"duplicate_ignored", "flag_in_resv", "malformed_tlv", "required_in_resv", "state_limit"});
}

TEST_CASE("a 64 KB message makes a tree of bounded size") {
    const auto items_for = [](const Packet& packet) {
        Capture capture({});
        Wire wire;
        capture.visit(wire.carry(packet), 0, {.detail = Detail::labels});
        CHECK(std::ranges::count(capture.outline().items(), Field::not_shown, &Item::field) == 1);
        return capture.outline().items().size();
    };
    CHECK(items_for(path().with(attributes(tlv(1, Octets(64'000, 0xFF))))) < 3000);
    CHECK(items_for(path().with(attributes(tlv(1, Octets(4, 0xFF)).times(8000)))) == max_items_per_frame + 1);
}

} // namespace rsvp_attr::test
