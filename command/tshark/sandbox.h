// A scratch home in which Wireshark's programs see one plugin, ours, and none of the user's settings.
#pragma once

#include "command/tshark/process.h"

namespace rsvp_attr {

/// A new temporary folder that everyone may read, removed with its contents at the end.
class ScratchFolder {
public:
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

std::string read_file(const std::filesystem::path& path);

/// The full path of one of Wireshark's programs. Throws Problem.
std::string wireshark_program(const std::string& name);

/// Run as root, Wireshark's programs ignore WIRESHARK_PLUGIN_DIR without a word. So they run as `nobody`,
/// and get a capture as an open descriptor, which they can read whoever owns the file.
class Sandbox {
public:
    enum User { unprivileged, as_this_user };

    explicit Sandbox(const std::filesystem::path& plugin);

    /// Standard error goes to `errors()` and any output that is not taken to `output()`, replacing those of
    /// the run before.
    [[nodiscard]] Ending run(Launch launch, User user = unprivileged) const;
    [[nodiscard]] Ending run(std::vector<std::string> arguments, int input = -1) const {
        return run(Launch{.arguments = std::move(arguments), .input = input});
    }

    /// What the last run of `program` wrote to standard error, on one line.
    [[nodiscard]] std::string complaint(const std::string& program) const;
    /// Throws Problem if no more can be written in the home.
    void require_room() const;

    [[nodiscard]] const std::filesystem::path& home() const { return scratch_.path(); }
    [[nodiscard]] std::filesystem::path output() const { return home() / "output"; }
    [[nodiscard]] std::filesystem::path errors() const { return home() / "errors"; }
    /// The plugin's place in the sandbox.
    [[nodiscard]] const std::filesystem::path& plugin() const { return plugin_; }

private:
    void place_plugin(const std::filesystem::path& plugin);

    ScratchFolder scratch_;
    std::filesystem::path plugin_;
    std::vector<std::string> environment_;
};

} // namespace rsvp_attr
