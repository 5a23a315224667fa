#include "dissector/report/finding_text.h"
#include "tests/support/catch.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

#include <algorithm>

namespace rsvp_attr::test {

TEST_CASE("every packet of every rule case gives exactly the findings that it states") {
    for (const RuleCase& each : rule_cases()) {
        Lab lab;
        bool fired = false;
        for (const Packet& packet : each.script) {
            const RuleIds found = tunnel_rules_if(each.is_of_tunnels(), ids_of(lab.send(packet)));
            INFO(info(each.rule).id << ": " << each.situation << ", frame " << number(lab.frame()));
            CHECK(found == ids_of(packet.expected()));
            fired = fired || found.contains(info(each.rule).id);
        }
        INFO(info(each.rule).id << ": " << each.situation);
        CHECK(fired == each.fires);
    }
}

TEST_CASE("every rule has a firing case and a silent one") {
    const RuleCases cases = rule_cases();
    for (const RuleInfo& rule : all_rules()) {
        if (rule.rule == Rule::clock_offset) {
            continue; // It needs several files: see e2e/clocks_test.cpp.
        }
        for (const bool fires : {true, false}) {
            INFO(rule.id << (fires ? " fires" : " is silent"));
            CHECK(std::ranges::any_of(
                cases, [&](const RuleCase& each) { return each.rule == rule.rule && each.fires == fires; }));
        }
    }
}

TEST_CASE("every rule has its own id and a whole reference entry") {
    for (const RuleInfo& rule : all_rules()) {
        INFO(rule.id);
        CHECK(rule_named(rule.id) == rule.rule);
        for (const Prose& prose : {rule.meaning, rule.router, rule.advice, rule.lookalikes}) {
            CHECK(prose.text().ends_with('.'));
        }
        CHECK((rule.severity != Severity::error || std::string_view(rule.reference).starts_with("RFC ")));
    }
    CHECK_FALSE(rule_named("null"));
}

TEST_CASE("a sentence says who did what and where the evidence is") {
    const auto last_sentence = [](const Script& script) {
        Lab lab;
        lab.play(script);
        return lab.sentences().at(0);
    };
    CHECK(last_sentence(
              {path().requesting(non_php), path().requesting(non_php), resv().from_egress(non_php, 3)}) ==
          "Egress 192.0.2.14 acknowledged non-PHP for \"to-pe2\" (requested in frame 1) but allocated "
          "Implicit NULL (3) "
          "[RFC 6511 section 2.1]");
    CHECK(
        last_sentence(
            {path().requesting(both), path().on(1).requesting(both), path().on(2).requesting(non_php)}) ==
        "The request of \"to-pe2\" changed between 203.0.113.11, which sent non-PHP and OOB in frame 2, and "
        "203.0.113.21, which sent non-PHP [RFC 6511 sections 2.1 and 2.2]");
    CHECK(last_sentence({path_err(30, 8)}) ==
          "203.0.113.22 rejected tunnel 7 LSP 1 from 192.0.2.11 with error 30: it "
          "does not know bit OOB mapping (8) [RFC 5420 section 5.2]");
    CHECK(last_sentence({path_err(29, 2)}) == Holding{"TLV Service ID (2)"});
    CHECK(last_sentence({path_err(13, 0x4301)}) == Holding{"object LSP_REQUIRED_ATTRIBUTES"});
    CHECK(last_sentence({resv().rro(at(far_end(0)) + at(far_end(1)) + echo({0}) + at(egress))}) ==
          Holding{"203.0.113.12 sent bit End-to-end re-routing (0)"});
}

TEST_CASE("the wait for an OOB mapping runs from the first Path that asked since the LSP was set up") {
    Lab lab;
    lab.play({path(), path().requesting(both).after(5), path().requesting(both).after(30),
              path_err(25, 12).after(30)});
    CHECK(lab.sentences().at(0) == Holding{"within 60.000 s (requested in frame 2)"});
    lab.play({path_tear(), path().requesting(both).after(100), path_err(25, 12).after(12.5)});
    CHECK(lab.sentences().at(0) == Holding{"within 12.500 s (requested in frame 6)"});
    lab.send(path_err(25, 12).after(-50));
    CHECK(lab.sentences().at(0) != Holding{"within"});
}

TEST_CASE("with analysis across packets off only the rules for one message apply") {
    for (const RuleCase& each : rule_cases()) {
        Lab lab({.across_packets = false});
        for (const Packet& packet : each.script) {
            std::vector<Rule> expected = packet.expected();
            std::erase_if(expected, [](Rule rule) {
                return info(rule).scope >= Scope::answer && rule != Rule::state_limit;
            });
            INFO(each.situation);
            CHECK(ids_of(lab.send(packet)) == ids_of(expected));
        }
    }
}

TEST_CASE("a finding quotes the name that its own leaf had at the time") {
    const auto branch = [](const char* name) {
        return path({.name = name, .p2mp = true}).requesting(non_php);
    };
    Lab lab;
    const Finding finding =
        lab.play({branch("to-a").to_leaves({egress}), branch("to-b").to_leaves({other_leaf}),
                  resv(tree).to_leaves({other_leaf}).from_egress(non_php, 3)})
            .findings.at(0);
    lab.send(branch("renamed").to_leaves({other_leaf}));
    CHECK(finding_text(finding, lab.network(), Frame{3}) == Holding{"for \"to-b\""});
    CHECK(lab.network().lsps().name(LspIndex{0}, lab.status(0).name) == "to-a");
    CHECK(lab.network().lsps().name(LspIndex{0}, lab.status(1).name) == "renamed");
}

} // namespace rsvp_attr::test
