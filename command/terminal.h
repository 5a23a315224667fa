// What is shown only to a person at a terminal.
#pragma once

#include <chrono>
#include <string>

namespace rsvp_attr {

/// Whether the descriptor is a terminal that understands escape sequences.
bool is_terminal(int descriptor);
/// Whether standard output is a terminal that wants colour.
bool wants_colour();

/// A line on standard error that appears once a capture has taken a second, and is wiped at the end.
class Progress {
public:
    /// The share that has been read comes from the position of `input`, which tshark moves.
    Progress(const std::string& name, int input);
    ~Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    void show();

private:
    std::string name_;
    int input_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    bool shown_ = false;
};

} // namespace rsvp_attr
