// What --expect, --tunnel and the exit status make of the life of a tunnel.
#include "tests/e2e/workbench.h"
#include "tests/support/bgp.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

const Tunnel successor{.lsp_id = 2};

Script honoured(const Tunnel& tunnel = {}) {
    return {path(tunnel).requesting(both), resv(tunnel).from_egress(both, real_label)};
}

Script popping(const Tunnel& tunnel = {}) {
    return {path(tunnel), resv(tunnel).from_egress({}, implicit_null)};
}

Run gate(const Script& script, const Words& options = {"--expect", "oob"}) {
    return Workbench().check(options + Words{"-"}, {}, pcap(script));
}

} // namespace

TEST_CASE("the gate fails a tunnel that has failed or timed out and says why") {
    const Script preempted = honoured() + Script{path_err(2, 5).error(2, 5, far_end(0), true), path_tear()};
    CHECK(gate(preempted).out == Holding{"1 LSP; --expect oob is not met: 1 failed\n"});
    const Json unmet = Json::parse(gate(preempted, {"--expect", "non-php", "--format", "json"}).out)
                           .at("/captures/0/unmet/0"_json_pointer);
    CHECK(unmet.at("leaf") == egress);
    CHECK(unmet.at("expected") == "non-php");
    CHECK(unmet.at("reason").get<std::string>() == Holding{"Flow was preempted"});
    const Script timed_out = honoured() + Script{path_err(25, 12), resv().from_egress(both, real_label)};
    CHECK(gate(timed_out).status == 1);
    CHECK(gate(timed_out, {"--expect", "non-php"}).status == 0);
    CHECK(gate(timed_out + Script{path_tear()} + honoured()).status == 0);
    CHECK(gate(honoured() + Script{path_tear()}).status == 0);
}

TEST_CASE("the gate can expect each tunnel to be up or to have been stable") {
    const auto statuses = [](const Script& script) {
        return std::pair(gate(script, {"--expect", "up"}).status,
                         gate(script, {"--expect", "stable"}).status);
    };
    CHECK(statuses(popping()) == std::pair(0, 0));
    CHECK(statuses({path()}) == std::pair(1, 1));
    CHECK(statuses(popping() + Script{path_tear(), path(successor)}) == std::pair(1, 0));
    CHECK(statuses(popping() + Script{resv_tear()} + popping(successor)) == std::pair(0, 1));
    CHECK(gate(popping() + Script{resv_tear(), path_tear()}, {"--expect", "stable"}).out ==
          Holding{"1 down"});
}

TEST_CASE("the gate can be narrowed to tunnels by ID or by name") {
    const Script script =
        honoured() + popping({.id = 900, .name = "bypass"}) + Script{resv({.id = 900}).requesting(oob)};
    CHECK(gate(script).status == 1);
    for (const char* wanted : {"7", "t?-*"}) {
        const Run run = gate(script, {"--expect", "oob", "--tunnel", wanted});
        CHECK(run.status == 0);
        CHECK(run.out == Holding{"of 1 LSP"});
    }
    CHECK(gate(script, {"--tunnel", "7", "--tunnel", "bypass"}).status == 1);
    CHECK(gate(script, {"--tunnel", "7", "--tunnel", "gold"}).status == 2);
}

TEST_CASE("the gate does not pass a capture in which nothing was judged") {
    const std::vector<std::pair<Script, std::string>> cases{
        {repeated(3, 30, {refresh_paths({1, 2})}), "signal the LSP again"},
        {{path().cut_to(110), resv().cut_to(40), path_tear()}, "snap length"},
        {{path().damaged(), resv().damaged()}, "--no-checksum"}};
    for (const auto& [script, remedy] : cases) {
        const Run run = gate(script, {});
        CHECK(run.status == 2);
        CHECK(run.out == Holding{remedy});
        CHECK(gate(script, {"--allow-empty"}).status == 0);
    }
    CHECK(gate(honoured() + cases[0].first).out == Holding{"Not seen: 2 messages"});
}

TEST_CASE("the gate passes over an LSP only once another has replaced it") {
    CHECK(gate(popping() + honoured(successor) + Script{path_tear(), path_tear(successor)}).status == 0);
    CHECK(gate(popping() + repeated(3, 100, honoured(successor))).status == 0);
    CHECK(gate(popping() + honoured(successor)).status == 1);
    CHECK(gate(popping() + honoured(second_tunnel) + Script{path_tear()}).status == 1);
    CHECK(gate(honoured() + popping(successor) + Script{path_tear(), path_tear(successor)}).status == 1);
}

TEST_CASE("a leaf that is closed in good order needs its mapping only until then") {
    Peering peering;
    const Script opened = peering.open();
    const Script mapped =
        opened + Script{peering.send(Advert{}.announce(identifier_of(tree)))} + branch(both);
    Packet reset = Peering(peering).send({}, 0x14);
    Packet withdrawal = peering.send(Advert{}.withdraw());
    Packet tear = path_tear(tree).on(last_link);
    const auto status = [](const Script& script) { return gate(script, {"--expect", "mapping"}).status; };
    CHECK(status(mapped + Script{tear, withdrawal.after(9)}) == 0);
    CHECK(status(mapped + Script{tear, reset.after(9)}) == 0);
    CHECK(status(mapped + Script{withdrawal, tear}) == 0);
    CHECK(status(mapped + Script{tear, withdrawal} + branch(both)) == 1);
    CHECK(status(mapped + Script{withdrawal, tear.after(9)}) == 1);
    CHECK(status(opened + branch(both) + Script{tear}) == 1);
}

TEST_CASE("the gate can expect a mapping and traffic and minds their limits only then") {
    const Words expect_both{"--expect", "mapping", "--expect", "traffic"};
    const Script mapped{Peering().send(Advert{}.announce(identifier_of(tree)) +
                                       Advert{.distinguisher = 2}.announce(Octets(12)))};
    const Script whole = mapped + branch(both) + Script{traffic({real_label})};
    CHECK(gate(whole, expect_both).status == 0);
    CHECK(gate(branch(both), expect_both).out ==
          Holding{"mapping is not met: 1 unknown; --expect traffic is not met: 1 none_seen"});
    CHECK(gate(whole, {"--max-routes", "1", "--expect", "oob"}).status == 0);
    CHECK(gate(whole, expect_both + Words{"--max-routes", "1"}).status == 2);
}

} // namespace rsvp_attr::test
