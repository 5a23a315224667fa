// Names for things, in the words that every output shares.
#pragma once

#include "dissector/state/status.h"

#include <string>
#include <string_view>

namespace rsvp_attr {

/// `text` as valid UTF-8 that is safe on a terminal and in XML. Invalid bytes, control characters, line
/// separators and direction overrides become \xNN. Past `max_size` bytes it ends in "...".
std::string printable(std::string_view text, std::size_t max_size = std::string::npos);

/// "non-PHP", "OOB", "non-PHP and OOB" or "no request".
const char* request_text(FlagWord flags);
/// " in pseudowire 2", or nothing for the provider's network.
std::string network_suffix(NetworkIndex network);
/// "Non-PHP behavior (7)" or "unassigned (40)".
std::string bit_text(std::uint32_t bit);
/// "Service ID (2)" or "unregistered (99)".
std::string tlv_text(std::uint32_t type);
/// "Implicit NULL (3)" or "2000".
std::string label_text(MplsLabel value, bool null);
/// Likewise; "-" when it is unknown, and marked when it is presumed.
std::string label_text(const EgressLabel& label);
/// IANA's names, as in "Routing Problem: No route available toward destination".
std::string error_name(const RsvpError& error);
/// "24/5 from 192.0.2.1 (Routing Problem: ...)".
std::string error_text(const RsvpError& error);
/// What an error about attributes refuses or misses, such as "bit Non-PHP behavior (7)".
std::string error_value_text(std::uint8_t code, std::uint32_t value);

} // namespace rsvp_attr
