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

    Time::rep wait_ns = 0;
    Frame requested_in = no_frame; ///< With none, the wait is not known.
    FlagWord flags = flag_oob;

    [[nodiscard]] Evidence evidence() const { return {requested_in}; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        const std::string wait =
            fmt::format(" within {:.3f} s{}", static_cast<double>(wait_ns) / 1e9, requested(requested_in));
        return fmt::format("{} received no OOB mapping for {}{}", names.router, names.lsp,
                           requested_in != no_frame ? wait : "");
    }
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
        .explained_by = set_of_rules(Rule::flag_modified),
    };

    static FlagWord about() { return flag_oob; }
    static std::string sentence(const Names& names) {
        return fmt::format("{} reported an OOB time-out for {}, but no Path seen asked for OOB", names.router,
                           names.lsp);
    }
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

    std::uint16_t code;
    std::uint16_t value;

    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format("{} rejected {} with error {}: it does not know {}", names.router, names.lsp, code,
                           error_value_text(static_cast<std::uint8_t>(code), value));
    }
};

/// `lsp` is null when its Paths are not followed.
inline void check_oob_timeout(const Arrival& arrival, const Lsp* lsp, const Reporter& report) {
    const ErrorSpec& error = arrival.message.error;
    if (!error.oob_timeout() || arrival.message.type == msg_resv_err) {
        return;
    }
    const bool timed = lsp != nullptr && lsp->oob_frame != no_frame && arrival.time >= lsp->oob_asked;
    report(error.object,
           timed ? OobTimeout{(arrival.time - lsp->oob_asked).count(), lsp->oob_frame} : OobTimeout{},
           Address(error.node));
    if (lsp != nullptr && lsp->path_seen && !lsp->may_have_asked_oob) {
        report(error.object, OobTimeoutUnrequested{}, Address(error.node));
    }
}

inline void check_rejection(const Message& message, const Reporter& report) {
    const ErrorSpec& error = message.error;
    if (error.rejects_attributes() && message.type == msg_path_err) {
        report(error.object, AttributesRejected{error.code(), error.value()}, Address(error.node));
    }
}

} // namespace rsvp_attr
