// Puts off the signals that would end the command until it has cleaned up.
#pragma once

#include <array>
#include <csignal>

namespace rsvp_attr {

/// Thrown when this process has been asked to stop. Any child has ended by then.
struct Interrupted {
    int signal;
};

/// While one lives, SIGHUP, SIGINT, SIGQUIT and SIGTERM are only noted, and a broken pipe is a failed write.
class DeferredSignals {
public:
    /// A signal that is ignored, as under nohup, stays so. But a shell makes every background job ignore
    /// SIGINT, so a run that is meant to be ended by it sets `needs_interrupt`.
    explicit DeferredSignals(bool needs_interrupt);
    ~DeferredSignals();
    DeferredSignals(const DeferredSignals&) = delete;
    DeferredSignals& operator=(const DeferredSignals&) = delete;

    /// The signal that has come since the last call, or zero.
    static int take();
    /// Throws Interrupted if one has.
    static void obey();

private:
    static constexpr std::array signals{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE};
    std::array<struct sigaction, signals.size()> before_{};
};

} // namespace rsvp_attr
