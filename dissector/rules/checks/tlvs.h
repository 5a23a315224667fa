// Attribute TLVs, in an object or in Hop Attributes.
#pragma once

#include "dissector/rules/checks/flags.h"
#include "dissector/rules/definition.h"
#include "dissector/wire/rsvp/tlv_value.h"

namespace rsvp_attr {

using MalformedTlv = Definition<Rule::malformed_tlv>;
template <>
struct Definition<Rule::malformed_tlv> {
    static constexpr RuleInfo info{
        .id = "malformed_tlv",
        .severity = Severity::error,
        .scope = Scope::encoding,
        .reference = "RFC 5420 section 3",
        .summary = "Malformed attribute TLV",
        .meaning = R"(
            An attribute object has no TLV, its TLVs fit neither length convention, or its flags are not
            whole 32-bit words. In a Path this makes the request unknown on that link.)",
        .router = sender_or_origin,
        .forwarded = true,
        .advice = "That Length is 4 plus the size of the value, and that padding follows it uncounted.",
        .lookalikes = R"(
            RFC 4420 lengths give `legacy_tlv_length`. RTM_SET with a one-byte Type and Length, as RFC 8169
            draws it, is accepted.)",
    };

    enum class Fault { no_tlv, does_not_fit, ragged_flags } fault;

    [[nodiscard]] std::string sentence(const Names& names) const {
        switch (fault) {
        case Fault::no_tlv:
            return names.sent("an attribute object with no TLV");
        case Fault::does_not_fit:
            return names.sent("TLVs that fit neither length convention");
        case Fault::ragged_flags:
            break;
        }
        return names.sent("attribute flags that are not whole 32-bit words");
    }
};

using LegacyTlvLength = Definition<Rule::legacy_tlv_length>;
template <>
struct Definition<Rule::legacy_tlv_length> {
    static constexpr RuleInfo info{
        .id = "legacy_tlv_length",
        .severity = Severity::warning,
        .scope = Scope::encoding,
        .reference = "RFC 5420 section 14",
        .summary = "TLV length in the obsolete RFC 4420 form",
        .meaning = R"(
            The TLVs fit only if Length leaves out the header, as RFC 4420 had it. They are decoded that
            way, but a router that follows RFC 5420 will misread them.)",
        .router = sender_or_origin,
        .forwarded = true,
        .advice = R"(
            Whether a newer release or a setting gives RFC 5420 lengths, and what the egress expects.)",
        .lookalikes = "A network in which every router follows RFC 4420 works.",
    };

    static std::string sentence(const Names& names) {
        return names.sent("TLVs") + " whose Length leaves out the header, as in the obsolete RFC 4420";
    }
};

using NonzeroPadding = Definition<Rule::nonzero_padding>;
template <>
struct Definition<Rule::nonzero_padding> {
    static constexpr RuleInfo info{
        .id = "nonzero_padding",
        .severity = Severity::warning,
        .scope = Scope::encoding,
        .reference = "RFC 5420 section 3",
        .summary = "TLV padding is not zero",
        .meaning = "The bytes that pad a TLV to a whole word are not all zero.",
        .router = sender_or_origin,
        .forwarded = true,
        .advice = "Whether it leaks memory into the padding, or sends a Length that is too small.",
        .lookalikes = "None, but receivers ignore padding, so it is usually harmless.",
    };

    std::uint32_t type;

    [[nodiscard]] std::string sentence(const Names& names) const {
        return names.sent("padding that is not zero after TLV " + tlv_text(type));
    }
};

using UnknownTlv = Definition<Rule::unknown_tlv>;
template <>
struct Definition<Rule::unknown_tlv> {
    static constexpr RuleInfo info{
        .id = "unknown_tlv",
        .severity = Severity::note,
        .scope = Scope::message,
        .reference = "RFC 5420 section 4.2",
        .summary = "Unregistered attribute TLV",
        .meaning = "A TLV's type is not in the IANA registry. Its value is shown as bytes.",
        .router = sender_or_origin,
        .forwarded = true,
        .advice = R"(
            Whether it uses a private extension. In class 67, other routers will reject the Path.)",
        .lookalikes = newer_rfc,
    };

    std::uint32_t type;

    [[nodiscard]] std::string sentence(const Names& names) const {
        return names.sent(fmt::format("the unregistered attribute TLV {}", type));
    }
};

using TlvOutOfPlace = Definition<Rule::tlv_out_of_place>;
template <>
struct Definition<Rule::tlv_out_of_place> {
    static constexpr RuleInfo info{
        .id = "tlv_out_of_place",
        .severity = Severity::warning,
        .scope = Scope::message,
        .reference = "IANA Attributes TLV Space registry",
        .summary = "Attribute TLV where IANA does not list it",
        .meaning = R"(
            A registered TLV stands in class 197, class 67 or Hop Attributes, and IANA does not list it for
            that place.)",
        .router = sender_or_origin,
        .forwarded = true,
        .advice = "Which object the feature's RFC prescribes.",
        .lookalikes = newer_rfc,
    };

    std::uint32_t type;
    std::uint32_t place;

    [[nodiscard]] std::string sentence(const Names& names) const {
        const char* object = name_of(attribute_class_names,
                                     place == in_required ? class_required_attributes : class_attributes, "");
        return names.sent(
                   fmt::format("TLV {} in {}", tlv_text(type), place == in_hop ? "Hop Attributes" : object)) +
               "; IANA does not list it there";
    }
};

using UnreadableTlvValue = Definition<Rule::unreadable_tlv_value>;
template <>
struct Definition<Rule::unreadable_tlv_value> {
    static constexpr RuleInfo info{
        .id = "unreadable_tlv_value",
        .severity = Severity::warning,
        .scope = Scope::encoding,
        .reference = "RFC 5420 section 3",
        .summary = "TLV value does not fit its registered layout",
        .meaning = R"(
            The lengths inside a Service ID, OAM Configuration, WSON, RTM_SET or ETLD TLV do not add up. The
            rest of the value is shown as bytes; the request is not affected.)",
        .router = sender_or_origin,
        .forwarded = true,
        .advice = "Whether the inner lengths count their own headers.",
        .lookalikes = R"(
            RFCs 6060, 7487 and 8169 are unclear about some inner lengths, so the sender may have read them
            otherwise.)",
    };

    std::uint32_t type;

    [[nodiscard]] std::string sentence(const Names& names) const {
        return names.sent("TLV " + tlv_text(type)) + " with a value that does not fit its layout";
    }
};

inline void check_tlv(const Tlv& tlv, Place place, FlagWord allowed, ContentReporter& report) {
    if (!tlv.padding.all_zero()) {
        report(tlv.padding, NonzeroPadding{tlv.type});
    }
    const Named* registered = find_named(tlv_registry, tlv.type);
    if (registered == nullptr) {
        return report(tlv.whole, UnknownTlv{tlv.type});
    }
    if ((registered->places & place) == 0) {
        report(tlv.whole, TlvOutOfPlace{tlv.type, place});
    }
    if (tlv.type == tlv_flags) {
        check_flags(tlv.value.sub(0, tlv.value.size() / 4 * 4), allowed, BitOutOfPlace::Where::resv_object,
                    report);
    } else if (!TlvValue::readable(tlv)) {
        report(tlv.whole, UnreadableTlvValue{tlv.type});
    }
}

/// `allowed` holds the assigned flags that may stand here.
inline void check_tlvs(const TlvList& tlvs, Place place, FlagWord allowed, ContentReporter& report) {
    if (tlvs.legacy()) {
        report(tlvs.bytes(), LegacyTlvLength{});
    }
    tlvs.each([&](const Tlv& tlv) { check_tlv(tlv, place, allowed, report); });
    if (!tlvs.ragged_flags().empty()) {
        report(tlvs.ragged_flags(), MalformedTlv{MalformedTlv::Fault::ragged_flags});
    } else if (!tlvs.unread().empty()) {
        report(tlvs.unread(), MalformedTlv{MalformedTlv::Fault::does_not_fit});
    }
}

} // namespace rsvp_attr
