// Has tshark read a capture with this command's own plugin, and explains it when that fails.
#pragma once

#include "command/judgement.h"
#include "command/tshark/sandbox.h"

namespace rsvp_attr {

class Tshark {
public:
    /// `self` is this program's argv[0]. Throws Problem when tshark or the plugin is missing.
    Tshark(const Options& options, const char* self);

    /// With a `spool`, the capture is also written there as it is read.
    [[nodiscard]] Readout read(const std::string& capture, std::ostream* spool = nullptr) const;

    /// If set, it is told of each finding as it comes, and Ctrl-C ends the input.
    std::function<void(const NewsRecord&)> on_finding;

    [[nodiscard]] const Sandbox& sandbox() const { return sandbox_; }

private:
    [[nodiscard]] Readout read(int input, const std::string& name, std::ostream* spool) const;
    [[nodiscard]] std::optional<Problem> why_no_plugin() const;
    [[nodiscard]] Problem why_unfinished(Ending ending, const std::string& said, const Digest& digest) const;
    [[nodiscard]] bool begins_a_capture(const std::string& head) const;
    [[nodiscard]] bool loaded_own_plugin(const Digest& digest) const;

    std::string program_;
    std::vector<std::string> extra_arguments_;
    std::string wishes_; ///< What the plugin is to put in its records.
    std::filesystem::path plugin_;
    Sandbox sandbox_;
};

} // namespace rsvp_attr
