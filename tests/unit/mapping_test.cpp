// What BGP has told a leaf.
#include "tests/support/bgp.h"
#include "tests/support/catch.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

const Octets the_mapping = Advert{}.announce(identifier_of(tree));

/// `bgp` comes first, and the LSP 10 s later.
std::string mapping_after(const Script& bgp, const Settings& settings = {}, const Tunnel& tunnel = tree) {
    Lab lab(settings);
    return name_of(
        lab.play(bgp + repeated(1, 10, branch(both, real_label, tunnel))).snapshots.at(0).status.mapping);
}

std::string mapping_told(const std::vector<Octets>& messages, Peering peering = Peering(),
                         bool add_path = false) {
    Script script = peering.open(mvpn, add_path);
    for (const Octets& each : messages) {
        script.push_back(peering.send(each));
    }
    return mapping_after(script);
}

} // namespace

TEST_CASE("a mapping stands until the last route that names the LSP goes") {
    const Advert second{.distinguisher = 2};
    CHECK(mapping_told({the_mapping, second.announce(identifier_of(tree)), Advert{}.withdraw()}) == "sent");
    CHECK(mapping_told({the_mapping, second.withdraw()}) == "sent");
    CHECK(mapping_told({the_mapping, Advert{}.announce(std::nullopt)}) == "withdrawn");
    CHECK(mapping_told({the_mapping, Advert{}.announce(Octets(12))}) == "withdrawn");
    for (const AddressFamily family : {mvpn_v6, mcast_vpls, vpls, evpn}) {
        CHECK(mapping_told({Advert{family}.announce(identifier_of(tree)), Advert{family}.withdraw()}) ==
              "withdrawn");
    }
}

TEST_CASE("path IDs tell routes apart with or without the OPENs") {
    const Advert one{.path_id = u32(1)};
    const Advert two{.path_id = u32(2)};
    const Octets first_stays =
        one.announce(identifier_of(tree)) + two.announce(identifier_of(tree)) + two.withdraw();
    CHECK(mapping_told({first_stays}, Peering(), true) == "sent");
    CHECK(mapping_after({Peering().send(first_stays)}) == "sent");
    CHECK(mapping_after({Peering().send(first_stays + one.withdraw())}) == "unknown");
    CHECK(mapping_told({first_stays, one.withdraw()}, Peering(), true) == "withdrawn");
}

TEST_CASE("a session is the leaf's by its address or its BGP ID") {
    CHECK(mapping_told({the_mapping}, Peering("2001:db8::14", "2001:db8::99")) == "sent");
    CHECK(mapping_after({Peering(reflector, ingress).send(the_mapping)}) == "advertised");
    CHECK(mapping_after({Peering().answer(the_mapping)}) == "advertised");
    const Tunnel v6{.sender = "2001:db8::11", .p2mp = true};
    CHECK(mapping_after({Peering().send(Advert{}.announce(identifier_of(v6, true)))}, {}, v6) == "sent");
}

TEST_CASE("a hole or the end of the session makes what came before it unknown") {
    Peering peering;
    const Script opened = peering.open();
    const Script sent{peering.send(the_mapping), peering.send(bgp_message(4)), peering.send(bgp_message(4))};
    CHECK(mapping_after(opened + Script{sent[0], sent[2]}) == "unknown");
    CHECK(mapping_after(opened + Script{sent[2], sent[0], sent[1], sent[0]}) == "sent");
    CHECK(mapping_after(opened + Script{peering.send(the_mapping)}) == "sent");
    CHECK(mapping_after(opened + sent + Script{peering.answer({}, 0x11), sent[0]}) == "unknown");
    CHECK(mapping_told({the_mapping, bgp_message(3, hex("0602"))}) == "unknown");
    CHECK(mapping_after(opened + sent + Peering(egress, reflector, 50'180).open()) == "unknown");
}

TEST_CASE("where senders share a SESSION a route is for the one that it names") {
    const Tunnel other{.lsp_id = 2, .sender = other_leaf, .p2mp = true};
    const Script told{Peering().send(the_mapping)};
    CHECK(mapping_after(told, {}, other) == "sent");
    CHECK(mapping_after(told + branch(both), {}, other) == "unknown");
    CHECK(mapping_after(told + branch(both, real_label, other)) == "sent");
    const Tunnel backup{.sender = other_leaf, .p2mp = true};
    CHECK(mapping_after(told + branch(both), {}, backup) == "sent");
}

TEST_CASE("past a limit on BGP a mapping is unknown") {
    Peering peering;
    const Script script = Script{Peering(other_leaf).send(Advert{}.announce(Octets(12)))} +
                          peering.send_in_pieces(the_mapping, 40);
    CHECK(mapping_after(script) == "sent");
    for (const Settings& tight : {Settings{.max_bgp_sessions = 1}, Settings{.max_routes = 1},
                                  Settings{.max_bgp_bytes = 9}, Settings{.follow_bgp = false}}) {
        CHECK(mapping_after(script, tight) == "unknown");
    }
    Lab lab;
    lab.send(Peering().send(Advert{}.announce(std::nullopt)));
    CHECK(lab.network().bgp().routes() == 0);
}

} // namespace rsvp_attr::test
