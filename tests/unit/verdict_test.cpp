#include "dissector/text/words.h"
#include "tests/support/catch.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

std::string after(const Script& script, std::uint32_t leaf = 0) {
    Lab lab;
    lab.play(script);
    const LeafStatus& status = lab.status(leaf);
    return std::string(name_of(status.non_php)) + " " + name_of(status.oob) + " " + label_text(status.label);
}

} // namespace

TEST_CASE("each verdict follows from the latest evidence") {
    CHECK(after({resv().from_egress(non_php, real_label)}) == "unknown unknown 30500");
    CHECK(after({path(), resv().from_egress({}, 3)}) == "not_requested not_requested Implicit NULL (3)");
    CHECK(after({path().requesting(both)}) == "unanswered unanswered -");
    CHECK(after({path().requesting(both), resv().from_egress(oob, 0)}) ==
          "unacknowledged acknowledged IPv4 Explicit NULL (0)");
    CHECK(after({asking(), resv().from_egress(non_php, 3)}) == "violated not_requested Implicit NULL (3)");
    CHECK(after({asking(), resv().from_egress(non_php, 3), resv().from_egress(non_php, 99)}) ==
          "acknowledged not_requested 99");
    CHECK(after({asking(), resv().ending_in(path_key())}) == "unknown not_requested -");
    CHECK(after({asking(), resv().from_egress(non_php, 99), path()}) == "not_requested not_requested 99");
}

TEST_CASE("a NULL label that is only suspected is neither acknowledged nor violated") {
    CHECK(after({path(), asking(), resv().from_egress(non_php, 3)}) ==
          "unknown not_requested Implicit NULL (3)");
}

TEST_CASE("a refresh keeps a verdict and a new set-up asks again") {
    const Packet honoured = resv().from_egress(non_php, 99);
    CHECK(after({asking(), honoured, asking().after(4000), asking().on(1)}) ==
          "acknowledged not_requested 99");
    CHECK(after({asking(), honoured, path_tear()}) == "acknowledged not_requested 99");
    CHECK(after({asking(), honoured, path_tear(), asking()}) == "unanswered not_requested -");
    CHECK(after({asking(), honoured, path().with(attributes({}))}) == "unknown unknown 99");
}

TEST_CASE("a link that lost the flag does not hide what the ingress asked for") {
    CHECK(after({asking(), path().on(1), resv().from_egress({}, 3), path().on(1),
                 resv().on(1).from_egress({}, 3)}) == "unacknowledged not_requested Implicit NULL (3)");
}

TEST_CASE("a Resv with no recorded label does not clear a NULL label seen on the last link") {
    const Octets unlabelled = at(egress_port) + echo(non_php);
    CHECK(after({asking(), resv().on(last_link).rro(unlabelled).with_label(3),
                 resv().ending_in(unlabelled)}) == "violated not_requested Implicit NULL (3)");
}

TEST_CASE("with no route a label is presumed to be the egress's only on good grounds") {
    CHECK(after({resv().with_label(0)}) == "unknown unknown IPv4 Explicit NULL (0), presumed");
    CHECK(after({resv().from(egress).with_label(99)}) == "unknown unknown 99, presumed");
    CHECK(after({resv().with_label(99)}) == "unknown unknown -");
}

TEST_CASE("each P2MP leaf has its own verdict") {
    const Script script{path(tree).requesting(non_php).to_leaves({egress, other_leaf}),
                        resv(tree)
                            .from_egress(non_php, 99)
                            .to_leaves({egress, other_leaf})
                            .with(srro(at(other_leaf) + label(3)))};
    CHECK(after(script, 0) == "acknowledged not_requested 99");
    CHECK(after(script, 1) == "unacknowledged not_requested Implicit NULL (3)");
}

TEST_CASE("a Resv that crosses the PathTear leaves the verdicts alone") {
    const Packet honoured = resv().from_egress(non_php, 99);
    CHECK(after({asking(), honoured, path_tear(), resv().from_egress({}, 3)}) ==
          "acknowledged not_requested 99");
}

TEST_CASE("a newer change upstream overrides older Paths downstream") {
    CHECK(after({asking(), asking(1), resv().from_egress(non_php, 99), path().after(9),
                 resv().on(1).from_egress(non_php, 99)}) == "not_requested not_requested 99");
}

TEST_CASE("a LABEL that may be a transit router's is not shown as the egress's") {
    const Octets hops = at(far_end(1)) + node_id(egress) + echo(non_php);
    CHECK(after({asking(1), resv().on(1).rro(hops).with_label(77)}) == "acknowledged not_requested -");
    CHECK(after({asking(2), resv().on(2).rro(hops).with_label(77)}) == "acknowledged not_requested 77");
}

TEST_CASE("an upstream copy of a wrong answer does not lift the violation") {
    const Script omitted{path(second_tunnel).requesting(non_php),
                         resv(second_tunnel).from_egress(non_php, 16),
                         asking(1),
                         asking(2),
                         resv().on(2).from_egress({}, 99),
                         resv().on(1).from_egress({}, 99)};
    CHECK(after(omitted, 1) == "violated not_requested 99");
    CHECK(after(omitted + Script{resv().on(1).from_egress(non_php, 99)}, 1) == "violated not_requested 99");
}

TEST_CASE("a change of the other flag does not lift a violation that goes on") {
    const Script changed{asking(), resv().from_egress(non_php, 3), path().requesting(both).after(9)};
    CHECK(after(changed + Script{resv().from_egress(both, 3)}) == "violated acknowledged Implicit NULL (3)");
    CHECK(after(changed + Script{resv().from_egress(both, 99)}) == "acknowledged acknowledged 99");
}

TEST_CASE("a link whose change was missed does not keep a request alive") {
    CHECK(after({asking(), asking(1), asking(2), path().after(9), path().on(2)}) ==
          "not_requested not_requested -");
    const Script missed_upstream{asking(), asking(1), path().on(1).after(9)};
    CHECK(after(missed_upstream + Script{path().on(1).after(30)}) == "unanswered not_requested -");
    CHECK(after(missed_upstream + Script{path().on(1).after(40)}) == "not_requested not_requested -");
    CHECK(after({asking(1), path().after(9)}) == "unanswered not_requested -");
    CHECK(after({asking(1), path().after(50)}) == "not_requested not_requested -");
    CHECK(after({path(), path_tear(), resv().on(1)}) == "not_requested not_requested -");
}

} // namespace rsvp_attr::test
