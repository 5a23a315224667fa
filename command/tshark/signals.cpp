#include "command/tshark/signals.h"

#include <atomic>

namespace rsvp_attr {
namespace {

std::atomic<int> noted;

void note(int signal) {
    noted = signal;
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
