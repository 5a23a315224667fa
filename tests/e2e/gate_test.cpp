// What --expect, --tunnel and the exit status make of the life of a tunnel.
#include "tests/e2e/workbench.h"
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

TEST_CASE("the gate passes over an LSP only once another has replaced it") {
    CHECK(gate(popping() + honoured(successor) + Script{path_tear(), path_tear(successor)}).status == 0);
    CHECK(gate(popping() + repeated(3, 100, honoured(successor))).status == 0);
    CHECK(gate(popping() + honoured(successor)).status == 1);
    CHECK(gate(popping() + honoured(second_tunnel) + Script{path_tear()}).status == 1);
    CHECK(gate(honoured() + popping(successor) + Script{path_tear(), path_tear(successor)}).status == 1);
}

} // namespace rsvp_attr::test
