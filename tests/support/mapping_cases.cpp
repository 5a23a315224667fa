#include "tests/support/bgp.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {

void add_mapping_cases(RuleCases& cases) {
    using enum Rule;
    const auto later = [](double seconds, const std::vector<Rule>& rules, const Bits& bits = both) {
        return Script{branch(bits).front().after(seconds).gives(rules)};
    };
    const Octets mapping = Advert{}.announce(identifier_of(tree));
    const auto told = [](const std::vector<Octets>& messages, const Script& signalling = branch(both),
                         AddressFamily family = mvpn) {
        Peering peering;
        Script script = peering.open(family) + signalling;
        for (const Octets& each : messages) {
            script.push_back(peering.send(each));
        }
        return script;
    };

    cases.fires(mapping_missing, "after 60 s, and no sooner",
                told({}) + later(59, {}) + later(1, {mapping_missing}));
    cases.fires(mapping_missing, "another tunnel type",
                told({Advert{}.announce(ip(ingress), 6)}) + later(61, {mapping_missing}));
    cases.fires(mapping_missing, "beside a session for other routes",
                Peering(egress, "198.51.100.9").open(unicast) + told({}) + later(61, {mapping_missing}));
    cases.silent(
        mapping_missing, "a composite tunnel",
        told({Advert{evpn}.announce(hex("000c81") + identifier_of(tree), 0x81)}, branch(both), evpn) +
            later(61, {}));
    cases.silent(mapping_missing, "it was sent", told({mapping}) + later(61, {}));
    cases.silent(mapping_missing, "OOB was not requested",
                 told({}, branch(non_php)) + later(61, {}, non_php));
    cases.silent(mapping_missing, "the session cannot carry one",
                 told({}, branch(both), unicast) + later(61, {}));
    cases.silent(mapping_missing, "bytes that are no BGP", told({Octets(40, 7)}) + later(61, {}));
    cases.silent(mapping_missing, "the hold time has run out", told({}) + later(200, {}));

    cases.fires(mapping_withdrawn, "after 60 s",
                told({mapping, Advert{}.withdraw()}) + later(59, {}) + later(1, {mapping_withdrawn}));
    cases.silent(mapping_withdrawn, "the start of the session was not seen",
                 Script{Peering().send(mapping + Advert{}.withdraw())} + branch(both) + later(61, {}));
    cases.silent(mapping_withdrawn, "the start of another session was not seen",
                 Script{Peering(egress, "192.0.2.98").send(bgp_message(4))} +
                     told({mapping, Advert{}.withdraw()}) + later(61, {}));
    cases.silent(mapping_withdrawn, "it came back",
                 told({mapping, Advert{}.withdraw(), mapping}) + later(61, {}));

    const Script popping = branch({}, implicit_null);
    cases.fires(mapped_null_label, "with no flag",
                told({mapping}, popping) + later(5, {}, {}) + later(1, {mapped_null_label}, {}));
    cases.silent(mapped_null_label, "a real label follows the mapping",
                 told({mapping}, popping) + branch({}) + later(30, {}, {}));

    const Packet timeout = path_err(25, 12, tree).to_leaves({egress}).gives({oob_timeout});
    cases.fires(timeout_despite_mapping, "long after",
                told({mapping}) +
                    Script{Packet(timeout).after(9).gives({oob_timeout, timeout_despite_mapping})});
    cases.silent(timeout_despite_mapping, "they crossed", told({mapping}) + Script{timeout});

    const Octets reversed = Advert{.distinguisher = 2}.announce(identifier_of(tree, true));
    cases.fires(mapping_reversed, "the order of the prose", told({reversed}) + later(1, {mapping_reversed}));
    cases.silent(mapping_reversed, "both orders", told({reversed, mapping}) + later(1, {}));

    Script faulty = told({mapping, Advert{.first_attributes = {}}.announce(identifier_of(tree))});
    faulty.back().gives({treated_as_withdrawn});
    cases.fires(treated_as_withdrawn, "no ORIGIN", faulty + later(61, {mapping_withdrawn}));
    cases.silent(
        treated_as_withdrawn, "an attribute that is only discarded",
        told({Advert{.last_attributes = path_attribute(0xC0, 7, u8(1))}.announce(identifier_of(tree))}) +
            later(61, {}));

    Script malformed = told({Advert{}.announce(Octets(8))});
    malformed.back().gives({malformed_pmsi});
    cases.fires(malformed_pmsi, "eight bytes", malformed + later(61, {}));
    cases.silent(malformed_pmsi, "an IPv6 identifier", told({Advert{}.announce(Octets(24))}));
}

} // namespace rsvp_attr::test
