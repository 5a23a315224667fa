// Cuts frames out of a capture, with editcap.
#pragma once

#include "command/tshark/sandbox.h"
#include "dissector/state/ids.h"

#include <map>

namespace rsvp_attr {

/// editcap takes 512 selections.
inline constexpr std::size_t most_excerpt_frames = 500;

/// A pcapng file of the frames that `comments` has, and of nothing else from the capture that `input` is at.
/// Throws Problem.
std::string cut_excerpt(const Sandbox& sandbox, int input, const std::map<Frame, std::string>& comments);

/// Whether `file` was made so, and has not been merged into something else since.
bool is_excerpt(const std::filesystem::path& file);

} // namespace rsvp_attr
