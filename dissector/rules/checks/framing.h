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
};

} // namespace rsvp_attr
