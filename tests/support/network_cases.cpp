#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

using enum Rule;

Packet plain(unsigned link) {
    return path().on(link);
}

void add_modification_cases(RuleCases& cases) {
    cases.fires(flag_modified, "only the link after the change",
                {asking(0), plain(1).gives({flag_modified}), plain(2)});
    cases.silent(flag_modified, "a customer's LSP with the provider's addresses",
                 {asking(0), plain(1).in_pseudowire({17, 40})});
    cases.silent(flag_modified, "two customers' LSPs with the same addresses",
                 {asking(0).in_pseudowire({17, 40}), plain(1).in_pseudowire({17, 41})});
    cases.fires(flag_modified, "within one pseudowire",
                {asking(0).in_pseudowire({17, 40}), plain(1).in_pseudowire({17, 40}).gives({flag_modified})});
    cases.fires(flag_modified, "a flag added", {plain(0), plain(1), asking(2).gives({flag_modified})});
    cases.fires(flag_modified, "a flag cleared and set again",
                {asking(0), plain(1).gives({flag_modified}), asking(2).gives({flag_modified})});
    cases.fires(flag_modified, "order by ERO", {plain(0).rro({}), asking(1).gives({flag_modified})});
    const Packet warned = plain(1).gives({flag_mismatch});
    const Packet accused = plain(1).gives({flag_modified});
    cases.fires(flag_modified, "at set-up, and again while neither Path changes",
                {asking(0), Packet(accused).after(2), asking(0).after(30), accused, asking(1), warned});
    cases.fires(flag_modified, "confirmed twice over without a MESSAGE_ID",
                {asking(0), Packet(warned).after(2.1), asking(0).after(30), warned, asking(0).after(1),
                 asking(0).after(30).gives({flag_modified}), accused});
    cases.fires(flag_modified, "confirmed once by a MESSAGE_ID, though the fault has passed",
                {asking(0).with_id(1), Packet(warned).after(9), asking(1),
                 refresh_paths({1}).after(2).gives({flag_modified})});
    const Script changed{plain(0).with_id(1), asking(0).with_id(2)};
    cases.fires(
        flag_modified, "240 s after a change upstream",
        changed + repeated(2, 119, {refresh_paths({2}), warned}) +
            Script{refresh_paths({2}).after(9), warned, refresh_paths({2}).after(2).gives({flag_modified})});
    const Packet slow = asking(0).refresh_ms(100'000);
    cases.fires(flag_modified, "5.25 periods after it, with slow refreshes",
                Script{plain(0), slow} + repeated(7, 100, {slow, warned}) +
                    Script{Packet(slow).after(100).gives({flag_modified})});
    cases.silent(flag_modified, "the upstream change was missed",
                 {asking(0), Packet(warned).after(20), plain(0).after(25)});
    cases.silent(flag_modified, "a change and its reversal were missed",
                 {asking(0).with_id(1), Packet(warned).after(20), asking(0).with_id(3).after(9), asking(1),
                  refresh_paths({3}).after(30)});
    cases.silent(flag_modified, "the first Path seen is itself a change",
                 {plain(1).with_id(1), asking(0).with_id(1).gives({flag_mismatch}), Packet(warned).after(9),
                  refresh_paths({1}).after(30)});
    cases.fires(flag_modified, "a rewritten sub-group",
                {path(tree).requesting(non_php).to_leaves({egress}),
                 path({.p2mp = true, .sub_group = 5}).on(1).to_leaves({egress}).gives({flag_modified})});

    cases.silent(flag_modified, "another bit changes",
                 {path().requesting({7, 9}), asking(1).gives({attribute_modified})});
    cases.silent(flag_modified, "make-before-break", {asking(0), path({.lsp_id = 2}).on(1)});
    cases.silent(flag_modified, "facility backup", {asking(0), path({.sender = near_end(1)}).on(1)});
    cases.silent(flag_modified, "the upstream state has expired", {asking(0), plain(1).after(158)});
    cases.silent(flag_modified, "the upstream state was torn down", {asking(0), path_tear(), plain(1)});
    cases.silent(flag_modified, "captures joined end to end", {asking(0).after(900), plain(1).after(-900)});
    cases.silent(flag_modified, "a downstream request that cannot be read",
                 {asking(0), plain(1).with(attributes({})).gives({malformed_tlv})});
    cases.silent(
        flag_modified, "RFC 4420 lengths downstream",
        {asking(0), plain(1).with(attributes(old_tlv(1, flag_words(non_php)))).gives({legacy_tlv_length})});
    cases.silent(
        flag_modified, "another leaf's request",
        {path(tree).requesting(non_php).to_leaves({egress}), path(tree).on(1).to_leaves({other_leaf})});
    const Octets other_branch = at("198.51.100.2") + at(far_end(1)) + at(far_end(2));
    cases.silent(flag_modified, "one of two upstream branches agrees",
                 {plain(0).rro({}), asking(0).from("198.51.100.1").ero(other_branch).gives({flag_mismatch}),
                  plain(1).rro({})});
}

void add_mismatch_cases(RuleCases& cases) {
    cases.fires(flag_mismatch, "the ingress's change is spreading",
                {plain(0), plain(1), asking(0).after(30), plain(1), plain(1).after(2).gives({flag_mismatch}),
                 asking(1)});
    cases.fires(
        flag_mismatch, "a detour",
        {asking(0), plain(1).with(object(63, 7, ip(near_end(1)) + ip(far_end(1)))).gives({flag_mismatch})});
    cases.fires(flag_mismatch, "no route gives an order",
                {plain(0).rro({}).ero({}), asking(1).gives({flag_mismatch})});
    cases.fires(flag_mismatch, "skewed clocks, once",
                {plain(1), asking(0).gives({flag_mismatch}), asking(0)});
    cases.fires(flag_mismatch, "the ERO orders only the first leaf",
                {path(tree).rro({}).to_leaves({other_leaf, egress}),
                 path(tree).on(1).requesting(non_php).to_leaves({egress}).gives({flag_mismatch})});
    cases.silent(flag_mismatch, "skewed clocks and no change", {asking(2), asking(1), asking(0)});
    cases.silent(flag_mismatch, "a change that has not gone downstream yet", {plain(0), plain(1), asking(0)});
}

void add_ending_cases(RuleCases& cases) {
    cases.fires(
        oob_timeout_unrequested, "the second session of a Notify",
        {path().requesting(both), path(second_tunnel),
         notify(25, 12).also(notify(25, 12, second_tunnel)).gives({oob_timeout, oob_timeout_unrequested})});
    cases.silent(oob_timeout_unrequested, "an earlier Path asked",
                 {path().requesting(both), path(), path_err(25, 12).gives({oob_timeout})});
    cases.silent(oob_timeout_unrequested, "an unreadable Path",
                 {path().with(attributes({})).gives({malformed_tlv}), path_err(25, 12).gives({oob_timeout})});

    const Packet unaware = resv().from_egress({}, implicit_null).gives({non_php_unacknowledged});
    const Packet explained = path_tear().gives({tear_after_unmet_request});
    cases.fires(tear_after_unmet_request, "after a refresh",
                {asking(0), unaware, asking(0).after(30), explained});
    cases.fires(tear_after_unmet_request, "after a violation",
                {asking(0), resv().from_egress(non_php, 3).gives({null_label}), explained});
    const Tunnel other_group{.p2mp = true, .sub_group = 2};
    cases.fires(tear_after_unmet_request, "the leaf's sub-group, and no other",
                {path(tree).requesting(non_php).to_leaves({egress}),
                 path(other_group).to_leaves({other_leaf}),
                 resv(tree).to_leaves({egress}).from_egress({}, 3).gives({non_php_unacknowledged}),
                 path_tear(other_group), path_tear(tree).gives({tear_after_unmet_request})});
    cases.silent(tear_after_unmet_request, "the request was met in the end",
                 {asking(0), unaware, resv().from_egress(non_php, real_label), path_tear()});
    cases.silent(tear_after_unmet_request, "no answer", {asking(0), path_tear()});
}

} // namespace

void add_network_cases(RuleCases& cases) {
    add_modification_cases(cases);
    add_mismatch_cases(cases);
    add_ending_cases(cases);
}

} // namespace rsvp_attr::test
