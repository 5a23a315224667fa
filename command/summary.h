// The findings of a capture, gathered by router and by rule.
#pragma once

#include "command/troubled_tunnels.h"
#include "dissector/report/router_table.h"

#include <map>

namespace rsvp_attr {

/// The findings of one rule, by first frame.
struct Fault {
    Rule rule{};
    std::vector<const Digest::Finding*> findings;
    std::size_t lsps = 0;
    std::map<Rule, std::size_t> explains; ///< The findings that are folded under these.
};

/// One router, or several among which the capture cannot choose.
struct Suspect : RouterTable::Router {
    std::vector<Fault> faults{}; ///< Worst first.
};

struct Summary {
    std::vector<Suspect> routers; ///< Worst first.
    std::vector<Fault> of_capture;
    std::vector<Fault> notes;
    std::vector<Fault> cleared; ///< They no longer count.
    std::vector<TunnelGroup> tunnels;
};

/// Sets the findings' `caused_by`. They must be in order of subject, and the summary points into them.
Summary summarise(Digest& digest, const RouterNames& names);

} // namespace rsvp_attr
