#include "command/tshark/signals.h"

#include <atomic>
#include <cstdint>
#include <ctime>

namespace rsvp_attr {
namespace {

std::atomic<int> noted;
std::atomic<std::int64_t> deaf_until_ms;

/// `timeout` signals the command and then its whole group. That is one request, and not a second, harsher
/// one.
void note(int signal) {
    constexpr std::int64_t echo_ms = 500;
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    if (const std::int64_t now_ms = std::int64_t{now.tv_sec} * 1000 + now.tv_nsec / 1'000'000;
        now_ms >= deaf_until_ms) {
        deaf_until_ms = now_ms + echo_ms;
        noted = signal;
    }
}

} // namespace

DeferredSignals::DeferredSignals(bool needs_interrupt) {
    for (std::size_t index = 0; index < signals.size(); ++index) {
        sigaction(signals[index], nullptr, &before_[index]);
        if (before_[index].sa_handler != SIG_IGN || (needs_interrupt && signals[index] == SIGINT)) {
            struct sigaction action {}; // With no SA_RESTART, a blocked call returns.
            action.sa_handler = signals[index] == SIGPIPE ? SIG_IGN : note;
            sigaction(signals[index], &action, nullptr);
        }
    }
}

DeferredSignals::~DeferredSignals() {
    for (std::size_t index = 0; index < signals.size(); ++index) {
        sigaction(signals[index], &before_[index], nullptr);
    }
}

int DeferredSignals::take() {
    return noted.exchange(0);
}

void DeferredSignals::obey() {
    if (const int signal = take(); signal != 0) {
        throw Interrupted{signal};
    }
}

} // namespace rsvp_attr
