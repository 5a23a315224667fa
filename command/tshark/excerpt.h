// Cuts frames out of a capture, with editcap.
#pragma once

#include "command/tshark/sandbox.h"
#include "dissector/state/ids.h"

#include <map>

namespace rsvp_attr {

/// editcap takes 512 selections.
inline constexpr std::size_t most_excerpt_frames = 500;

/// Writes the frames that `comments` has, from the capture that `input` is at, as a pcapng file in the
/// sandbox. Returns its path, or throws Problem.
std::filesystem::path write_excerpt(const Sandbox& sandbox, int input,
                                    const std::map<Frame, std::string>& comments);

/// Whether `file` was written so, and has not been merged into something else since.
bool is_excerpt(const std::filesystem::path& file);

} // namespace rsvp_attr
