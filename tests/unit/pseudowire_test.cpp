// Signalling inside a pseudowire is a customer's, whatever addresses it uses.
#include "tests/support/bgp.h"
#include "tests/support/catch.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

using Networks = std::vector<unsigned>;

/// That of each LSP.
Networks networks_after(const Script& script, const Settings& settings = {}) {
    Lab lab(settings);
    lab.play(script);
    Networks networks;
    for (std::uint32_t index = 0; index < lab.network().lsps().lsp_count(); ++index) {
        networks.push_back(number(lab.network().lsp(LspIndex{index}).key->network));
    }
    return networks;
}

PseudowireLabels labels_in(const char* stack) {
    const Octets octets = hex(stack);
    return PseudowireLabels::of({Bytes(octets)});
}

} // namespace

TEST_CASE("the same LSP in a pseudowire is another LSP") {
    const Packet inside = path().in_pseudowire({17, 40});
    CHECK(networks_after({path(), path(), path(), inside, inside, inside}) == Networks{0, 1});
    CHECK(networks_after({inside, path().in_pseudowire({17, 41})}) == Networks{1, 2});
    CHECK(networks_after({inside, path().on(1).in_pseudowire({18, 40})}) == Networks{1, 2});
}

TEST_CASE("a pseudowire keeps its number in both directions and under any tunnel label") {
    const Packet out = path().in_pseudowire({17, 40});
    const Packet back = resv().in_pseudowire({50});
    CHECK(networks_after({out, back, path().in_pseudowire({18, 40}), path().on(1).in_pseudowire({17, 40})}) ==
          Networks{1});
    CHECK(networks_after({out, back, path().in_pseudowire({17, 41}), resv().in_pseudowire({51})}) ==
          Networks{1, 2});
    CHECK(networks_after({out, resv().on(1).in_pseudowire({50})}) == Networks{1, 2});
}

TEST_CASE("a direction that two pseudowires fit equally is joined to neither") {
    CHECK(networks_after({path().in_pseudowire({40}), path().in_pseudowire({41}),
                          resv().in_pseudowire({50})}) == Networks{1, 2, 3});
}

TEST_CASE("entropy and flow labels are no part of a pseudowire's name") {
    const PseudowireLabels plain{MplsLabel{17}, MplsLabel{40}};
    CHECK(labels_in("000110ff 000281ff") == plain);
    CHECK(labels_in("000110ff 000070ff 12345000 000281ff") == plain);
    CHECK(labels_in("000110ff 000280ff 12345101") == plain);
    CHECK(labels_in("000000ff 00028101") == PseudowireLabels{{}, MplsLabel{40}});
}

TEST_CASE("a customer's MESSAGE_IDs and BGP and pings are not the provider's") {
    Lab lab;
    lab.play(Script{Peering().send(Advert{}.announce(identifier_of(tree))).in_pseudowire({40})} +
             branch(both) + Script{path().with_id(1), ping({real_label}, tree).in_pseudowire({40})});
    CHECK(lab.status().mapping == Mapping::unknown);
    CHECK(lab.status().ping == Ping::never);
    CHECK(lab.send(refresh_paths({1}, usual_epoch + 1).in_pseudowire({40})).snapshots.empty());
    CHECK(lab.send(refresh_paths({1}).in_pseudowire({40})).snapshots.empty());
    CHECK(lab.send(refresh_paths({1})).snapshots.size() == 1);
    CHECK(lab.send(branch(both).front().in_pseudowire({40})).snapshots.at(0).status.mapping == Mapping::sent);
}

TEST_CASE("past the limit a new pseudowire is reported and not read") {
    Lab lab({.max_pseudowires = 1});
    lab.send(path().in_pseudowire({40}));
    CHECK(ids_of(lab.send(path().in_pseudowire({41}))) == RuleIds{"state_limit"});
    CHECK(lab.network().lsps().lsp_count() == 1);
}

} // namespace rsvp_attr::test
