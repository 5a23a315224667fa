// Tells a capture from another file.
#pragma once

#include <filesystem>
#include <string>

namespace rsvp_attr {

/// Wireshark's short name for the file's format, such as "pcapng"; empty if it cannot open the file.
std::string capture_format(const std::filesystem::path& file);

/// Whether the format has a header that proves it. Wireshark only guesses at others, so it opens an empty
/// file as ERF, and a few bytes of anything as MP4.
bool has_capture_header(const std::string& format);

/// Enough of a file's start to tell what it is; empty if it cannot be read.
std::string head_of(const std::filesystem::path& file);

/// Whether writing to `file` might destroy a capture: it exists, and is one by its name or its contents.
bool may_be_capture(const std::filesystem::path& file);

} // namespace rsvp_attr
