// Takes out of a pcapng file all that is not a packet.
#pragma once

#include <set>
#include <string>

namespace rsvp_attr {

/// `file` is one section in this machine's byte order, as editcap writes it. The result has its packets, what
/// it takes to read them, those of their comments that are in `kept_comments`, and `file_comment`. Anything
/// else is left out, known or not.
std::string bare_pcapng(std::string_view file, std::string_view file_comment,
                        const std::set<std::string, std::less<>>& kept_comments);

} // namespace rsvp_attr
