// Refresh reduction.
#include "tests/support/catch.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

std::size_t leaves_refreshed(const Script& script) {
    return Lab().play(script).snapshots.size();
}

Packet listing(unsigned ctype, const Octets& body) {
    return refresh_paths({}).raw(rsvp_message(15, object(25, ctype, body)));
}

} // namespace

TEST_CASE("a Srefresh repeats the message with its ID and the findings of that message") {
    Lab lab;
    const Outcome& outcome =
        lab.play({asking().with_id(5), resv().from_egress(non_php, 3).with_id(5), refresh_resvs({4, 5, 5})});
    CHECK(ids_of(outcome) == RuleIds{"null_label"});
    CHECK(outcome.findings.at(0).evidence(Frame{3}) == std::vector{Frame{1}, Frame{2}});
    REQUIRE(outcome.snapshots.size() == 1);
    CHECK(outcome.snapshots[0].repeated_from == Frame{2});
    CHECK(lab.network().kept().unseen_messages() == 1);
}

TEST_CASE("every kind of list is read but those for RecoveryPath") {
    const Packet first = path().with_id(5);
    for (const auto& [ctype, addresses] : {std::pair{2U, 4U}, {3, 16}, {4, 8}, {5, 32}}) {
        CHECK(leaves_refreshed({first, listing(ctype, u32(usual_epoch) + u32(4) + Octets(addresses) + u32(5) +
                                                          Octets(addresses))}) == 1);
    }
    CHECK(leaves_refreshed({first, listing(1, u32(0x02000000 | usual_epoch) + u32(5))}) == 0);
    CHECK(leaves_refreshed({first, listing(6, u32(usual_epoch) + u32(5))}) == 0);
}

TEST_CASE("an ID refreshes only while its message is in force") {
    const Packet first = path().with_id(5);
    const Packet again = refresh_paths({5});
    CHECK(leaves_refreshed({first, refresh_paths({5}, 9)}) == 0);
    CHECK(leaves_refreshed({first, refresh_paths({5}).on(1)}) == 0);
    CHECK(leaves_refreshed({first, path().with_id(6), again}) == 0);
    CHECK(leaves_refreshed({first, path_tear(), again}) == 0);
    CHECK(leaves_refreshed({first, nack(5), again}) == 0);
    CHECK(leaves_refreshed({first, nack(5), first, again}) == 1);
    CHECK(leaves_refreshed({first, path(second_tunnel).with_id(5), again}) == 2);
    CHECK(leaves_refreshed({path(tree).to_leaves({egress, other_leaf}).with_id(5),
                            path(tree).to_leaves({egress}).with_id(6), again}) == 0);
}

TEST_CASE("a Path that was NACKed or whose sender has restarted accuses nobody") {
    for (const Packet& between : {nack(5), path(second_tunnel).with_id(1, 9)}) {
        CHECK(ids_of(Lab().play({asking().with_id(5), between, resv().from_egress(non_php, 3)})) ==
              RuleIds{"null_label_suspected"});
    }
}

TEST_CASE("a message with an older ID changes nothing even across a wrap or a tear") {
    const auto status_after = [](const Script& script) {
        Lab lab;
        lab.play(script);
        return lab.status();
    };
    CHECK(status_after({path().with_id(1), asking().with_id(0xFFFFFFFF)}).non_php == Verdict::not_requested);
    CHECK(status_after({path().with_id(0xFFFFFFFF), asking().with_id(1)}).non_php == Verdict::unanswered);
    CHECK(status_after({path().with_id(9), asking().with_id(1, 2)}).non_php == Verdict::unanswered);
    CHECK(status_after({path().with_id(1), path_tear().with_id(2), path().with_id(1)}).state ==
          State::closed);
    CHECK(status_after({path().with_id(3), path_tear().with_id(2)}).state == State::pending);
}

TEST_CASE("a kept message is freed when it is superseded and their number has a limit") {
    Lab lab({.max_message_ids = 2});
    for (unsigned id = 0; id < 9; ++id) {
        CHECK(lab.play({path().with_id(id), resv().with_id(id)}).findings.empty());
    }
    CHECK(ids_of(lab.send(path(second_tunnel).with_id(9))) == RuleIds{"state_limit"});
    lab.send(path_tear());
    CHECK(lab.network().kept().size() == 0);
}

} // namespace rsvp_attr::test
