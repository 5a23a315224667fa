// Runs another program, with no shell.
#pragma once

#include "command/tshark/signals.h"

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace rsvp_attr {

/// An open file descriptor.
class File {
public:
    enum Mode { reading, writing };
    /// Throws std::system_error.
    File(const std::filesystem::path& path, Mode mode);
    explicit File(int descriptor) : descriptor_(descriptor) {}
    ~File();
    File(const File&) = delete;
    File& operator=(const File&) = delete;

    [[nodiscard]] int descriptor() const { return descriptor_; }

private:
    int descriptor_;
};

struct Launch {
    std::vector<std::string> arguments; ///< The first is the program's path.
    std::vector<std::string> environment{};
    std::filesystem::path folder{}; ///< Empty for the current one.
    int input = -1;                 ///< -1 for none.
    int output = -1;
    int errors = -1;
    bool drop_root = false;       ///< Run it as `nobody`, if this process is root and may switch.
    std::function<void()> tick{}; ///< Called a few times a second while it runs.
    /// If set, it is given the output as it comes, and `output` is not used.
    std::function<void(std::string_view)> take_output{};
    /// If set, the input passes through this process, and it is shown each piece.
    std::function<void(std::string_view)> see_input{};
    /// With `see_input`: the first SIGINT or SIGTERM only ends its input, and one for our group does not
    /// reach it.
    bool outlives_interrupt = false;
};

struct Ending {
    int status = 0;
    int signal = 0; ///< Zero unless one killed it.

    [[nodiscard]] bool success() const { return status == 0 && signal == 0; }
};

/// Throws Problem if the program cannot be started, and Interrupted.
Ending run_process(const Launch& launch);

/// Whether this process runs with root's user or group.
bool is_privileged();

} // namespace rsvp_attr
