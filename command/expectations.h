// What --expect makes of each leaf.
#pragma once

#include "command/options.h"
#include "dissector/report/digest.h"

namespace rsvp_attr {

struct Unmet {
    Subject subject; ///< Of no LSP when the capture has no leaf.
    Expectation expected{};
    std::string brief;  ///< A word or two, such as "failed".
    std::string reason; ///< A sentence.
};

/// In order of subject.
std::vector<Unmet> find_unmet(const Digest& digest, const Options& options);

} // namespace rsvp_attr
