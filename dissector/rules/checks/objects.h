// Objects of class 197 and 67.
#pragma once

#include "dissector/rules/checks/tlvs.h"
#include "dissector/rules/definition.h"

namespace rsvp_attr {

using DuplicateIgnored = Definition<Rule::duplicate_ignored>;
template <>
struct Definition<Rule::duplicate_ignored> {
    static constexpr RuleInfo info{
        .id = "duplicate_ignored",
        .severity = Severity::note,
        .scope = Scope::message,
        .reference = "RFC 5420 section 9",
        .summary = "Later attribute object or subobject is ignored",
        .meaning = R"(
            An attribute object or subobject 5 follows another in the same context. It is shown, and counts
            for no other rule. In a P2MP Resv, an object ahead of the leaves overrides theirs (RFC 6510
            section 3).)",
        .router = sender_or_origin,
        .forwarded = true,
        .advice = "That the flags you rely on are in the first instance.",
        .lookalikes = "It is lawful: routers must forward later instances unchanged.",
    };

    std::uint32_t object_class; ///< Zero for subobject 5.

    [[nodiscard]] std::string sentence(const Names& names) const {
        return names.sent(fmt::format("a further {}",
                                      name_of(attribute_class_names, object_class, "Attributes subobject"))) +
               "; only the first counts";
    }
};

using RequiredInResv = Definition<Rule::required_in_resv>;
template <>
struct Definition<Rule::required_in_resv> {
    static constexpr RuleInfo info{
        .id = "required_in_resv",
        .severity = Severity::warning,
        .scope = Scope::message,
        .reference = "RFC 5420 section 5.2",
        .summary = "LSP_REQUIRED_ATTRIBUTES in a Resv",
        .meaning = "A Resv carries class 67, which is meant for Paths.",
        .router = "The sender of the Resv, then the egress.",
        .advice = "Whether it copies the object from the Path.",
        .lookalikes = "RFC 7260 can be read as allowing OAM Configuration there.",
    };

    static std::string sentence(const Names& names) {
        return names.sent("LSP_REQUIRED_ATTRIBUTES in a Resv");
    }
};

using UnknownCtype = Definition<Rule::unknown_ctype>;
template <>
struct Definition<Rule::unknown_ctype> {
    static constexpr RuleInfo info{
        .id = "unknown_ctype",
        .severity = Severity::warning,
        .scope = Scope::encoding,
        .reference = "RFC 5420 section 4.1",
        .summary = "Attribute object with an unknown C-Type",
        .meaning = R"(
            Class 197 or 67 has a C-Type other than 1. Its body is not read; in a Path the request is
            unknown.)",
        .router = sender_or_origin,
        .forwarded = true,
        .advice = "Why it does not send C-Type 1, and whether a PathErr with code 14 comes back.",
        .lookalikes = newer_rfc,
    };

    std::uint32_t object_class;
    std::uint32_t ctype;

    [[nodiscard]] std::string sentence(const Names& names) const {
        return names.sent(fmt::format("{} with the unknown C-Type {}",
                                      name_of(attribute_class_names, object_class, ""), ctype)) +
               "; its body is not read";
    }
};

using FlagInResv = Definition<Rule::flag_in_resv>;
template <>
struct Definition<Rule::flag_in_resv> {
    static constexpr RuleInfo info{
        .id = "flag_in_resv",
        .severity = Severity::error,
        .scope = Scope::message,
        .reference = "RFC 6511 section 4.1",
        .summary = "Non-PHP or OOB flag in a Resv's attribute object",
        .meaning = R"(
            A Resv sets bit 7 or 8 in class 197 or 67. The answer belongs in subobject 5 of the recorded
            route, and an ingress will not look for it anywhere else.)",
        .router = "The egress first: the router that sent this Resv may only be forwarding the object.",
        .advice = R"(
            Whether it copies the Path's LSP_ATTRIBUTES into its Resv. Capture hop by hop to find the first
            Resv with the bit.)",
        .lookalikes = R"(
            The same bits in subobject 5 are the proper echo. A second, ignored object gives only
            `duplicate_ignored`.)",
    };

    FlagWord flags;

    [[nodiscard]] std::string sentence(const Names& names) const {
        return names.sent(fmt::format("{} in a Resv's attribute object", request_text(flags))) +
               "; the echo belongs in the RRO";
    }
};

using FlagInRequired = Definition<Rule::flag_in_required>;
template <>
struct Definition<Rule::flag_in_required> {
    static constexpr RuleInfo info{
        .id = "flag_in_required",
        .severity = Severity::warning,
        .scope = Scope::message,
        .reference = "RFC 6511 section 2.1",
        .summary = "Non-PHP or OOB requested in LSP_REQUIRED_ATTRIBUTES",
        .meaning = R"(
            A Path sets bit 7 or 8 in class 67. It counts as a request, but every transit router that does
            not know the bit must reject the Path (RFC 5420 section 5.2).)",
        .router = the_ingress,
        .forwarded = true,
        .advice = "Whether it can send the flag in LSP_ATTRIBUTES, for which RFC 6511 defines it.",
        .lookalikes = "It is not forbidden, and works if every router on the route knows the bit.",
    };

    FlagWord flags;

    [[nodiscard]] std::string sentence(const Names& names) const {
        return names.sent(fmt::format("{} in LSP_REQUIRED_ATTRIBUTES", request_text(flags))) +
               "; unaware transit routers will reject it";
    }
};

inline void check_object(const Arrival& arrival, const AttributeObject& object, Findings& findings) {
    ContentReporter report({findings, arrival, arrival.subject(object.descriptor, object.leaf)});
    const Bytes bytes = object.object;
    if (object.duplicate) {
        return report(bytes, DuplicateIgnored{object.object_class()});
    }
    const bool resv = arrival.message.type == msg_resv;
    if (resv && object.required()) {
        report(bytes, RequiredInResv{});
    }
    if (object.ctype() != 1) {
        return report(bytes, UnknownCtype{object.object_class(), object.ctype()});
    }
    if (object.tlvs.bytes().empty()) {
        return report(bytes, MalformedTlv{MalformedTlv::Fault::no_tlv});
    }
    constexpr FlagWord resv_flags = flags_allowed(in_resv) | rfc6511_flags; // Those have a rule of their own.
    check_tlvs(object.tlvs, object.required() ? in_required : in_attributes,
               resv ? resv_flags : assigned_flags, report);
    if (const FlagWord flags = object.tlvs.flags() & rfc6511_flags; flags != 0) {
        if (resv) {
            report(bytes, FlagInResv{flags});
        } else if (arrival.message.type == msg_path && object.required()) {
            report(bytes, FlagInRequired{flags});
        }
    }
}

} // namespace rsvp_attr
