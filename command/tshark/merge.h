// Joins several captures in time order, with mergecap.
#pragma once

#include "command/tshark/sandbox.h"
#include "dissector/state/ids.h"

#include <map>
#include <set>

namespace rsvp_attr {

/// Where a frame of the merged capture came from.
struct FrameSource {
    std::string file;
    std::uint32_t frame = 0;
};

using FrameSources = std::map<Frame, FrameSource>;

class Merge {
public:
    /// Throws Problem.
    Merge(const Sandbox& sandbox, std::vector<std::string> captures);

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    /// Empty if the merged file's interfaces cannot be matched with the files.
    [[nodiscard]] FrameSources trace(const std::set<Frame>& frames) const;

private:
    /// Runs a program on all the captures, as this user, and returns its output.
    [[nodiscard]] std::string run(std::vector<std::string> arguments) const;

    const Sandbox& sandbox_;
    std::vector<std::string> captures_;
    std::filesystem::path path_;
};

} // namespace rsvp_attr
