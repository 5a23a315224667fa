// The ERROR_SPEC of a PathErr or Notify.
#pragma once

#include "dissector/rules/definition.h"

namespace rsvp_attr {

using OobTimeout = Definition<Rule::oob_timeout>;
template <>
struct Definition<Rule::oob_timeout> {
    static constexpr RuleInfo info{
        .id = "oob_timeout",
        .severity = Severity::warning,
        .scope = Scope::message,
        .reference = "RFC 6511 section 2.4",
        .summary = "No OOB mapping received",
        .meaning = R"(
            A PathErr or Notify carries error 25/12: the egress gave up waiting for the mapping, and
            forwards none of the LSP's traffic. `rsvp_attr.oob.wait` gives the time since the first Path
            that asked.)",
        .router = "The error node, and whatever should have sent it the mapping.",
        .advice = R"(
            The session that carries the mapping (often BGP), and the egress's timer, for which 60 s is
            recommended.)",
        .lookalikes = R"(
            The message itself is lawful. If the capture starts late, the measured wait is too short.)",
    };
};

using OobTimeoutUnrequested = Definition<Rule::oob_timeout_unrequested>;
template <>
struct Definition<Rule::oob_timeout_unrequested> {
    static constexpr RuleInfo info{
        .id = "oob_timeout_unrequested",
        .severity = Severity::note,
        .scope = Scope::network,
        .reference = "RFC 6511 section 2.4",
        .summary = "OOB time-out for an LSP that did not ask for OOB",
        .meaning = "Error 25/12 names an LSP whose Paths were seen and never set bit 8.",
        .router = error_node,
        .advice = R"(
            Whether the Path that reaches it has the flag, and whether it waits for a mapping on every LSP.)",
        .lookalikes = "The request was withdrawn before the capture began.",
    };
};

using AttributesRejected = Definition<Rule::attributes_rejected>;
template <>
struct Definition<Rule::attributes_rejected> {
    static constexpr RuleInfo info{
        .id = "attributes_rejected",
        .severity = Severity::warning,
        .scope = Scope::message,
        .reference = "RFC 5420 section 5.2",
        .summary = "A router rejected the LSP's attributes",
        .meaning = R"(
            A PathErr carries error 29 or 30, or error 13 or 14 for class 67 or 197. The finding names the
            TLV, bit or object.)",
        .router = error_node,
        .advice = R"(
            Whether it supports the attribute. If need be, route around it or move the attribute to class
            197.)",
        .lookalikes = "Rejecting what is unknown in class 67, or in required Hop Attributes, is correct.",
    };
};

} // namespace rsvp_attr
