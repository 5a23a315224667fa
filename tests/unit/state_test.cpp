// Whether a leaf is up.
#include "tests/support/catch.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

std::string state_after(const Script& script, std::uint32_t leaf = 0) {
    Lab lab;
    lab.play(script);
    return std::string(name_of(lab.status(leaf).state)) + (lab.status(leaf).torn_down ? ", torn" : "");
}

Packet preemption(const Tunnel& tunnel = {}) {
    return path_err(2, 5, tunnel).error(2, 5, far_end(0), true);
}

} // namespace

TEST_CASE("each message moves a leaf between its states") {
    CHECK(state_after({resv_err(4, 0)}) == "unknown");
    CHECK(state_after({path()}) == "pending");
    CHECK(state_after({resv()}) == "up");
    CHECK(state_after({path(), path_err(24, 5), path()}) == "failed");
    CHECK(state_after({path(), path_err(25, 1)}) == "pending");
    CHECK(state_after({path(), resv(), path_err(34, 1), resv_err(1, 2)}) == "up");
    CHECK(state_after({path(), resv(), resv_tear()}) == "failed");
    CHECK(state_after({path(), resv(), preemption(), path_tear()}) == "failed, torn");
    CHECK(state_after({path(), resv(), preemption(), resv()}) == "up");
    CHECK(state_after({path(), resv(), path_tear(), resv(), resv_tear()}) == "closed, torn");
    CHECK(state_after({path(), resv(), path_tear(), path()}) == "pending");
}

TEST_CASE("the most upstream link that has been answered or ended gives the state") {
    CHECK(state_after({path(), path().on(1), resv().on(1)}) == "up");
    CHECK(state_after({path(), path().on(1), resv().on(1), resv(), path_tear()}) == "closed, torn");
    CHECK(state_after({path(), path().on(1), resv().on(1), resv(), path_tear().on(1)}) == "up");
    CHECK(state_after({path(), resv().on(2), path_tear()}) == "closed, torn");
    CHECK(state_after({path(), path().on(1), path_tear(), path_tear().on(1), path()}) == "pending");
}

TEST_CASE("parallel links that share an address have states of their own") {
    const Script both_up{path().on_interface(1), resv().on_interface(1), path().on_interface(2),
                         resv().on_interface(2)};
    CHECK(state_after(both_up + Script{path_tear().on_interface(1)}) == "up");
    CHECK(state_after(both_up + Script{path().on_interface(1), path_tear().on_interface(2)}) == "up");
    CHECK(state_after(both_up + Script{path_tear().on_interface(1), resv_tear()}) == "failed");
    CHECK(state_after(both_up + Script{path_tear().on_interface(2).after(200)}) == "closed, torn");
}

TEST_CASE("a P2MP error that names no leaf fails its sub-group and no other") {
    const Tunnel other_group{.p2mp = true, .sub_group = 2};
    const Script script{path(tree).to_leaves({egress}), path(other_group).to_leaves({other_leaf}),
                        preemption(tree)};
    CHECK(state_after(script, 0) == "failed");
    CHECK(state_after(script, 1) == "pending");
}

TEST_CASE("the last error is the latest of any kind") {
    Lab lab;
    lab.play({path(), path_err(24, 5), resv_err(4, 0), path()});
    CHECK(lab.status().last_error_in == Frame{3});
    CHECK(lab.network().error(lab.status().last_error) == RsvpError{address(ingress), 4, 0});
}

} // namespace rsvp_attr::test
