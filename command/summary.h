// The findings of a capture, gathered by router and by rule.
#pragma once

#include "dissector/report/digest.h"

#include <map>

namespace rsvp_attr {

/// The findings of one rule, by first frame.
struct Fault {
    Rule rule{};
    std::vector<const Digest::Finding*> findings;
    std::size_t lsps = 0;
    std::map<Rule, std::size_t> explains; ///< The findings that are folded under these.
};

struct Suspect {
    std::string address;
    std::uint32_t errors = 0;
    std::uint32_t warnings = 0;
    std::uint32_t lsps = 0;
    std::vector<Fault> faults; ///< Worst first.
};

struct Summary {
    std::vector<Suspect> routers; ///< Worst first.
    std::vector<Fault> of_capture;
    std::vector<Fault> notes;
};

/// Sets the findings' `caused_by`. The summary points into them.
Summary summarise(std::vector<Digest::Finding>& findings);

} // namespace rsvp_attr
