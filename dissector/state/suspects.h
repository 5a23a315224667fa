// The routers that may be at fault.
#pragma once

#include "dissector/state/arrival.h"
#include "dissector/state/network.h"

namespace rsvp_attr {

/// For a `link` that has failed, or on which an answer is overdue. Never empty.
RouterList suspects_of_failure(const Network& network, const Leaf& leaf, const Link& link, Time now);

/// Those that may have written an attribute object of a message that has yet to be followed: each from where
/// the message began to its sender. Empty for other messages than a Path or Resv.
RouterList possible_authors(const Network& network, const Arrival& arrival, Subject about);

} // namespace rsvp_attr
