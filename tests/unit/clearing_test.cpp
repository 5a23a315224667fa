// Findings that the capture itself lifts, and the routers that a finding may be about.
#include "dissector/report/finding_text.h"
#include "dissector/report/tunnel_records.h"
#include "tests/support/catch.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

/// The warnings and errors about the request that are still open at the end.
RuleIds open_after(const Script& script) {
    Lab lab;
    RuleIds open;
    for (const Packet& packet : script) {
        const Outcome& outcome = lab.send(packet);
        for (const Finding& finding : outcome.findings) {
            if (info(finding.rule).severity != Severity::note) {
                open.insert(info(finding.rule).id);
            }
        }
        for (const Clearing& clearing : outcome.clearings) {
            CHECK(open.erase(info(clearing.rule).id) == 1);
        }
    }
    return tunnel_rules_if(false, open);
}

std::vector<std::string> first_suspects(const Script& script) {
    Lab lab;
    return texts_of(suspects_of(lab.play(script).findings.at(0), lab.network()));
}

} // namespace

TEST_CASE("a doubt clears when the links agree or the egress acknowledges, and opens again") {
    const Script spreading{path(), path().on(1), asking(1).after(20)};
    const Script unsettled{path().on(1), asking().after(10)};
    CHECK(open_after(unsettled) == RuleIds{"flag_mismatch"});
    CHECK(open_after(unsettled + Script{asking(1).after(5)}).empty());
    CHECK(open_after(spreading + Script{asking()}).empty());
    CHECK(open_after(unsettled + Script{path_tear()}).empty());
    CHECK(open_after(unsettled + Script{path().on(1).after(20), path_tear()}) == RuleIds{"flag_mismatch"});

    const Packet ignored = resv().from_egress({}, implicit_null);
    const Packet honoured = resv().from_egress(non_php, real_label);
    CHECK(open_after({asking(), ignored, honoured}).empty());
    CHECK(open_after({asking(), ignored, path().after(9)}).empty());
    CHECK(open_after({asking(), ignored, honoured, ignored}) == RuleIds{"non_php_unacknowledged"});
}

TEST_CASE("an error against an egress clears only when another router is proved to have written it") {
    const Packet null_copy = resv().from_egress(non_php, implicit_null);
    const Packet own = resv().on(last_link).from_egress(non_php, real_label);
    const Script seen_first{asking(), null_copy};
    CHECK(open_after(seen_first + repeated(14, 30, {asking(), asking(last_link), own, null_copy})) ==
          RuleIds{"answer_modified"});
    CHECK(open_after(seen_first +
                     repeated(14, 30,
                              {asking(), asking(last_link), own, resv().from_egress(non_php, real_label)})) ==
          RuleIds{"null_label"});
    const Script forged{asking(), resv().from_egress(non_php, real_label), asking(last_link),
                        resv().on(last_link).from_egress({}, real_label)};
    CHECK(open_after(repeated(14, 30, forged)) == RuleIds{"answer_modified", "non_php_unacknowledged"});
}

TEST_CASE("a finding suspects every router that may have done it") {
    using Addresses = std::vector<std::string>;
    CHECK(first_suspects({asking(), path().on(1)}) == Addresses{near_end(1)});
    CHECK(first_suspects({asking(), path().on(2)}) == Addresses{far_end(0), near_end(2)});
    const Packet wrong = path().on(2).with(required(flags_tlv(non_php)));
    CHECK(first_suspects({wrong}) == Addresses{near_end(0), near_end(1), near_end(2)});
    CHECK(first_suspects({path(), wrong}) == Addresses{near_end(1), near_end(2)});
}

TEST_CASE("addresses are one router's only where the capture shows it") {
    Lab lab;
    lab.play({path(), path().on(1), resv().rro(at(far_end(0)) + at(far_end(1)))});
    const auto same = [&](const std::string& one, const std::string& other) {
        return lab.network().routers().same({provider_network, address(one)}, address(other));
    };
    CHECK(same(ingress, near_end(0)));
    CHECK(same(far_end(0), near_end(1)));
    CHECK_FALSE(same(far_end(1), egress));
    lab.send(resv().from_egress({}, real_label));
    CHECK(same(egress_port, egress));
    CHECK_FALSE(same(near_end(0), far_end(0)));
}

TEST_CASE("where routers record two addresses each, the last two are the egress's") {
    const auto is_egress = [](const Octets& transit) {
        Lab lab;
        lab.play({path().on(1), path().on(2), resv().on(1).rro(transit + at(egress_port) + at(egress))});
        return lab.network().routers().same({provider_network, address(egress_port)}, address(egress));
    };
    CHECK(is_egress(at(far_end(1)) + at(near_end(2))));
    CHECK_FALSE(is_egress(at(far_end(1))));
}

} // namespace rsvp_attr::test
