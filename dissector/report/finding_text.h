#pragma once

#include "dissector/rules/outcome.h"
#include "dissector/state/network.h"

namespace rsvp_attr {

/// Wireshark cuts a line at 240 bytes, even inside a character, so a name that shares one is shortened.
inline constexpr std::size_t name_in_sentence = 32;

/// The tunnel name, made printable, if it was known by `frame`. Using no later knowledge keeps the text of
/// a frame the same in every pass.
std::string tunnel_name(const Network& network, LspIndex lsp, NameIndex name, Frame frame,
                        std::size_t max_size = std::string::npos);

/// `text`, and then the rule's RFC section in brackets if it has one.
std::string with_reference(const std::string& text, const RuleInfo& rule);

/// One address for each router that may be at fault, in route order.
RouterList suspects_of(const Finding& finding, const Network& network);

/// One sentence that says who did what to which LSP, where the evidence is, and which RFC section applies.
std::string finding_text(const Finding& finding, const Network& network, Frame frame);

} // namespace rsvp_attr
