// Measures the CPU time and peak memory of tshark and of the command.
#pragma once

#include "command/tshark/sandbox.h"

namespace rsvp_attr::test {

struct Usage {
    double seconds = 0; ///< User and system, with its children's.
    double bytes = 0;   ///< The peak resident size of the largest process.
};

/// A process of its own carries the caps, and gathers the usage of one run alone. All runs share one core, so
/// that those which overlap meet the same machine: a virtual one changes its speed from second to second.
class Run {
public:
    /// It is capped at 8 GB of address space and 120 s of CPU.
    explicit Run(const std::function<Ending()>& work);
    /// Throws if it is killed, or exits with another status.
    [[nodiscard]] Usage finish(int status = 0) const;

private:
    pid_t child_;
};

class Meter {
public:
    Meter();

    /// Where the capture to measure is written.
    [[nodiscard]] std::filesystem::path capture() const { return with_plugin_.home() / "capture.pcap"; }
    /// What the last run of the command printed.
    [[nodiscard]] std::filesystem::path report() const { return with_plugin_.home() / "report"; }

    [[nodiscard]] Run stock(const std::vector<std::string>& options) const;
    [[nodiscard]] Run plugin(const std::vector<std::string>& options) const;
    [[nodiscard]] Run command(const std::filesystem::path& file,
                              const std::vector<std::string>& options = {}) const;

private:
    [[nodiscard]] Run tshark(const Sandbox& sandbox, const std::vector<std::string>& options) const;

    Sandbox with_plugin_;
    Sandbox without_plugin_;
};

} // namespace rsvp_attr::test
