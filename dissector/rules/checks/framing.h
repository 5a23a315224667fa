// Whether a message can be read to its end.
#pragma once

#include "dissector/rules/definition.h"

namespace rsvp_attr {

using MalformedMessage = Definition<Rule::malformed_message>;
template <>
struct Definition<Rule::malformed_message> {
    static constexpr RuleInfo info{
        .id = "malformed_message",
        .severity = Severity::error,
        .scope = Scope::encoding,
        .reference = "RFC 2205 section 3.1",
        .summary = "Impossible message or object length",
        .meaning = R"(
            The message or one of its objects has a length that is too small, is no multiple of 4, or runs
            past its container; or an object is too short for its C-Type. What stands before the fault is
            decoded, and the message changes no state.)",
        .router = the_sender,
        .advice = R"(
            Its encoder for the highlighted object. The next router probably discards the whole message.)",
        .lookalikes = R"(
            A packet cut by the snap length or by a mirror port, and a first IP fragment that was not
            reassembled, give `truncated` instead.)",
    };

    enum class Fault { message_length, object_length, object_too_short } fault;
    std::uint32_t object_class;

    [[nodiscard]] std::string sentence(const Names& names) const {
        if (fault == Fault::message_length) {
            return names.sent("a message with an impossible length");
        }
        return names.sent(fmt::format("an object of class {} {}", object_class,
                                      fault == Fault::object_length ? "with an impossible length"
                                                                    : "that is too short for its C-Type"));
    }
};

using Truncated = Definition<Rule::truncated>;
template <>
struct Definition<Rule::truncated> {
    static constexpr RuleInfo info{
        .id = "truncated",
        .severity = Severity::warning,
        .scope = Scope::message,
        .reference = "",
        .summary = "Message cut short by the capture",
        .meaning = R"(
            The capture lacks the end of the message. What is there is decoded, but the message gives no
            error and changes no state.)",
        .router = "None: look at the capture.",
        .advice = R"(
            The snap length (use 0), a mirror port's truncation size, and that IP reassembly is on.)",
        .lookalikes = "A capture file that was copied while it was still being written.",
    };

    std::uint32_t bytes_kept;

    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format("The capture holds only the first {} bytes of a message from {} for {}",
                           bytes_kept, names.router, names.lsp);
    }
};

using UnreadInBundle = Definition<Rule::unread_in_bundle>;
template <>
struct Definition<Rule::unread_in_bundle> {
    static constexpr RuleInfo info{
        .id = "unread_in_bundle",
        .severity = Severity::warning,
        .scope = Scope::encoding,
        .reference = "RFC 2961 section 3.2",
        .summary = "Part of a Bundle cannot be read",
        .meaning = R"(
            A Bundle holds bytes that are neither an RSVP version 1 message nor an INTEGRITY object. They
            are not judged. If their length is clear, the messages behind them are.)",
        .router = the_sender,
        .advice = "What it puts in its Bundles, and whether its neighbour accepts them.",
        .lookalikes = "An extension that is newer than this plugin.",
    };

    std::uint32_t size;

    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format("{} sent a Bundle with {} bytes that are no RSVP version 1 message", names.router,
                           size);
    }
};

using BadChecksum = Definition<Rule::bad_checksum>;
template <>
struct Definition<Rule::bad_checksum> {
    static constexpr RuleInfo info{
        .id = "bad_checksum",
        .severity = Severity::warning,
        .scope = Scope::encoding,
        .reference = "RFC 2205 section 3.1.1",
        .summary = "Wrong RSVP checksum",
        .meaning = R"(
            A message that names an LSP, or a Bundle or Srefresh, has a checksum that is neither right nor
            zero. It changes no state and gives no error. A message with an INTEGRITY object is not checked.)",
        .router = "The sender, the link, and the way from there to the capture.",
        .advice = R"(
            Error counters on the link. If the capture was anonymised, turn the check off with
            `--no-checksum` or the preference `rsvp_attr.check_checksum`.)",
        .lookalikes = "A capture whose addresses were rewritten.",
    };

    std::uint32_t type;

    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format("A {} from {}{} has a wrong checksum, and is not judged",
                           name_of(message_names, type, "message"), names.router,
                           type == msg_bundle || type == msg_srefresh ? "" : " for " + names.lsp);
    }
};

/// A wrong checksum on a sound Hello is no concern of ours.
inline void check_checksum(const Arrival& arrival, Findings& findings) {
    const Message& message = arrival.message;
    const LspKey& key = message.descriptors.front().key;
    const bool ours = key.session.endpoint.known() || key.sender.known() || message.type == msg_bundle ||
                      message.type == msg_srefresh || message.damage != Damage::intact;
    if (message.checksum == Checksum::wrong && ours) {
        Reporter(findings, arrival, arrival.subject())(message.bytes.sub(2, 2), BadChecksum{message.type});
    }
}

inline void check_framing(const Arrival& arrival, Findings& findings) {
    const Message& message = arrival.message;
    const auto malformed = [&](MalformedMessage::Fault fault) {
        const Subject last = arrival.subject(static_cast<std::uint32_t>(message.descriptors.size() - 1));
        Reporter(findings, arrival, last)(message.damaged, MalformedMessage{fault, message.damaged.u8(2)});
    };
    switch (message.damage) {
    case Damage::intact:
        break;
    case Damage::message_length:
        malformed(MalformedMessage::Fault::message_length);
        break;
    case Damage::object_length:
        malformed(MalformedMessage::Fault::object_length);
        break;
    case Damage::object_too_short:
        malformed(MalformedMessage::Fault::object_too_short);
        break;
    case Damage::no_message:
        Reporter(findings, arrival, {})(message.damaged,
                                        UnreadInBundle{static_cast<std::uint32_t>(message.damaged.size())});
        break;
    case Damage::nested_too_deep:
        findings.report_limit(Limit::bundles, max_bundle_depth);
        break;
    }
    if (message.cut) {
        Reporter(findings, arrival, arrival.subject())(
            message.bytes, Truncated{static_cast<std::uint32_t>(message.bytes.size())});
    }
}

} // namespace rsvp_attr
