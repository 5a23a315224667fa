#pragma once

#include <stdexcept>
#include <string>

namespace rsvp_attr {

/// A reason for not judging, and what the user can do about it. Both are printable text.
class Problem : public std::runtime_error {
public:
    Problem(const std::string& cause, const std::string& remedy)
        : std::runtime_error(cause), remedy_(remedy) {}
    [[nodiscard]] const char* remedy() const { return remedy_.what(); }

private:
    std::runtime_error remedy_; ///< A string that can be copied without throwing.
};

} // namespace rsvp_attr
