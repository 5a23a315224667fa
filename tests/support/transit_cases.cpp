#include "tests/support/bgp.h"
#include "tests/support/failures.h"
#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {

void add_transit_cases(RuleCases& cases) {
    using enum Rule;
    const Octets service = tlv(tlv_service_id, hex("00000008 00000001"));
    const auto with = [](const Octets& objects, unsigned link) { return path().on(link).with(objects); };
    const auto changed = [&](const char* how, const Octets& before, const Octets& after) {
        cases.fires(attribute_modified, how, {with(before, 0), with(after, 1).gives({attribute_modified})});
    };
    changed("a TLV is dropped", attributes(flags_tlv(non_php) + service), attributes(flags_tlv(non_php)));
    changed("a TLV is altered", attributes(service),
            attributes(tlv(tlv_service_id, hex("00000008 00000002"))));
    changed("a bit is cleared", attributes(flags_tlv({9})), {});
    changed("a bit is set", {}, attributes(flags_tlv({9})));
    changed("class 67 becomes class 197", required(flags_tlv({12})), attributes(flags_tlv({12})));
    const Octets twice = attributes(flags_tlv({9})) + attributes(flags_tlv({10}));
    const auto labelled = [](const Octets& objects, unsigned link) {
        return resv().on(link).from_egress({}, real_label).behind_label(objects);
    };
    cases.fires(attribute_modified, "a Resv loses its later instance",
                {labelled(twice, 1).gives({duplicate_ignored}),
                 labelled(attributes(flags_tlv({9})), 0).gives({attribute_modified})});
    cases.silent(attribute_modified, "a Resv's first instance is updated",
                 {labelled(attributes(flags_tlv({9})), 1), resv()});
    cases.silent(
        attribute_modified, "another order",
        {with(attributes(flags_tlv({9}) + service), 0), with(attributes(service + flags_tlv({9})), 1)});
    cases.silent(attribute_modified, "bit 14 is cleared",
                 {with(attributes(flags_tlv({14})), 0), path().on(1)});
    cases.silent(attribute_modified, "a change is on its way",
                 {path(), path().on(1), with(attributes(service), 0).after(60), path().on(1)});

    const Script asked{asking(1), asking(last_link)};
    const Packet own = resv().on(last_link).from_egress(non_php, real_label);
    const Packet rewritten = resv().on(1).from_egress(non_php, implicit_null);
    cases.fires(answer_modified, "the label is rewritten",
                asked + Script{own, Packet(rewritten).gives({answer_modified})});
    cases.fires(answer_modified, "the echo is stripped",
                asked + Script{own, resv().on(1).from_egress({}, real_label).gives({answer_modified})});
    cases.fires(answer_modified, "the echo is forged",
                asked +
                    Script{resv().on(last_link).from_egress({}, real_label).gives({non_php_unacknowledged}),
                           resv().on(1).from_egress(non_php, real_label).gives({answer_modified})});
    cases.silent(answer_modified, "the route is cut short",
                 asked + Script{own, resv().on(1).rro(at(far_end(1)))});
    cases.silent(answer_modified, "the egress takes a new label",
                 asked + Script{own, resv().on(1).from_egress(non_php, real_label),
                                resv().on(last_link).from_egress(non_php, 77).after(40),
                                resv().on(1).from_egress(non_php, real_label)});

    const auto rejected = [](unsigned code, unsigned value, const std::string& node = far_end(0)) {
        return path_err(code, value).error(code, value, node).gives({attributes_rejected});
    };
    const Packet optional = with(attributes(flags_tlv({12})), 0);
    cases.fires(rejection_unfounded, "an optional bit",
                {optional, rejected(30, 12).gives({attributes_rejected, rejection_unfounded})});
    cases.fires(rejection_unfounded, "class 197",
                {rejected(13, 0xC501).gives({attributes_rejected, rejection_unfounded})});
    cases.silent(rejection_unfounded, "a required bit",
                 {with(required(flags_tlv({12})), 0), rejected(30, 12)});
    cases.silent(
        rejection_unfounded, "required of one hop",
        {path().ero(at(far_end(0)) + hop_attributes(tlv(tlv_etld, u32(3)), true)), rejected(29, tlv_etld)});
    cases.silent(rejection_unfounded, "beyond the capture", {optional, rejected(30, 12, far_end(1))});

    const Packet private_bit = with(required(flags_tlv({12, 40})), 0).gives({unassigned_bit});
    const Packet accepted = resv().gives({unknown_required_accepted});
    cases.fires(unknown_required_accepted, "a bit", {private_bit, accepted});
    cases.fires(unknown_required_accepted, "a TLV",
                {with(required(tlv(999, u32(1))), 0).gives({unknown_tlv}), accepted});
    cases.silent(unknown_required_accepted, "it is added, and the old Resv goes on",
                 {path(), resv(), Packet(private_bit).after(30), resv().after(20)});
    cases.silent(unknown_required_accepted, "the capture starts at a change that is rejected",
                 {private_bit, rejected(30, 40), resv().after(20)});
    cases.silent(
        unknown_required_accepted, "it is optional",
        {with(required(flags_tlv({12})) + attributes(flags_tlv({40})), 0).gives({unassigned_bit}), resv()});

    const Packet refusal = path_err(24, 10, tree).on(last_link).to_leaves({egress}).error(24, 10, egress);
    const Script mapped = Script{Peering().send(Advert{}.announce(identifier_of(tree)))} + branch(both);
    cases.fires(l3pid_refused, "after the mapping",
                mapped + Script{Packet(refusal).after(6).gives({l3pid_refused})});
    cases.silent(l3pid_refused, "as the mapping comes", mapped + Script{refusal});
    cases.silent(l3pid_refused, "with no mapping", branch(both) + Script{Packet(refusal).after(6)});

    cases.fires(unusual_order, "class 197 first",
                {with(attributes(flags_tlv({9})) + required(flags_tlv({12})), 0).gives({unusual_order})});
    cases.fires(unusual_order, "behind another object",
                {with(object(196, 1, u32(0)) + attributes(flags_tlv({9})), 0).gives({unusual_order})});
    cases.fires(unusual_order, "behind a Resv's route",
                {resv().from_egress({}, real_label).with(attributes(flags_tlv({9}))).gives({unusual_order})});
    cases.fires(unusual_order, "the label first",
                {resv().ending_in(at(egress) + label(99) + echo({4})).gives({unusual_order})});
    cases.silent(unusual_order, "as recommended",
                 {with(required(flags_tlv({12})) + attributes(flags_tlv({9})), 0)});
}

} // namespace rsvp_attr::test
