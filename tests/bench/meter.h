// Measures the CPU time and peak memory of tshark and of the command.
#pragma once

#include "tools/check/tshark/sandbox.h"

namespace rsvp_attr::test {

struct Usage {
    double seconds = 0; ///< User and system, with its children's.
    double bytes = 0;   ///< The peak resident size of the largest process.
    int status = 0;
};

class Meter {
public:
    Meter();

    /// Where the capture to measure is written.
    [[nodiscard]] std::filesystem::path capture() const { return with_plugin_.home() / "capture.pcap"; }
    /// What the last run of the plugin or the command printed.
    [[nodiscard]] std::filesystem::path output() const { return with_plugin_.output(); }

    /// Each run is capped at 4 GB of address space and 120 s of CPU, and throws if it is killed.
    [[nodiscard]] Usage stock(const std::vector<std::string>& options) const;
    [[nodiscard]] Usage plugin(const std::vector<std::string>& options) const;
    [[nodiscard]] Usage command(const std::filesystem::path& file,
                                const std::vector<std::string>& options = {}) const;

private:
    [[nodiscard]] Usage tshark(const Sandbox& sandbox, const std::vector<std::string>& options) const;

    Sandbox with_plugin_;
    Sandbox without_plugin_;
};

} // namespace rsvp_attr::test
