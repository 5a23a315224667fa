#include "tests/support/rule_cases.h"

namespace rsvp_attr::test {
namespace {

using enum Rule;

/// Firing cases with one packet, whose only finding is the rule in question.
void alone(RuleCases& cases, Rule rule, const char* situation, Packet packet) {
    cases.fires(rule, situation, {packet.gives({rule})});
}

Packet with_length(const Packet& packet, std::size_t length) {
    const Octets message = packet.message();
    return Packet(packet).raw(message.slice(0, 6) + u16(length) + message.slice(8));
}

void add_framing_cases(RuleCases& cases) {
    const std::size_t size = path().message().size();
    alone(cases, malformed_message, "an object of length zero", path().with(hex("0000 c501")));
    alone(cases, malformed_message, "an object of length six", path().with(hex("0006 c501 00000000")));
    alone(cases, malformed_message, "an object past the end", resv().with(hex("0040 c501")));
    alone(cases, malformed_message, "a message past its datagram", with_length(path(), size + 4));
    alone(cases, malformed_message, "a message shorter than its header", with_length(path(), 4));
    alone(cases, malformed_message, "a datagram shorter than a header", path().raw(hex("1001 0000")));
    alone(cases, malformed_message, "a short SESSION", path().raw(rsvp_message(1, object(1, 7, u32(1)))));
    alone(cases, malformed_message, "a message past its Bundle",
          bundle({path(), with_length(path(), size + 4)}));
    cases.silent(malformed_message, "bytes after the message", {path().raw(path().message() + hex("0000"))});
    cases.silent(malformed_message, "another RSVP version", {path().raw(hex("2001 0000 ff00 0003"))});
    cases.silent(malformed_message, "a filler object", {path().with(object(0, 0, {}))});

    alone(cases, truncated, "a cut in the header", path().cut_to(5));
    alone(cases, truncated, "a cut before the RRO", path().requesting(oob).cut_to(size));
    alone(cases, truncated, "a cut between two bundled messages", bundle({path(), path()}).cut_to(size + 8));
    cases.fires(truncated, "a cut Resv proves nothing",
                {path().requesting(non_php), resv()
                                                 .from_egress(non_php, implicit_null)
                                                 .with(object(0, 0, u32(0)))
                                                 .cut_to(168)
                                                 .gives({truncated})});
    alone(cases, truncated, "no byte of a short datagram, whose version is unknown",
          path().raw(hex("2001")).cut_to(0));
    alone(cases, truncated, "a cut after a violation",
          resv().requesting(oob).with(attributes({})).cut_to(122));
    alone(cases, truncated, "a cut Bundle of impossible length", with_length(bundle({path()}), 6).cut_to(40));
    cases.silent(truncated, "a whole Bundle", {bundle({path(), path(second_tunnel)})});

    const auto ahead_of_violation = [](const Octets& stray) {
        return resv().raw(rsvp_message(12, stray + resv().requesting(oob).message()));
    };
    const Octets integrity = object(4, 1, Octets(32, 0x5A));
    cases.silent(unread_in_bundle, "INTEGRITY", {ahead_of_violation(integrity).gives({flag_in_resv})});
    alone(cases, truncated, "a cut in a Bundle's INTEGRITY", ahead_of_violation(integrity).cut_to(20));
    cases.fires(unread_in_bundle, "another object",
                {ahead_of_violation(object(24, 1, Octets(8))).gives({unread_in_bundle, flag_in_resv})});
    cases.fires(unread_in_bundle, "a message of another version",
                {ahead_of_violation(hex("2001 0000 ff00 0008")).gives({unread_in_bundle, flag_in_resv})});
    alone(cases, unread_in_bundle, "bytes with no length", ahead_of_violation(Octets(8)));

    Packet nested = path();
    for (int depth = 0; depth < 8; ++depth) {
        nested = bundle({nested});
    }
    cases.silent(state_limit, "eight nested Bundles", {nested});
    cases.fires(state_limit, "nine nested Bundles, twice",
                {bundle({nested}).gives({state_limit}), bundle({nested})});
}

void add_tlv_cases(RuleCases& cases) {
    const Octets isids = tlv(2, hex("00 00 000c 00000064 000000c8"));
    alone(cases, malformed_tlv, "no TLV", path().with(attributes({})));
    alone(cases, malformed_tlv, "a TLV past its object", path().with(attributes(hex("0001 0020 01000000"))));
    alone(cases, malformed_tlv, "three bytes of flags", path().with(attributes(tlv(1, hex("010000")))));
    alone(cases, malformed_tlv, "a TLV past subobject 35",
          resv().ending_in(at(egress_port) + hop_attributes(hex("0001 0020 00000000"))));
    cases.silent(malformed_tlv, "a Flags TLV with no words", {path().with(attributes(tlv(1, {})))});
    cases.silent(malformed_tlv, "RTM_SET as RFC 8169 draws it",
                 {path().with(attributes(hex("05 0c 8000 01 08 0000") + ip(ingress) + flags_tlv({15})))});

    alone(cases, unreadable_tlv_value, "an I-SID set past its TLV",
          path().with(attributes(tlv(2, hex("00000040")))));
    alone(cases, unreadable_tlv_value, "OAM Configuration with no type", path().with(attributes(tlv(3, {}))));
    cases.silent(unreadable_tlv_value, "two I-SIDs", {path().with(attributes(isids))});

    alone(cases, legacy_tlv_length, "RFC 4420 flags", path().with(attributes(old_tlv(1, flag_words(both)))));
    alone(cases, legacy_tlv_length, "RFC 4420 flags that begin with the byte 5",
          path().with(attributes(old_tlv(1, flag_words({5, 7, 8})))));
    cases.silent(legacy_tlv_length, "bytes that fit both ways",
                 {path().with(attributes(hex("0001 0004 0063 0004"))).gives({unknown_tlv})});

    cases.fires(nonzero_padding, "a stray byte",
                {path().with(attributes(hex("0063 0006 abcd 00ff"))).gives({nonzero_padding, unknown_tlv})});
    cases.silent(nonzero_padding, "clean padding",
                 {path().with(attributes(tlv(99, hex("ab")))).gives({unknown_tlv})});
    alone(cases, unknown_tlv, "type 7", path().with(attributes(tlv(7, u32(0)))));
    cases.silent(unknown_tlv, "ETLD in Hop Attributes",
                 {path().rro(at(near_end(0)) + hop_attributes(tlv(6, u32(4))))});
    alone(cases, tlv_out_of_place, "Service ID in class 67", path().with(required(isids)));
    alone(cases, tlv_out_of_place, "ETLD in class 197", path().with(attributes(tlv(6, u32(4)))));
    alone(cases, tlv_out_of_place, "Service ID in an ERO",
          path().ero(at(far_end(0)) + hop_attributes(isids)));
    cases.silent(tlv_out_of_place, "OAM Configuration in class 67",
                 {path().with(required(tlv(3, hex("03000000"))))});
    alone(cases, unknown_ctype, "C-Type 9", path().with(object(67, 9, flags_tlv(non_php))));
    cases.silent(unknown_ctype, "another class's C-Type", {path().with(object(198, 9, u32(0)))});
}

void add_flag_cases(RuleCases& cases) {
    alone(cases, flag_in_resv, "OOB in class 197", resv().requesting(oob));
    alone(cases, flag_in_resv, "a second Flags TLV",
          resv().with(attributes(flags_tlv({9}) + flags_tlv(non_php))));
    cases.silent(flag_in_resv, "an ignored object",
                 {resv().requesting({9}).requesting(both).gives({duplicate_ignored})});
    cases.silent(flag_in_resv, "a PathErr that quotes the request", {path_err(24, 5).requesting(both)});
    alone(cases, flag_in_required, "non-PHP in class 67", path().with(required(flags_tlv(non_php))));
    cases.silent(flag_in_required, "integrity in class 67", {path().with(required(flags_tlv({3})))});
    alone(cases, required_in_resv, "class 67", resv().with(required(flags_tlv({10}))));
    cases.silent(required_in_resv, "class 197", {resv().requesting({10})});
    alone(cases, bit_out_of_place, "a Path's bit in a Resv", resv().requesting({16}));
    alone(cases, bit_out_of_place, "entropy in subobject 5", resv().from_egress({9}, real_label));
    cases.silent(bit_out_of_place, "every assigned bit in a Path",
                 {path().requesting({0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18})});
    alone(cases, unassigned_bit, "bit 19", path().requesting({19}));
    alone(cases, unassigned_bit, "bit 71 in subobject 5", resv().from_egress({71}, real_label));
    cases.silent(unassigned_bit, "a second word of zeros",
                 {path().with(attributes(tlv(1, flag_words({18}) + u32(0))))});

    alone(cases, oob_without_non_php, "OOB alone", path().requesting(oob));
    cases.silent(oob_without_non_php, "non-PHP in the other class",
                 {path().with(required(flags_tlv(non_php))).requesting(oob).gives({flag_in_required})});
    alone(cases, request_without_rro, "no RRO", path().requesting(non_php).rro({}));
    cases.silent(request_without_rro, "no request either", {path().requesting({9}).rro({})});
    alone(cases, multi_leaf_request, "two leaves",
          path(tree).requesting(non_php).to_leaves({egress, other_leaf}));
    cases.silent(multi_leaf_request, "one leaf", {path(tree).requesting(non_php).to_leaves({egress})});

    const Octets entropy = attributes(flags_tlv({9}));
    alone(cases, duplicate_ignored, "a malformed second object", path().requesting({9}).with(attributes({})));
    alone(cases, duplicate_ignored, "a second subobject 5",
          resv().ending_in(at(egress_port) + echo({}) + echo({0, 40})));
    alone(cases, duplicate_ignored, "a leaf's object under a leading one",
          resv(tree).with(entropy + s2l(egress) + entropy));
    cases.silent(duplicate_ignored, "one object of each class",
                 {path().with(required(flags_tlv({3})) + entropy)});
    cases.silent(duplicate_ignored, "one object for each leaf",
                 {resv(tree).with(s2l(egress) + entropy + s2l(other_leaf) + entropy)});
    cases.silent(duplicate_ignored, "one object for each FILTER_SPEC",
                 {resv().with(entropy).also(resv({.lsp_id = 2}).with(entropy))});
}

void add_route_cases(RuleCases& cases) {
    const Octets port = at(egress_port);
    alone(cases, malformed_subobject, "subobject 5 with no flags", resv().ending_in(port + hex("0504 0000")));
    alone(cases, malformed_subobject, "length six", resv().ending_in(port + hex("0506 0000 01000000")));
    alone(cases, malformed_subobject, "length zero", path().rro(hex("0100 0000")));
    alone(cases, malformed_subobject, "a long IPv4 address", resv().ending_in(hex("010c") + Octets(10)));
    cases.fires(malformed_subobject, "a malformed route gets no verdict",
                {path().requesting(non_php),
                 resv()
                     .ending_in(port + echo(non_php) + label(implicit_null) + hex("0340 0000"))
                     .gives({malformed_subobject})});
    cases.silent(malformed_subobject, "an unknown subobject", {resv().ending_in(port + hex("7704 0000"))});
    alone(cases, malformed_ero, "length zero", path().ero(at(far_end(0)) + hex("0100 0000")));
    cases.silent(malformed_ero, "a loose hop and an AS number",
                 {path().ero(hex("8108 cb007102 2000") + hex("0508 0000 0180 0000"))});
    alone(cases, orphan_subobject, "attributes first",
          resv().rro(echo(non_php) + port + label(implicit_null)));
    cases.silent(orphan_subobject, "attributes after the label",
                 {resv().rro(port + label(real_label) + echo(non_php)).gives({unusual_order})});
}

void add_error_cases(RuleCases& cases) {
    alone(cases, oob_timeout, "a PathErr", path_err(25, 12));
    alone(cases, oob_timeout, "a Notify", notify(25, 12));
    cases.silent(oob_timeout, "a local repair", {path_err(25, 3)});
    cases.silent(oob_timeout, "a ResvErr", {Packet(4, {}).error(25, 12, egress)});
    alone(cases, attributes_rejected, "an unknown TLV", path_err(29, 2));
    alone(cases, attributes_rejected, "an unknown bit", path_err(30, 8));
    alone(cases, attributes_rejected, "an unknown class", path_err(13, 67 * 256 + 1));
    alone(cases, attributes_rejected, "an unknown C-Type", path_err(14, 197 * 256 + 3));
    cases.silent(attributes_rejected, "another class", {path_err(13, 68 * 256 + 1)});
}

void add_checksum_cases(RuleCases& cases) {
    const Packet wrong = resv().requesting(oob);
    const Octets message = wrong.message();
    alone(cases, bad_checksum, "a violation is not believed", Packet(wrong).damaged());
    alone(cases, bad_checksum, "nor is an impossible length", path().with(hex("0006 c501")).damaged());
    alone(cases, bad_checksum, "a Bundle's spoils all in it", bundle({wrong, wrong}).damaged());
    alone(cases, bad_checksum, "a Srefresh", path().raw(rsvp_message(15, {})).damaged());
    cases.fires(bad_checksum, "one message of a Bundle",
                {bundle({path().damaged(), wrong}).gives({bad_checksum, flag_in_resv})});
    cases.fires(bad_checksum, "it changes no state",
                {asking().damaged().gives({bad_checksum}), resv().from_egress({}, implicit_null)});
    cases.silent(bad_checksum, "none was sent",
                 {resv().raw(message.slice(0, 2) + u16(0) + message.slice(4)).gives({flag_in_resv})});
    cases.silent(bad_checksum, "INTEGRITY",
                 {Packet(wrong).with(object(4, 1, Octets(32))).damaged().gives({flag_in_resv})});
    cases.silent(bad_checksum, "a Hello", {path().raw(rsvp_message(20, {})).damaged()});
}

} // namespace

void add_message_cases(RuleCases& cases) {
    add_checksum_cases(cases);
    add_framing_cases(cases);
    add_tlv_cases(cases);
    add_flag_cases(cases);
    add_route_cases(cases);
    add_error_cases(cases);
}

} // namespace rsvp_attr::test
