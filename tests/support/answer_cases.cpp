#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

using enum Rule;

Packet echo_with_null() {
    return resv().from_egress(non_php, implicit_null);
}

Octets generalized_request(unsigned encoding) {
    return object(19, 4, u8(encoding) + hex("01 0800"));
}

void add_null_label_cases(RuleCases& cases) {
    const Octets port = at(egress_port);
    const Tunnel v6{.sender = "2001:db8::11", .endpoint = "2001:db8::14"};
    const auto fires = [&](const char* situation, const Packet& request, Packet answer) {
        cases.fires(null_label, situation, {request, answer.gives({null_label})});
    };
    fires("Implicit NULL", asking(), echo_with_null());
    fires("Explicit NULL", asking(), resv().from_egress(non_php, 0));
    fires("IPv6", path(v6).requesting(non_php), resv(v6).from_egress(non_php, 2));
    fires("a Path sent once, long ago", asking(), echo_with_null().after(7200));
    fires("a Path seen on another link", asking().on(1), echo_with_null());
    fires("the LABEL of the egress's own Resv", asking().on(last_link),
          resv().on(last_link).rro(port + echo(non_php)).with_label(implicit_null));
    fires("node-id and interface", asking(),
          resv().ending_in(node_id(egress) + echo(non_php) + label(0) + port + label(0)));
    fires("an echo in a joined hop, with a NULL LABEL", asking(),
          resv().rro(port + echo(non_php) + node_id(egress)).with_label(3));
    fires("an unnumbered egress", asking(),
          resv().ending_in(unnumbered(egress, 4) + echo(non_php) + label(3)));
    fires("a generalized packet label", asking().label_request(generalized_request(1)),
          resv().ending_in(port + echo(non_php) + label(3, 2)));
    fires("the second descriptor", asking(), resv({.lsp_id = 2}).from_egress({}, 3).also(echo_with_null()));
    fires("the second leaf", path(tree).requesting(non_php).to_leaves({other_leaf}),
          resv(tree).from_egress({}, 3).with(s2l(egress) + s2l(other_leaf) +
                                             srro(at(other_leaf) + echo(non_php) + label(3))));
    cases.fires(null_label, "a malformed Path changes nothing",
                {asking(), path().with(hex("0000 0000")).gives({malformed_message}),
                 echo_with_null().gives({null_label})});

    cases.fires(null_label, "in the two directions of a pseudowire",
                {asking().in_pseudowire({17, 40}), echo_with_null().in_pseudowire({50}).gives({null_label})});
    cases.silent(null_label, "a real label", {asking(), resv().from_egress(non_php, 16)});
    cases.silent(null_label, "no request", {path(), resv().from_egress({}, implicit_null)});
    cases.silent(null_label, "a NULL upstream label",
                 {asking(), resv().ending_in(port + echo(non_php) + upstream_label(3) + label(real_label))});
    cases.silent(null_label, "a wavelength numbered 3",
                 {asking().label_request(generalized_request(8)),
                  resv().ending_in(port + echo(non_php) + label(3, 2))});
    cases.silent(null_label, "a Frame Relay label",
                 {asking().label_request(object(19, 3, Octets(12))), echo_with_null()});
    cases.silent(null_label, "egress control",
                 {asking().ero(port + at("198.51.100.9") + label(0) + hop_attributes(flags_tlv({}))),
                  resv().ending_in(at(egress) + echo(non_php) + at("198.51.100.9") + label(0))});
    cases.silent(null_label, "egress control of a later leaf",
                 {path(tree)
                      .requesting(non_php)
                      .with(s2l(egress) + s2l(other_leaf) + object(200, 2, at(other_leaf) + label(0)))
                      .gives({multi_leaf_request}),
                  resv(tree).to_leaves({other_leaf}).ending_in(at(other_leaf) + echo(non_php) + label(0))});
    cases.silent(null_label, "a recovery LSP's SRRO",
                 {path(tree).requesting(non_php).to_leaves({egress}),
                  resv(tree)
                      .from_egress(non_php, real_label)
                      .with(s2l(egress) + object(201, 1, port + echo(non_php) + label(3)))});
    cases.silent(null_label, "make-before-break to an LSP that asks",
                 {path(), path({.lsp_id = 2}).requesting(non_php),
                  resv().from_egress({}, 3).also(resv({.lsp_id = 2}).from_egress(non_php, real_label))});
}

void add_suspicion_cases(RuleCases& cases) {
    const Packet suspected = echo_with_null().gives({null_label_suspected});
    cases.fires(null_label_suspected, "no Path", {suspected});
    cases.fires(null_label_suspected, "the Path was torn down", {asking(), path_tear(), suspected});
    cases.fires(null_label_suspected, "the request became unreadable",
                {asking(), path().with(attributes({})).gives({malformed_tlv}), suspected});
    cases.fires(
        null_label_suspected, "up to the end of settling, and no longer",
        {path(), asking(), Packet(suspected).after(157.4), echo_with_null().after(0.1).gives({null_label})});
    cases.fires(null_label_suspected, "a change across a PathTear",
                {path(), path_tear(), asking(), suspected});
    cases.fires(null_label_suspected, "with MESSAGE_IDs, for 240 s at most",
                {path().refresh_ms(1'200'000).with_id(1), asking().refresh_ms(1'200'000).with_id(2),
                 Packet(suspected).after(239), echo_with_null().after(1).gives({null_label})});
    cases.fires(null_label_suspected, "a Path nearer the egress lacks the flag",
                {asking(), path().on(1).gives({flag_modified}), suspected});
    cases.fires(null_label_suspected, "the ingress has withdrawn the flag, and the next Path was missed",
                {asking(), asking(1), path().after(9), Packet(suspected).on(1)});
    cases.fires(null_label_suspected, "an egress that echoes unasked, until the Path is confirmed",
                {path(second_tunnel), resv(second_tunnel).from_egress(non_php, 3).gives({echo_unrequested}),
                 asking(last_link).with_id(1), Packet(suspected).on(last_link).after(9),
                 refresh_paths({1}).on(last_link).after(9).gives({null_label})});
    cases.fires(null_label_suspected, "an egress that echoes unasked, where the flag may be lost further on",
                {path(second_tunnel), resv(second_tunnel).from_egress(non_php, 3).gives({echo_unrequested}),
                 asking().with_id(1), suspected, refresh_paths({1}).after(9)});
    cases.fires(null_label_suspected, "the same Resv shows that it echoes unasked",
                {asking(), resv().from_egress(both, 3).gives({null_label_suspected, echo_unrequested})});
    cases.fires(null_label_suspected, "stitching",
                {path().requesting({5, 7}), resv().from_egress({5, 7}, 3).gives({null_label_suspected})});
    cases.fires(null_label_suspected, "an echo in the hop before",
                {asking(), resv()
                               .ending_in(node_id(other_leaf) + echo(non_php) + at(egress_port) + label(3))
                               .gives({null_label_suspected})});
    cases.silent(null_label_suspected, "no Path and a real label", {resv().from_egress(non_php, real_label)});
}

void add_echo_cases(RuleCases& cases) {
    const Script shows_knowledge{asking(), resv().from_egress(non_php, real_label)};
    const auto then = [&](const Script& rest) {
        Script script = shows_knowledge;
        script.insert(script.end(), rest.begin(), rest.end());
        return script;
    };
    const auto second = [] { return path(second_tunnel).on(last_link); };
    const auto no_echo = [](std::vector<Rule> rules) {
        return resv(second_tunnel).on(last_link).from_egress({}, real_label).gives(std::move(rules));
    };
    cases.fires(echo_omitted, "it echoed on another LSP",
                then({second().requesting(non_php), no_echo({echo_omitted})}));
    cases.fires(echo_omitted, "it sent 25/12",
                {path_err(25, 12).gives({oob_timeout}), second().requesting(both),
                 no_echo({echo_omitted, non_php_unacknowledged})});
    const auto own = [](const Tunnel& tunnel, const Octets& hops) {
        return resv(tunnel).on(last_link).rro(hops);
    };
    cases.fires(echo_omitted, "it echoed on a parallel link, under the same node-id",
                {asking(last_link), own({}, node_id(egress) + echo(non_php) + at("198.51.100.2")),
                 second().requesting(non_php),
                 own(second_tunnel, at(egress_port) + node_id(egress)).gives({echo_omitted})});
    cases.silent(
        echo_omitted, "a joined hop, where the Path had two hops left",
        {asking(1), resv().on(1).rro(at(far_end(1)) + node_id(egress) + echo(non_php)),
         second().on(1).requesting(non_php),
         resv(second_tunnel).on(1).rro(at(far_end(1)) + node_id(egress)).gives({non_php_unacknowledged})});
    const Packet only_warned = no_echo({non_php_unacknowledged});
    cases.fires(
        echo_omitted, "confirmed by a Srefresh",
        then({second().requesting(non_php).with_id(1), Packet(only_warned).after(9),
              refresh_paths({1}).on(last_link).after(9).gives({echo_omitted}), no_echo({echo_omitted})}));
    cases.silent(echo_omitted, "the Resv crossed the first Path seen",
                 then({no_echo({}), second().requesting(non_php), only_warned}));
    cases.silent(echo_omitted, "it never echoed", {second().requesting(non_php), only_warned});
    cases.silent(echo_omitted, "the Path was seen on another link",
                 then({second().on(1).requesting(non_php), only_warned}));
    cases.silent(echo_omitted, "the Path had no RRO",
                 then({second().requesting(non_php).rro({}).gives({request_without_rro}), only_warned}));
    cases.silent(echo_omitted, "the request is new",
                 then({second(), second().requesting(non_php), only_warned}));
    cases.silent(echo_omitted, "the request is in class 67",
                 then({second().with(required(flags_tlv(non_php))).gives({flag_in_required}), only_warned}));
    cases.silent(echo_omitted, "the Resv is not the egress's own",
                 then({second().on(0).requesting(non_php), Packet(only_warned).on(0)}));
    cases.silent(echo_omitted, "it echoed only in a joined hop",
                 {asking(),
                  resv().ending_in(node_id(other_leaf) + echo(non_php) + at(egress_port) + label(real_label)),
                  second().requesting(non_php), only_warned});

    cases.fires(non_php_unacknowledged, "an old answer is still refreshed once a change has settled",
                {path().with_id(1), resv().from_egress({}, 3).with_id(1), asking().with_id(2),
                 refresh_resvs({1}).after(150),
                 refresh_resvs({1}).after(10).gives({non_php_unacknowledged})});
    cases.fires(non_php_unacknowledged, "not the refresh that crosses the request, but the next",
                {path(), resv().from_egress({}, 3), asking(), resv().from_egress({}, 3),
                 resv().from_egress({}, 3).after(2).gives({non_php_unacknowledged})});
    cases.fires(non_php_unacknowledged, "the first Resv after a PathTear is no refresh",
                {path(), resv().from_egress({}, 3), path_tear(), asking(),
                 resv().from_egress({}, 3).gives({non_php_unacknowledged})});
    cases.fires(non_php_unacknowledged, "no echo",
                {asking(), resv().from_egress({}, 3).gives({non_php_unacknowledged})});
    cases.fires(non_php_unacknowledged, "an echo in subobject 35",
                {asking(), resv()
                               .ending_in(at(egress_port) + hop_attributes(flags_tlv(non_php)))
                               .gives({non_php_unacknowledged})});
    cases.fires(non_php_unacknowledged, "no RRO and a NULL label",
                {asking().rro({}).gives({request_without_rro}),
                 resv().with_label(0).gives({non_php_unacknowledged})});
    cases.silent(non_php_unacknowledged, "no RRO and a real label",
                 {asking().rro({}).gives({request_without_rro}), resv()});
    cases.fires(
        oob_unacknowledged, "only non-PHP is echoed",
        {path().requesting(both), resv().from_egress(non_php, real_label).gives({oob_unacknowledged})});
    cases.silent(oob_unacknowledged, "both are echoed",
                 {path().requesting(both), resv().from_egress(both, real_label)});

    const Octets bud =
        at(far_end(0)) + echo(non_php) + label(17) + at(egress) + echo(non_php) + label(real_label);
    cases.fires(echo_from_transit, "a P2P LSP", {asking(), resv().rro(bud).gives({echo_from_transit})});
    cases.silent(
        echo_from_transit, "a P2MP bud node",
        {path(tree).requesting(non_php).to_leaves({egress}), resv(tree).to_leaves({egress}).rro(bud)});
    cases.fires(echo_unrequested, "OOB",
                {asking(), resv().from_egress(both, real_label).gives({echo_unrequested})});
    cases.silent(echo_unrequested, "no Path", {resv().from_egress(both, real_label)});
    cases.fires(egress_unknown, "a Path Key",
                {asking(), resv().ending_in(path_key()).gives({egress_unknown})});
    cases.fires(egress_unknown, "the RRO was dropped", {asking(), resv().gives({egress_unknown})});
    cases.silent(egress_unknown, "a Path Key and no request", {path(), resv().ending_in(path_key())});
    cases.silent(egress_unknown, "a Path Key before the egress",
                 {asking(), resv().rro(path_key() + node_id(egress) + echo(non_php) + label(real_label))});
}

} // namespace

void add_answer_cases(RuleCases& cases) {
    add_null_label_cases(cases);
    add_suspicion_cases(cases);
    add_echo_cases(cases);
}

} // namespace rsvp_attr::test
