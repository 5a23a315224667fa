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
    std::size_t place = 0; ///< Of the file, among the captures.
};

using FrameSources = std::map<Frame, FrameSource>;

class Merge {
public:
    /// `shifts` gives the seconds to add to the clocks of some of the captures. Throws Problem.
    Merge(const Sandbox& sandbox, std::vector<std::string> captures,
          const std::map<std::string, std::string>& shifts);

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[nodiscard]] const std::vector<std::string>& captures() const { return captures_; }
    /// Empty if the merged file's interfaces cannot be matched with the files.
    [[nodiscard]] FrameSources trace(const std::set<Frame>& frames) const;

private:
    /// Runs a program on the files, as this user, and returns its output.
    [[nodiscard]] std::string run(std::vector<std::string> arguments,
                                  const std::vector<std::string>& files) const;
    /// Returns the path of the copy.
    [[nodiscard]] std::string shifted_copy(const std::string& capture, const std::string& seconds) const;

    const Sandbox& sandbox_;
    std::vector<std::string> captures_;
    std::vector<std::string> inputs_; ///< Each capture, or its shifted copy.
    std::filesystem::path path_;
};

} // namespace rsvp_attr
