// Writes a file so that it is never found half written.
#pragma once

#include <filesystem>
#include <string_view>
#include <system_error>

namespace rsvp_attr {

/// The file that a write to `name` would reach, which need not exist.
std::filesystem::path behind_links(const std::filesystem::path& name);

/// Why replace_file would fail, as far as can be told without touching anything.
std::error_code why_unwritable(const std::filesystem::path& name);

/// If it fails, the old file is as it was. Links, the owner and the permissions stay. What cannot be swapped
/// for a new file is written in place: a device, a pipe, a mount point, or a file in a closed folder.
std::error_code replace_file(const std::filesystem::path& name, std::string_view content);

} // namespace rsvp_attr
