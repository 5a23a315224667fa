// Runs Wireshark's real programs with the built plugin, and the built command.
#pragma once

#include "command/tshark/sandbox.h"
#include "tests/support/catch.h"
#include "tests/support/pcap.h"

#include <nlohmann/json.hpp>

#include <set>

namespace rsvp_attr::test {

using Words = std::vector<std::string>;
using Table = std::vector<Words>;
using Json = nlohmann::json;

inline const std::filesystem::path project = RSVP_ATTR_SOURCE_DIR;
inline const std::filesystem::path built_plugin = RSVP_ATTR_BUILT_PLUGIN;
inline const std::filesystem::path built_command = RSVP_ATTR_BUILT_COMMAND;

/// An empty text has no parts.
Words split(const std::string& text, char separator);
Words operator+(Words first, const Words& second);
std::set<std::string> set_of(const std::string& comma_separated);
std::string shipped(const std::string& name);
/// The full path of a program in PATH; the test fails if there is none.
std::string program(const std::string& name);

struct Run {
    int status;
    std::string out;
    std::string err;
};

class Workbench {
public:
    Workbench();

    /// Writes a file that everyone may read and run, and returns its path.
    [[nodiscard]] std::string save(const std::string& name, const std::string& content) const;
    [[nodiscard]] std::filesystem::path folder() const { return sandbox_.home(); }
    [[nodiscard]] const Sandbox& sandbox() const { return sandbox_; }

    /// The output of one of Wireshark's programs, which must succeed and, for tshark, not complain.
    [[nodiscard]] std::string wireshark(const Words& arguments, const std::string& input = {}) const;
    /// `capture` is a file's contents.
    [[nodiscard]] std::string tshark(const std::string& capture, const Words& options) const;
    /// A row for each frame. A name that begins with a dot is one of the plugin's.
    [[nodiscard]] Table fields(const std::string& capture, const Words& names,
                               const Words& options = {}) const;
    /// The result of each request, given as {method, parameters}. sharkd visits frames as the GUI does.
    [[nodiscard]] std::vector<Json> sharkd(const std::vector<std::pair<std::string, Json>>& requests) const;

    /// Runs any program as this user, with these variables added to the environment.
    [[nodiscard]] Run run(const Words& arguments, const Words& variables = {},
                          const std::string& input = {}) const;
    [[nodiscard]] Run check(const Words& arguments, const Words& variables = {},
                            const std::string& input = {}) const;

private:
    Sandbox sandbox_;
};

} // namespace rsvp_attr::test
