// Tunnels, their outages, and the routers that may be at fault.
#include "dissector/report/tunnel_records.h"
#include "tests/support/catch.h"
#include "tests/support/failures.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

#include <fmt/format.h>

namespace rsvp_attr::test {
namespace {

std::vector<TunnelRecord> tunnels_after(const Script& script, const Settings& settings = {}) {
    Lab lab(settings);
    lab.play(script);
    std::vector<TunnelRecord> tunnels;
    each_tunnel_record(lab.network(), [&](TunnelRecord&& each) { tunnels.push_back(std::move(each)); });
    return tunnels;
}

/// Each tunnel's state, and each of its outages with the last part of its suspects' addresses.
std::string account_of(const Script& script) {
    std::string text;
    for (const TunnelRecord& tunnel : tunnels_after(script)) {
        text += (text.empty() ? "" : "; ") + std::string(name_of(tunnel.state));
        for (const OutageRecord& outage : tunnel.outages) {
            text += fmt::format(", {}", name_of(outage.cause));
            for (const std::string& suspect : outage.suspects) {
                text += " " + suspect.substr(suspect.rfind('.'));
            }
        }
    }
    return text;
}

Script hellos(unsigned rounds, unsigned link = 0) {
    return repeated(rounds, 9, {hello_down().on(link), hello_up().on(link)});
}

const Tunnel next_lsp{.lsp_id = 2};
const Packet preempted = path_err(2, 5).error(2, 5, far_end(1));

} // namespace

TEST_CASE("each cause of failure begins an outage with its suspects") {
    CHECK(account_of({path(), path_err(24, 5)}) == "down, refused .22");
    CHECK(account_of(signalled() + Script{resv_err(24, 6)} + signalled()) == "down, refused .11");
    CHECK(account_of({path(), unreachable(path(), far_end(1))}) == "down, refused .12");
    CHECK(account_of(hellos(1) + repeated(3, 31, {path()})) == "down, unanswered .2 .12 .22");
    CHECK(account_of(hellos(7) + Script{path(), path_tear().after(30)}) == "down, unanswered .2 .12 .22");
    CHECK(account_of(signalled() + Script{preempted, path_tear()}) == "down, preempted .12");
    CHECK(account_of(signalled() + Script{path_err(1, 2), path_tear().after(9)}) == "down, error .22");
    CHECK(account_of(signalled() + Script{path_err(1, 2), resv_tear().after(100)}) == "down, error .22");
    CHECK(account_of(signalled({0, 1}) + Script{resv_tear().on(1), resv_tear()}) == "down, torn .12 .22");
    CHECK(account_of(signalled() + repeated(4, 30, {path()}) + Script{path_tear()}) ==
          "down, timed_out .2 .12 .22");
    CHECK(account_of(signalled() + hellos(3) + repeated(3, 9, {hello_down()}) + Script{hello_down(12, 0)}) ==
          "down, neighbour_lost .2");
}

TEST_CASE("a lost neighbour is one outage, though both ends report it") {
    const Script lost = hellos(1) + signalled() + Script{hello_down(12, 0).after(9)};
    CHECK(tunnels_after(lost).at(0).outage_count == 1);
    const TunnelRecord back = tunnels_after(lost + signalled() + Script{hello_up(23, 12)}).at(0);
    CHECK(back.outage_count == 1);
    CHECK(back.state == TunnelState::up);
}

TEST_CASE("what only looks like a failure begins none") {
    CHECK(account_of(signalled() + Script{path_err(1, 2), path_tear().after(11)}) == "closed");
    CHECK(account_of({path(), path_err(34, 1)}) == "pending");
    CHECK(account_of(hellos(1) + Script{path(), path_tear().after(31)}) == "closed");
    CHECK(account_of(signalled() + hellos(20)) == "unknown");
    CHECK(account_of(signalled() + hellos(20, 1)) == "up");
    CHECK(account_of(Script{path(), resv().refresh_ms(1'200'000)} + repeated(20, 30, {path()})) == "up");
    const Script restarting = repeated(2, 9, {hello_up(22, 11, restart_cap(300'000, 0))});
    CHECK(account_of(signalled() + restarting + repeated(8, 30, {path()})) == "up");
    CHECK(account_of(signalled() + restarting + repeated(12, 30, {path()})) == "down, timed_out .2 .12 .22");
}

TEST_CASE(
    "silence is laid to the routers between the last link that shows it and the next that is captured") {
    const Script waiting{path(), path().on(1), hello_up(), hello_up().on(1)};
    CHECK(account_of(repeated(3, 31, waiting)) == "down, unanswered .12 .22");
    CHECK(account_of(repeated(3, 31, waiting + Script{hello_down().on(2)})) == "down, unanswered .12");
    CHECK(account_of(signalled({0, 2}) + repeated(6, 30, Script{path()} + signalled({2}))) ==
          "down, timed_out .2 .12");
    // The second link's clock is a little behind.
    CHECK(account_of(signalled({0, 1}) + Script{resv_tear(), resv_tear().on(1)}) == "down, torn .12 .22");
}

TEST_CASE("the message in hand counts towards its link's time") {
    const Script stale = signalled() + Script{path(next_lsp)};
    CHECK(account_of(stale + Script{path(next_lsp).after(100), path_err(24, 5, next_lsp).after(100)}) ==
          "down, refused .22");
    // A Resv is not stale because an earlier frame bears a later time.
    CHECK(account_of({hello_down(), resv().after(-400)}) == "up");
}

TEST_CASE("an outage lasts through failed retries, and ends when any LSP is up") {
    const Script flap =
        signalled() + Script{preempted, path_tear(), path(next_lsp).after(10), path_err(1, 2, next_lsp)};
    const std::vector<TunnelRecord> tunnels = tunnels_after(flap + Script{resv(next_lsp).after(19.94)});
    REQUIRE(tunnels.size() == 1);
    REQUIRE(tunnels[0].outages.size() == 1);
    CHECK(tunnels[0].state == TunnelState::up);
    CHECK(Time(tunnels[0].outages[0].ended - tunnels[0].outages[0].began) ==
          std::chrono::milliseconds(29'980));
    CHECK(tunnels[0].outages[0].reason == "203.0.113.12 preempted it (2/5) in frame 3");
    // The later link never showed the tear, and must not make the retry look up.
    CHECK(account_of(signalled({0, 1}) + Script{preempted, path_tear(), path().after(1), path_err(1, 2)}) ==
          "down, preempted .12");
}

TEST_CASE("a leaf has the state of the route that it took last") {
    const std::string side = "203.0.113.101";
    const Script moved = signalled() + Script{path().from(side).rro(at(side)).after(10)};
    CHECK(account_of(moved) == "up");
    CHECK(account_of(moved + Script{path_tear().from(side)}) == "closed");
    CHECK(account_of(signalled({0, 2}) + repeated(8, 30, signalled({2})) + Script{resv_tear().on(2)}) ==
          "down, torn .22");
}

TEST_CASE("backups and detours belong to the LSP that they protect") {
    const Tunnel backup{.sender = "192.0.2.12", .extended_id = ingress};
    const Script refused{path(backup).on(1), path_err(1, 2, backup).on(1)};
    for (const Script& script : {signalled() + refused, refused + signalled()}) {
        const std::vector<TunnelRecord> tunnels = tunnels_after(script);
        REQUIRE(tunnels.size() == 1);
        CHECK(tunnels[0].lsps.size() == 2);
        CHECK(tunnels[0].outages.empty());
    }
    CHECK(account_of(signalled() + signalled({2}, backup) + Script{resv_tear()}) == "down, torn .2 .12");
    const Packet detour = path().on(1).with(object(63, 7, ip(ingress) + ip(egress)));
    CHECK(account_of({detour, path_err(1, 2).on(1)}).empty());
    CHECK(account_of({path(), detour, path_err(1, 2).on(1)}) == "pending");
}

TEST_CASE("sessions that differ only in their Extended Tunnel ID are one tunnel if they have one name") {
    const Tunnel renumbered{.lsp_id = 2, .extended_id = "10.9.8.7"};
    CHECK(account_of(signalled() + Script{resv_tear()} + signalled({0}, renumbered)) ==
          "up, torn .2 .12 .22");
    CHECK(account_of(signalled() + Script{resv(renumbered), path(renumbered)}) == "up");
    CHECK(account_of(signalled() + signalled({0}, {.name = "other", .extended_id = "10.9.8.7"})) == "up; up");
}

TEST_CASE("P2MP leaves fail and are pruned one by one") {
    const Script both_up{path(tree).to_leaves({egress, other_leaf}),
                         resv(tree).to_leaves({egress, other_leaf})};
    CHECK(account_of(both_up + Script{path(tree).to_leaves({egress})}) == "up; closed");
    CHECK(account_of(both_up + Script{resv(tree).to_leaves({egress})}) == "up; up");
    CHECK(account_of(both_up + repeated(6, 30, {both_up.front(), resv(tree).to_leaves({egress})})) ==
          "up; down, timed_out .2 .15");
}

TEST_CASE("past their limits outages are still counted") {
    const Script flaps = repeated(5, 20, signalled() + Script{resv_tear()});
    for (const Settings& settings : {Settings{.max_outages = 2}, Settings{.max_outages_per_tunnel = 2}}) {
        const TunnelRecord tunnel = tunnels_after(flaps, settings).at(0);
        CHECK(tunnel.outage_count == 5);
        CHECK(tunnel.outages.size() == 2);
    }
}

TEST_CASE("one Hello can end more tunnels than a frame may have other findings") {
    Lab lab;
    for (unsigned id = 0; id <= max_findings_per_frame; ++id) {
        lab.send(resv({.id = id}).after(0));
    }
    const Outcome& lost = lab.play({hello_down(), hello_down().after(9), hello_down(12, 0).after(9)});
    CHECK(lost.findings.size() == max_findings_per_frame + 1);
    CHECK(ids_of(lost) == RuleIds{"tunnel_lost"});
}

TEST_CASE("a one-sided link clears with a Resv, and lost traffic with a frame on the later link") {
    Lab lab;
    CHECK(lab.play(repeated(3, 31, {path()}) + Script{resv().on(1)}).clearings.at(0).rule ==
          Rule::one_sided_link);
    const Script all = signalled({0, 1, 2});
    lab.play(all + repeated(15, 1, {in_tunnel_on(0), in_tunnel_on(1)}) + Script{path().on(2)});
    CHECK(lab.sentences().at(0) ==
          Holding{"enter 203.0.113.21 and none come out. That link shows no labelled frame"});
    lab.send(in_tunnel_on(2));
    const Frame resumed = lab.frame();
    CHECK(lab.play({in_tunnel_on(2), path()}).clearings.at(0).frame == resumed);
}

} // namespace rsvp_attr::test
