// What a reply to an LSP ping is about.
#include "tests/support/catch.h"
#include "tests/support/lab.h"
#include "tests/support/ping.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

/// Each leaf's ping, and then the findings on the last packet. The pings begin 9 s after `signalling`.
std::string after(const Script& signalling, const Script& pings, const Settings& settings = {}) {
    Lab lab(settings);
    const RuleIds found = ids_of(lab.play(signalling + repeated(1, 9, pings)));
    std::string said;
    for (std::uint32_t leaf = 0; leaf <= number(lab.network().lsp(LspIndex{0}).last_leaf); ++leaf) {
        said += (said.empty() ? "" : " ") + std::string(name_of(lab.status(leaf).ping));
    }
    for (const std::string& id : found) {
        said += ", " + id;
    }
    return said;
}

Octets ddmap(unsigned address_type, std::size_t addresses, unsigned code) {
    return old_tlv(20,
                   u16(1500) + u8(address_type) + u8(0) + Octets(addresses, 8) + u8(code) + u8(1) + u16(0));
}

Packet reply(unsigned code, unsigned depth) {
    return Echo{.code = code, .depth = depth}.from(egress);
}

Packet to_tree(unsigned responder_type, const std::string& responder) {
    return Echo{.tlvs = fec_stack(fec_of(tree)) + old_tlv(11, old_tlv(responder_type, ip(responder)))}.under(
        {});
}

const Script tunnel_up{resv().on(last_link).from_egress({}, real_label)};
const std::string transit = far_end(0);
const std::string other_port = "203.0.113.32";
/// The first leaf is `egress`, and the second `other_leaf`.
const Script tree_up{resv(tree).to_leaves({egress}).from_egress({}, real_label),
                     resv(tree).to_leaves({other_leaf}).ending_in(at(other_port) + label(40))};
const Octets service_fec = old_tlv(6, u32(0) + u32(1) + ip("198.51.100.0") + u8(24));

} // namespace

TEST_CASE("a return code is about the FEC at its depth") {
    const Packet service = Echo{.tlvs = fec_stack(fec_of({}) + service_fec)}.under({real_label, 50});
    CHECK(after(tunnel_up, {service, reply(4, 1)}) == "none");
    CHECK(after(tunnel_up, {service, reply(10, 0)}) == "none");
    CHECK(after(tunnel_up, {service, reply(4, 2)}) == "failed, ping_failed");
    CHECK(after(tunnel_up, {service, reply(3, 1)}) == "ok");
    const Packet nested = Echo{.tlvs = fec_stack(service_fec + fec_of({}))}.under({50, real_label});
    CHECK(after(tunnel_up, {nested, reply(4, 2)}) == "unanswered");
    CHECK(after(tunnel_up, {nested, reply(3, 2)}) == "unanswered");
    CHECK(after(tunnel_up, {nested, reply(12, 1)}) == "failed, ping_failed");
    CHECK(after(tunnel_up, {ping({real_label}), reply(4, 0)}) == "failed, ping_failed");
}

TEST_CASE("codes 9 and 11 are about the label at their depth") {
    CHECK(after(tunnel_up, {ping({real_label, 50}), reply(11, 1)}) == "none");
    CHECK(after(tunnel_up, {ping({real_label, 50}), reply(11, 2)}) == "failed, ping_failed");
    CHECK(after(tunnel_up, {ping({99, real_label}), reply(9, 2)}) == "unanswered");
    for (const unsigned depth : {1U, 3U}) {
        CHECK(after(tunnel_up, {ping({real_label, 7, 555}), reply(11, depth)}) == "failed, ping_failed");
    }
}

TEST_CASE("a failure in a DDMAP counts when the header refers to it") {
    const auto with = [](unsigned code, const Octets& tlvs) {
        return after(tunnel_up, {ping({real_label}), Echo{.code = code, .tlvs = tlvs}.from(transit)});
    };
    for (const Octets& failing :
         {ddmap(1, 8, 9), ddmap(2, 8, 9), ddmap(3, 32, 9), ddmap(4, 20, 9), ddmap(5, 8, 9)}) {
        CHECK(with(14, ddmap(1, 8, 8) + failing) == "failed, ping_failed");
    }
    CHECK(with(14, ddmap(1, 8, 8)) == "unanswered");
    CHECK(with(14, ddmap(6, 8, 9)) == "unanswered");
    CHECK(with(8, ddmap(1, 8, 9)) == "unanswered");
}

TEST_CASE("a bud's failure further on is the tree's and not its own") {
    const Script pings{ping({}, tree), Echo{.code = 3, .tlvs = ddmap(1, 8, 9)}.from(egress)};
    CHECK(after(tree_up, pings) == "ok unanswered, ping_failed");
    CHECK(Lab().play(tree_up + repeated(1, 9, pings)).findings.at(0).subject.leaf == no_leaf);
}

TEST_CASE("a request that wants no reply changes nothing") {
    const Packet one_way =
        Echo{.reply_mode = 1, .sequence = 2, .tlvs = fec_stack(fec_of({}))}.under({real_label});
    CHECK(after(tunnel_up, {one_way}) == "none");
    CHECK(after(tunnel_up, {ping({real_label}), ping_reply(3), one_way}) == "ok");
    CHECK(after(tunnel_up, {Packet(one_way).under({99})}) == "none, ping_label_mismatch");
}

TEST_CASE("a ping that lacks a backup's label is about the leaf that the backup protects") {
    Tunnel backup = tree;
    backup.sender = "192.0.2.12";
    backup.extended_id = ingress;
    Lab lab;
    const Outcome& outcome =
        lab.play({path(tree).to_leaves({egress}),
                  resv(backup).to_leaves({egress}).on(last_link).from_egress({}, real_label),
                  ping({99}, tree).after(9)});
    REQUIRE(ids_of(outcome) == RuleIds{"ping_label_mismatch"});
    CHECK(outcome.findings.front().subject == Subject{LspIndex{0}, LeafIndex{0}});
}

TEST_CASE("a failure stays until a ping succeeds") {
    const Script goes_on{ping({real_label}), ping_reply(11), ping({real_label}, {}, 2)};
    CHECK(after(tunnel_up, goes_on) == "failed");
    CHECK(after(tunnel_up, goes_on + Script{ping_reply(8, transit, 2)}) == "failed");
    CHECK(after(tunnel_up, goes_on + Script{ping_reply(3, egress, 2)}) == "ok");
}

TEST_CASE("a reply is about the leaf that the request names") {
    CHECK(after(tree_up, {to_tree(1, other_leaf), ping_reply(11, transit)}) == "none failed, ping_failed");
    CHECK(after(tree_up, {to_tree(1, other_leaf), ping_reply(11, egress)}) == "none failed, ping_failed");
    CHECK(after(tree_up, {to_tree(3, other_port), ping_reply(3, "198.51.100.1")}) == "none ok");
    CHECK(after(tree_up, {to_tree(1, "192.0.2.77"), ping_reply(11, egress)}) == "none none");
    CHECK(after(tree_up, {to_tree(3, transit), ping_reply(8, transit)}) == "none none");
}

TEST_CASE("with no leaf named a reply is about the leaf that recorded its source") {
    CHECK(after(tree_up, {ping({}, tree), ping_reply(3, other_port)}) == "unanswered ok");
    CHECK(after(tree_up, {ping({}, tree), ping_reply(11, transit)}) == "unanswered unanswered, ping_failed");
    CHECK(after(tree_up, {ping({}, tree), ping_reply(3, other_port)}, {.max_egress_addresses = 1}) ==
          "unanswered unanswered");
    const auto behind_one_router = [](const std::string& leaf) {
        return resv(tree).to_leaves({leaf}).ending_in(at(other_port) + node_id(leaf));
    };
    CHECK(after({behind_one_router(egress), behind_one_router(other_leaf)},
                {ping({}, tree), ping_reply(3, other_port)}) == "unanswered unanswered");
}

} // namespace rsvp_attr::test
