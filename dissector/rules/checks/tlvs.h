// Attribute TLVs, in an object or in Hop Attributes.
#pragma once

#include "dissector/rules/definition.h"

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
        .advice = "That Length is 4 plus the size of the value, and that padding follows it uncounted.",
        .lookalikes = R"(
            RFC 4420 lengths give `legacy_tlv_length`. RTM_SET with a one-byte Type and Length, as RFC 8169
            draws it, is accepted.)",
    };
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
        .advice = R"(
            Whether a newer release or a setting gives RFC 5420 lengths, and what the egress expects.)",
        .lookalikes = "A network in which every router follows RFC 4420 works.",
    };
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
        .advice = "Whether it leaks memory into the padding, or sends a Length that is too small.",
        .lookalikes = "None, but receivers ignore padding, so it is usually harmless.",
    };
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
        .advice = R"(
            Whether it uses a private extension. In class 67, other routers will reject the Path.)",
        .lookalikes = newer_rfc,
    };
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
        .advice = "Which object the feature's RFC prescribes.",
        .lookalikes = newer_rfc,
    };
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
        .advice = "Whether the inner lengths count their own headers.",
        .lookalikes = R"(
            RFCs 6060, 7487 and 8169 are unclear about some inner lengths, so the sender may have read them
            otherwise.)",
    };
};

} // namespace rsvp_attr
