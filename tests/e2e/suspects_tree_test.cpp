// A finding's suspects in the tree, and what becomes of a finding that clears.
#include "tests/e2e/workbench.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {

TEST_CASE("the tree lists several suspects and singles out none") {
    const Workbench bench;
    const std::string capture = pcap({path(), resv().from_egress({}, real_label), resv_tear().after(5)});
    CHECK(bench.fields(capture, {".suspect.ipv4"}).back() == Words{"203.0.113.2,203.0.113.12,203.0.113.22"});
    const std::string shown = bench.tshark(capture, {"-O", "rsvp_attr"});
    CHECK(shown == Holding{"[Suspect: 203.0.113.12]"});
    CHECK(shown == Holding{"[To narrow it down: capture between 203.0.113.2 and 203.0.113.12 next]"});
    CHECK(shown != Holding{"Router to look at"});
}

TEST_CASE("a single suspect is the router to look at, and both fields find it") {
    const Workbench bench;
    CHECK(bench.fields(shipped("null-label"), {".router.ipv4", ".suspect.ipv4"}).at(1) ==
          Words{egress, egress});
    CHECK(bench.tshark(shipped("null-label"), {"-O", "rsvp_attr"}) != Holding{"Suspect"});
}

TEST_CASE("a cleared finding stays on its frame, which says where it cleared") {
    const Workbench bench;
    const std::string capture = pcap(repeated(3, 31, {path()}) + Script{resv()});
    CHECK(bench.fields(capture, {".finding", ".cleared_in"}).at(2) == Words{"one_sided_link", ""});
    CHECK(bench.fields(capture, {".finding", ".cleared_in"}, {"-2"}).at(2) == Words{"one_sided_link", "4"});
}

TEST_CASE("an outage that a later link traces further is corrected, and the first routers are not counted") {
    const Workbench bench;
    const std::string capture =
        pcap({path(), path().on(last_link), resv().on(last_link).from_egress({}, real_label),
              resv().from_egress({}, real_label), resv_tear().after(5), resv_tear().on(last_link)});
    const Table shown = bench.fields(capture, {".finding", ".corrected_in"}, {"-2"});
    CHECK(Table{shown.at(4), shown.at(5)} == Table{{"tunnel_lost", "6"}, {"tunnel_lost", ""}});
    const std::string routers = bench.tshark(capture, {"-q", "-z", "rsvp_attr,routers"});
    CHECK(routers == Holding{egress_port});
    CHECK(routers != Holding{far_end(1)});
}

} // namespace rsvp_attr::test
