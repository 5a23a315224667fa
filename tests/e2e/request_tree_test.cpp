// What a Path asked for, beside what each router reported.
#include "tests/e2e/workbench.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {

TEST_CASE("a Resv sets each requested and required bit beside the routers that report it") {
    const Workbench bench;
    const Octets route = at(far_end(0)) + echo({4, 9}) + label(24'001) + at(far_end(1)) + echo({4, 12}) +
                         label(24'002) + node_id(egress) + echo({7, 9, 40}) + label(real_label) +
                         at(egress_port) + label(real_label);
    const std::string capture =
        pcap({path().with(required(flags_tlv({4}))).requesting({7, 9, 40}), resv().rro(route),
              path().after(30), resv().from_egress({}, real_label)});
    const Words names{".required", ".requested", ".also_reported"};
    const Table one_pass = bench.fields(capture, names);
    CHECK(one_pass == Table{{"", "", ""}, {"4", "7,9,40", "12"}, {"", "", ""}, {"", "", ""}});
    CHECK(bench.fields(capture, names, {"-2"}) == one_pass);

    const std::string shown = bench.tshark(capture, {"-O", "rsvp_attr"});
    CHECK(shown == Holding{"[Required: Contiguous LSP (4), reported by 2 of 3 routers]"});
    CHECK(shown == Holding{"[Requested: Entropy label capability (9), reported by 2 of 3 routers]\n"
                           "                [Reported by: 203.0.113.2]\n"
                           "                [Not reported by: 203.0.113.12]\n"
                           "                [Reported by: 192.0.2.14]\n"});
    CHECK(shown == Holding{"(40), reported by 1 of 3 routers]"});
    CHECK(shown == Holding{"[Also reported: SRLG collection (12), reported by 1 of 3 routers]"});
}

TEST_CASE("no router is said to ignore a request when the Resv records no route") {
    const std::string shown = Workbench().tshark(pcap({asking(), resv()}), {"-O", "rsvp_attr"});
    CHECK(shown == Holding{"[Requested: Non-PHP behavior (7), with no recorded route to answer it]"});
    CHECK(shown != Holding{"Not reported by"});
}

} // namespace rsvp_attr::test
