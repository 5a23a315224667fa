#include "tests/support/scenarios.h"

#include "tests/support/bgp.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

using enum Rule;

Script across_all_links(const Tunnel& tunnel) {
    Script script;
    for (unsigned link = 0; link <= last_link; ++link) {
        script.push_back(path(tunnel).on(link).requesting(both));
    }
    for (unsigned back = 0; back <= last_link; ++back) {
        script.push_back(resv(tunnel).on(last_link - back).from_egress(both, real_label));
    }
    return script;
}

Script every_attribute() {
    const Octets service = tlv(2, hex("00 00 000c 00000064 000000c8") + hex("01 00 000c 000003e8 000007d0"));
    const Octets oam = tlv(3, hex("03 000000") + tlv(1, hex("d0000000")) + tlv(33, tlv(3, hex("80000001"))));
    const Octets rtm = hex("05 2c 8000") + hex("01 08 0000") + ip(egress) + hex("02 14 0000") +
                       ip("2001:db8::13") + hex("03 0c 0000") + ip("192.0.2.12") + u32(9);
    const Octets wson = tlv(4, hex("02 06 81000000 0000"));
    return {path()
                .ero(at(far_end(0)) + hop_attributes(wson + flags_tlv({13}), true) + at(far_end(1)) +
                     at(egress_port))
                .with(required(flags_tlv({3})) + attributes(flags_tlv({7, 8, 9, 10, 15}) + service + oam))
                .rro(at(near_end(0)) + hop_attributes(tlv(6, u32(5)))),
            resv()
                .ending_in(node_id(egress) + echo({7, 8, 10}) + label(real_label) + at(egress_port) +
                           label(real_label))
                .with(attributes(flags_tlv({9, 15}) + rtm))
                .gives({unusual_order})};
}

Script troubled_network() {
    const Tunnel good{.id = 1, .name = "gold"};
    const Tunnel popped{.id = 2, .name = "silver", .endpoint = other_leaf};
    const Tunnel stripped{.id = 3, .name = "bronze"};
    const Tunnel waiting{.id = 4, .name = "vpn-blue"};
    const Tunnel ordinary{.id = 5, .name = "best-effort"};
    const Octets bad_egress = node_id(other_leaf) + echo(non_php) + label(implicit_null);
    return {path(good).requesting(both),
            resv(good).from_egress(both, real_label),
            path(popped).requesting(non_php).ero(at(far_end(0)) + at(far_end(1)) + at(other_leaf)),
            resv(popped).ending_in(bad_egress).gives({null_label}),
            path(stripped).requesting(non_php),
            path(stripped).on(1).gives({flag_modified}),
            resv(stripped).on(1).from_egress({}, implicit_null),
            resv(stripped).from_egress({}, implicit_null).gives({non_php_unacknowledged}),
            path(waiting).requesting(both),
            resv(waiting).from_egress(both, real_label + 1),
            path(ordinary),
            resv(ordinary).from_egress({}, 0),
            path_tear(stripped).after(2).gives({tear_after_unmet_request}),
            path_err(25, 12, waiting).after(57.94).gives({oob_timeout})};
}

/// Both leaves answer as asked. Only one is sent its mapping, and the router before the other pops its label.
Script whole_story() {
    const Tunnel second_branch{.name = tree.name, .p2mp = true, .sub_group = 2};
    const unsigned spur = last_link + 1;
    const Octets behind = at(near_end(1)) + at(near_end(0));
    const Octets to_other = at(other_leaf) + echo(both) + label(31'000);
    const Packet other_path = path(second_branch)
                                  .on(spur)
                                  .requesting(both)
                                  .to_leaves({other_leaf})
                                  .ero(at(far_end(spur)))
                                  .rro(at(near_end(spur)) + behind)
                                  .with_id(1);
    Peering to_first(egress);
    Peering to_second(other_leaf);
    Script script = to_first.open();
    script =
        script + to_second.open() +
        Script{
            path(tree).requesting(both).to_leaves({egress}),
            path(second_branch)
                .requesting(both)
                .to_leaves({other_leaf})
                .ero(at(far_end(0)) + at(far_end(1)) + at(far_end(spur))),
            path(tree).on(last_link).requesting(both).to_leaves({egress}).with_id(1),
            other_path,
            resv(tree).on(last_link).from_egress(both, real_label).to_leaves({egress}).with_id(1),
            resv(second_branch).on(spur).with_label(31'000).rro(to_other).to_leaves({other_leaf}).with_id(1),
            resv(tree).from_egress(both, real_label).to_leaves({egress}),
            resv(second_branch).ending_in(to_other).to_leaves({other_leaf}),
            to_first.send(Advert{}.announce(identifier_of(tree))).after(1)};
    return script + repeated(2, 4, {traffic({24'001}, 0), traffic({real_label})}) +
           Script{ping({24'001}, tree).on(0).after(2),
                  ping({real_label}, tree),
                  ping({}, tree).on(spur).gives({Rule::ping_label_mismatch}),
                  ping_reply(3, egress),
                  refresh_paths({1}).on(last_link).after(52),
                  refresh_resvs({1}).on(last_link),
                  refresh_paths({1}).on(spur).gives({Rule::mapping_missing}),
                  path_err(25, 12, second_branch)
                      .on(spur)
                      .error(25, 12, other_leaf)
                      .to_leaves({other_leaf})
                      .gives({oob_timeout})};
}

/// The second router preempts one tunnel twice, and the third swallows the packets of another.
Script flap_and_black_hole() {
    const Tunnel gold{.id = 1, .name = "gold"};
    const Tunnel silver{.id = 2, .name = "silver"};
    const Tunnel bronze{.id = 3, .name = "bronze"};
    const auto label_of = [](const Tunnel& tunnel, unsigned link) { return 20'000 + 100 * tunnel.id + link; };
    const auto signal = [&](const Tunnel& tunnel, double delay, const std::vector<Rule>& findings = {}) {
        Script script;
        for (unsigned link = 0; link <= last_link; ++link) {
            script.push_back(path(tunnel).on(link).gives(findings));
        }
        Octets route;
        for (unsigned link = last_link + 1; link-- != 0;) {
            route = at(far_end(link)) + label(label_of(tunnel, link)) + route;
            script.push_back(
                resv(tunnel).on(link).with_label(label_of(tunnel, link)).rro(route).gives(findings));
        }
        script.front().after(delay);
        return script;
    };
    const auto preempt = [&](double delay) {
        return Script{path_err(2, 5, gold).error(2, 5, far_end(0), true).after(delay).gives({tunnel_lost}),
                      path_tear(gold).on(1), path_tear(gold).on(last_link)};
    };
    const Script swallowed{traffic({label_of(silver, 0)}, 0), traffic({label_of(silver, 1)}, 1)};
    Script carried;
    for (unsigned link = 0; link <= last_link; ++link) {
        carried.push_back(traffic({label_of(bronze, link)}, link));
    }
    return signal(gold, 0.02) + signal(silver, 0.02) + signal(bronze, 0.02) + carried +
           repeated(12, 1, swallowed) + preempt(1) + signal(gold, 11.86) + signal(silver, 5, {traffic_lost}) +
           signal(bronze, 0.02) + preempt(5) + signal(gold, 17.86);
}

} // namespace

std::vector<Scenario> scenarios() {
    const Tunnel replacement{.lsp_id = 2};
    const Tunnel backup{.lsp_id = 2, .sender = near_end(1)};
    const Tunnel hostile{.id = 13, .name = hostile_name};
    return {
        {"honoured", "Non-PHP and OOB are requested and honoured, seen on three links.",
         across_all_links({})},
        {"honoured-ipv6", "The same over IPv6.",
         across_all_links({.sender = "2001:db8::11", .endpoint = "2001:db8::14"})},
        {"every-attribute", "Each registered TLV, in class 197, class 67 or Hop Attributes.",
         every_attribute()},
        {"reroute",
         "Make-before-break adds non-PHP, in a Bundle; then a transit router signals a facility backup.",
         {path(), resv().from_egress({}, implicit_null),
          bundle({path(), path(replacement).requesting(non_php)}).after(30),
          resv().from_egress({}, implicit_null).also(resv(replacement).from_egress(non_php, real_label)),
          path_tear(), path(backup).on(1).after(10).requesting(non_php),
          resv(backup).on(1).from_egress(non_php, real_label)}},
        {"null-label",
         "The egress echoes non-PHP but gives Implicit NULL.",
         {path().requesting(non_php), resv().from_egress(non_php, implicit_null).gives({null_label}),
          path().requesting(non_php).after(30),
          resv().from_egress(non_php, implicit_null).gives({null_label})}},
        {"echo-omitted",
         "The egress echoes non-PHP on one LSP and not on the next.",
         {path().on(last_link).requesting(non_php), resv().on(last_link).from_egress(non_php, real_label),
          path(second_tunnel).on(last_link).requesting(non_php),
          resv(second_tunnel).on(last_link).from_egress({}, real_label + 1).gives({echo_omitted})}},
        {"p2mp",
         "One of two P2MP leaves gives a NULL label.",
         {path(tree).requesting(non_php).to_leaves({egress, other_leaf}).gives({multi_leaf_request}),
          resv(tree)
              .ending_in(at(egress) + echo(non_php) + label(real_label))
              .to_leaves({egress, other_leaf})
              .with(srro(at(far_end(1)) + label(24'002) + at(other_leaf) + echo(non_php) + label(0)))
              .gives({null_label})}},
        {"network",
         "Five LSPs: one honoured, one with a NULL label, one stripped in transit, one with no OOB mapping, "
         "one "
         "with no request.",
         troubled_network()},
        {"rejected",
         "Non-PHP is sent in class 67, and a transit router rejects it.",
         {path().with(required(flags_tlv(non_php))).gives({flag_in_required}),
          path_err(30, 7).error(30, 7, far_end(0)).gives({attributes_rejected, setup_failed})}},
        {"bad-encoding",
         "RFC 4420 lengths, a TLV that overruns, flags in a Resv, a short subobject and an object of length "
         "zero.",
         {path().with(attributes(old_tlv(1, flag_words(both)))).gives({legacy_tlv_length}),
          path(second_tunnel)
              .with(attributes(flags_tlv(non_php) + hex("0002 0040 00000040")))
              .gives({malformed_tlv}),
          resv().from_egress(both, real_label).requesting(both).gives({flag_in_resv, unusual_order}),
          resv(second_tunnel).ending_in(at(egress_port) + hex("0504 0000")).gives({malformed_subobject}),
          resv(second_tunnel).with(hex("0000 c501")).gives({malformed_message})}},
        {"whole-story",
         "A P2MP LSP with its BGP sessions, labelled frames and a ping. Leaf 192.0.2.14 works. Leaf "
         "192.0.2.15 is never sent its mapping, and the router before it pops its label.",
         whole_story()},
        {"flap-and-black-hole",
         "Three ordinary tunnels, seen on three links. The first transit router preempts gold twice, the "
         "second "
         "swallows the packets of silver, and bronze works.",
         flap_and_black_hole()},
        {"hostile-name",
         "A tunnel name with format codes, markup, control characters and invalid UTF-8.",
         {path(hostile).requesting(non_php),
          resv(hostile).from_egress(non_php, implicit_null).gives({null_label})}},
    };
}

} // namespace rsvp_attr::test
