// The routers that may be at fault when a leaf has failed.
#pragma once

#include "dissector/state/network.h"

namespace rsvp_attr {

/// For a `link` that has failed, or on which an answer is overdue. Never empty.
RouterList suspects_of_failure(const Network& network, const Leaf& leaf, const Link& link, Time now);

} // namespace rsvp_attr
