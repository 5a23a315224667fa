// The rules that one message is enough for, apart from those about errors.
#include "dissector/rules/visit.h"
#include "dissector/wire/rsvp/tlv_value.h"

#include <bit>

namespace rsvp_attr {
namespace {

/// Checks the flags and TLVs of one object or route. A rule fires once for each of those, at its first
/// offence, so a message full of offences gives few findings.
class ContentChecker {
public:
    ContentChecker(Visit& visit, Subject about) : visit_(visit), about_(about) {}

    /// Later findings name `router` rather than the sender.
    void blame(const Address& router) { router_ = router; }

    void report(Bytes where, Finding finding) {
        const auto rule = static_cast<std::size_t>(finding.rule);
        if (!fired_[rule]) {
            fired_[rule] = true;
            finding.router = router_;
            visit_.report(about_, where, finding);
        }
    }

    /// `allowed` holds the assigned bits that may stand here.
    void check_flags(Bytes flags, FlagWord allowed, Cause place) {
        const FlagWord first = flags.u32(0);
        if (const FlagWord stray = first & assigned_flags & ~allowed; stray != 0) {
            report(flags, {.rule = Rule::bit_out_of_place,
                           .cause = place,
                           .value = static_cast<std::uint32_t>(std::countl_zero(stray))});
        }
        if ((first & ~assigned_flags) != 0 || !flags.from(4).all_zero()) {
            each_set_bit(flags, [&](std::uint32_t bit) {
                if (bit >= flag_registry.size()) {
                    report(flags.sub(bit / 8, 1), {.rule = Rule::unassigned_bit, .value = bit});
                }
                return bit < flag_registry.size();
            });
        }
    }

    void check_tlvs(const TlvList& tlvs, Place place, FlagWord allowed) {
        if (tlvs.legacy()) {
            report(tlvs.bytes(), {.rule = Rule::legacy_tlv_length});
        }
        tlvs.each([&](const Tlv& tlv) { check_tlv(tlv, place, allowed); });
        if (!tlvs.ragged_flags().empty()) {
            report(tlvs.ragged_flags(), {.rule = Rule::malformed_tlv, .cause = Cause::ragged_flags});
        } else if (!tlvs.unread().empty()) {
            report(tlvs.unread(), {.rule = Rule::malformed_tlv, .cause = Cause::tlvs_do_not_fit});
        }
    }

private:
    void check_tlv(const Tlv& tlv, Place place, FlagWord allowed) {
        if (!tlv.padding.all_zero()) {
            report(tlv.padding, {.rule = Rule::nonzero_padding, .value = tlv.type});
        }
        const Named* registered = find_named(tlv_registry, tlv.type);
        if (registered == nullptr) {
            return report(tlv.whole, {.rule = Rule::unknown_tlv, .value = tlv.type});
        }
        if ((registered->places & place) == 0) {
            report(tlv.whole, {.rule = Rule::tlv_out_of_place, .value = tlv.type, .detail = place});
        }
        if (tlv.type == tlv_flags) {
            check_flags(tlv.value.sub(0, tlv.value.size() / 4 * 4), allowed, Cause::plain);
        } else if (!TlvValue::readable(tlv)) {
            report(tlv.whole, {.rule = Rule::unreadable_tlv_value, .value = tlv.type});
        }
    }

    Visit& visit_;
    Subject about_;
    Address router_;
    std::bitset<rule_count> fired_;
};

void check_framing(Visit& visit) {
    const Message& message = visit.message;
    const auto malformed = [&](Cause cause) {
        visit.report(visit.subject(static_cast<std::uint32_t>(message.descriptors.size() - 1)),
                     message.damaged,
                     {.rule = Rule::malformed_message, .cause = cause, .value = message.damaged.u8(2)});
    };
    switch (message.damage) {
    case Damage::intact:
        break;
    case Damage::message_length:
        malformed(Cause::message_length);
        break;
    case Damage::object_length:
        malformed(Cause::object_length);
        break;
    case Damage::object_too_short:
        malformed(Cause::object_too_short);
        break;
    case Damage::no_message:
        visit.report(
            {}, message.damaged,
            {.rule = Rule::unread_in_bundle, .value = static_cast<std::uint32_t>(message.damaged.size())});
        break;
    case Damage::nested_too_deep:
        visit.findings.report_limit(Limit::bundles, max_bundle_depth);
        break;
    }
    if (message.cut) {
        visit.report(visit.subject(0), message.bytes,
                     {.rule = Rule::truncated, .value = static_cast<std::uint32_t>(message.bytes.size())});
    }
}

void check_object(Visit& visit, const AttributeObject& object) {
    ContentChecker checker(visit, visit.subject(object.descriptor, object.leaf));
    const Bytes bytes = object.object;
    if (object.duplicate) {
        return checker.report(bytes, {.rule = Rule::duplicate_ignored, .value = object.object_class()});
    }
    const bool resv = visit.message.type == msg_resv;
    if (resv && object.required()) {
        checker.report(bytes, {.rule = Rule::required_in_resv});
    }
    if (object.ctype() != 1) {
        return checker.report(
            bytes, {.rule = Rule::unknown_ctype, .value = object.object_class(), .detail = object.ctype()});
    }
    if (object.tlvs.bytes().empty()) {
        return checker.report(bytes, {.rule = Rule::malformed_tlv, .cause = Cause::no_tlv});
    }
    constexpr FlagWord resv_flags = flags_allowed(in_resv) | rfc6511_flags; // Those have a rule of their own.
    checker.check_tlvs(object.tlvs, object.required() ? in_required : in_attributes,
                       resv ? resv_flags : assigned_flags);
    if (const FlagWord flags = object.tlvs.flags() & rfc6511_flags; flags != 0) {
        if (resv) {
            checker.report(bytes, {.rule = Rule::flag_in_resv, .value = flags});
        } else if (visit.message.type == msg_path && object.required()) {
            checker.report(bytes, {.rule = Rule::flag_in_required, .value = flags});
        }
    }
}

/// Checks the subobjects in `part`: a hop, or what stands ahead of the first one.
void check_subobjects(ContentChecker& checker, const Route& route, Bytes part, bool address_seen) {
    constexpr FlagWord rro_flags = flags_allowed(in_rro);
    bool attributes_seen = false;
    route.each(part, [&](const Subobject& subobject) {
        if (subobject.type == sub_hop_attributes) {
            checker.check_tlvs(TlvList(subobject.body(), false), in_hop, assigned_flags);
        } else if (subobject.type == sub_attributes && route.recorded()) {
            if (!address_seen) {
                checker.report(subobject.bytes, {.rule = Rule::orphan_subobject});
            } else if (attributes_seen) {
                return checker.report(subobject.bytes,
                                      {.rule = Rule::duplicate_ignored, .cause = Cause::in_subobject});
            }
            attributes_seen = true;
            checker.check_flags(subobject.body(), rro_flags, Cause::in_subobject);
        }
    });
}

void check_route(Visit& visit, const Route& route) {
    if (!route.has_attributes && route.unread.empty()) {
        return;
    }
    ContentChecker checker(visit, visit.subject(route.descriptor, route.leaf));
    if (!route.unread.empty()) {
        checker.report(route.unread,
                       {.rule = route.recorded() ? Rule::malformed_subobject : Rule::malformed_ero,
                        .value = route.unread.u8(0),
                        .detail = route.unread.u8(1)});
    }
    if (route.ignored) {
        return;
    }
    check_subobjects(checker, route, visit.message.preamble_of(route), false);
    bool address_seen = false;
    for (const Hop& hop : visit.message.hops_of(route)) {
        address_seen = address_seen || !hop.hidden();
        checker.blame(route.recorded() ? hop.address() : Address{});
        check_subobjects(checker, route, hop.bytes, address_seen);
    }
}

void check_request(Visit& visit) {
    const Message& message = visit.message;
    const FlagWord asked = message.request().value_or(Request{}).asked();
    if (asked == 0) {
        return;
    }
    const Descriptor& sender = message.descriptors.front();
    const auto note = [&](Rule rule) {
        visit.report(visit.subject(0), request_bytes(message),
                     {.rule = rule, .value = asked, .detail = sender.leaf_count});
    };
    if (asked == flag_oob) {
        note(Rule::oob_without_non_php);
    }
    if (sender.rro == none) {
        note(Rule::request_without_rro);
    }
    if (sender.leaf_count > 1) {
        note(Rule::multi_leaf_request);
    }
}

} // namespace

void check_message(Visit& visit) {
    const Message& message = visit.message;
    check_framing(visit);
    for (const AttributeObject& object : message.attributes) {
        if (!object.cut) {
            check_object(visit, object);
        }
    }
    for (const Route& route : message.routes) {
        if (!route.cut) {
            check_route(visit, route);
        }
    }
    if (message.type == msg_path && message.whole()) {
        check_request(visit);
    }
}

} // namespace rsvp_attr
