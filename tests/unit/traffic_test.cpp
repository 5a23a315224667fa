// The frames under a leaf's labels.
#include "tests/support/catch.h"
#include "tests/support/lab.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

Script granted(unsigned value = real_label, const Tunnel& tunnel = {}) {
    return {path(tunnel).on(last_link), resv(tunnel).on(last_link).from_egress({}, value)};
}

std::string traffic_after(const Script& script, std::uint32_t leaf = 0, const Settings& settings = {}) {
    Lab lab(settings);
    lab.play(script);
    return name_of(lab.status(leaf).traffic) +
           (' ' + std::to_string(lab.network().labelled_frames(lab.network().leaf(LeafIndex{leaf}))));
}

const Packet carried = traffic({real_label});

} // namespace

TEST_CASE("a frame counts when its top label was granted on its own link") {
    CHECK(traffic_after(granted() + Script{carried, traffic({0, real_label, 17})}) == "at_egress 2");
    CHECK(traffic_after(granted() + Script{traffic({17, real_label}), traffic({real_label}, 1)}) ==
          "none_seen 0");
    CHECK(traffic_after({resv().from_egress({}, real_label), traffic({24'001}, 0)}) == "in_transit 1");
    CHECK(traffic_after(granted(0) + Script{traffic({0})}) == "unknown 0");
    CHECK(traffic_after({granted().back().under({99}), carried}) == "unknown 0");
    CHECK(traffic_after(granted() + Script{carried}, 0, {.follow_traffic = false}) == "unknown 0");
    CHECK(traffic_after(granted(99, second_tunnel) + granted() + Script{carried}, 1, {.max_grants = 1}) ==
          "unknown 0");
}

TEST_CASE("a label is the leaf's until a tear or a new label or another tunnel takes it") {
    for (const Script& end : {Script{path_tear().on(last_link)}, Script{resv_tear().on(last_link)},
                              granted(99), granted(real_label, second_tunnel)}) {
        CHECK(traffic_after(granted() + Script{carried} + end + Script{carried}) == "at_egress 1");
    }
}

TEST_CASE("a label that is shared counts for one tunnel and not for several") {
    const Script old_and_new =
        granted() + Script{carried} + granted(real_label, {.lsp_id = 2}) + Script{carried};
    CHECK(traffic_after(old_and_new, 0) == "at_egress 2");
    CHECK(traffic_after(old_and_new, 1) == "at_egress 1");
    const Script two_tunnels =
        repeated(2, 30, granted() + granted(real_label, second_tunnel)) + Script{carried};
    CHECK(traffic_after(two_tunnels, 0) == "unknown 0");
    CHECK(traffic_after(two_tunnels, 1) == "unknown 0");
    CHECK(traffic_after({resv(tree).to_leaves({egress}), resv(tree).to_leaves({other_leaf}),
                         path_tear(tree).to_leaves({egress}), traffic({24'001}, 0)},
                        1) == "in_transit 1");
}

TEST_CASE("a label that several tunnels keep by Srefresh is nobody's") {
    const Script two_tunnels{granted().back().with_id(1),
                             granted(real_label, second_tunnel).back().with_id(2), carried,
                             refresh_resvs({1, 2}).on(last_link).after(30), carried};
    CHECK(traffic_after(two_tunnels, 0) == "unknown 0");
    CHECK(traffic_after(two_tunnels, 1) == "unknown 0");
    const Script handed_back{two_tunnels[0], two_tunnels[1], resv_tear(second_tunnel).on(last_link),
                             refresh_resvs({1}).on(last_link), carried};
    CHECK(traffic_after(handed_back, 0) == "at_egress 1");
}

TEST_CASE("a bud's traffic is at its egress wherever the Resv lists it") {
    const Octets onward = at(other_leaf) + label(40);
    const auto listed_second = [&](const Octets& bud, const Octets& its_route) {
        return Script{resv(tree)
                          .on(last_link)
                          .from("203.0.113.99")
                          .with_label(real_label)
                          .rro(bud + onward)
                          .with(s2l(other_leaf) + s2l(egress) + its_route),
                      carried};
    };
    const Octets by_port = at(egress_port) + label(real_label);
    for (const Script& script :
         {listed_second(by_port, srro(by_port)), listed_second(at(egress) + label(real_label), {})}) {
        CHECK(traffic_after(script, 0) == "in_transit 1");
        CHECK(traffic_after(script, 1) == "at_egress 1");
    }
    // An SRRO may begin anywhere behind the branch, so one of a single hop does not show a bud.
    CHECK(traffic_after(listed_second(at(far_end(1)) + label(real_label), srro(by_port)), 1) ==
          "in_transit 1");
}

TEST_CASE("a leaf's ping is that of the latest request") {
    const auto ping_after = [](const Script& script, std::uint32_t leaf = 0) {
        Lab lab;
        lab.play(script);
        return std::string(name_of(lab.status(leaf).ping));
    };
    const Script answered = granted() + Script{ping({16}).on(1), ping_reply(3), ping({real_label})};
    CHECK(ping_after(granted() + Script{ping({}, second_tunnel), ping_reply(3)}) == "none");
    CHECK(ping_after(answered) == "ok");
    CHECK(ping_after(answered + Script{ping({real_label}, {}, 2), ping_reply(3)}) == "unanswered");
    CHECK(ping_after(answered + Script{ping({real_label}).after(9), ping_reply(4)}) == "failed");
    const Script to_tree{resv(tree).to_leaves({egress, other_leaf}), ping({}, tree),
                         ping_reply(3, other_leaf), ping_reply(3)};
    CHECK(ping_after(to_tree, 0) == "unanswered");
    CHECK(ping_after(to_tree, 1) == "ok");
    for (const Tunnel& v6 : {Tunnel{.sender = "2001:db8::11", .endpoint = "2001:db8::14"},
                             Tunnel{.sender = "2001:db8::11", .p2mp = true}}) {
        CHECK(ping_after({resv(v6).to_leaves({egress}), ping({}, v6), ping_reply(3, egress)}) == "ok");
    }
}

TEST_CASE("a wrong label on a ping for a whole tree is charged to the one leaf behind that link") {
    const Script popped{ping({}, tree).after(9)};
    const Script second{resv(tree).on(last_link).with_label(real_label).to_leaves({other_leaf})};
    CHECK(Lab().play(branch(both) + popped).findings.at(0).subject.leaf == LeafIndex{0});
    CHECK(Lab().play(branch(both) + second + popped).findings.at(0).subject.leaf == no_leaf);
}

} // namespace rsvp_attr::test
