// How a Path or Resv differs from the one that the router before forwarded.
#pragma once

#include "dissector/state/network.h"

namespace rsvp_attr {

/// What the Path on `link` does to the attributes of the nearest live Path upstream, if it may not.
std::optional<Contradiction> attributes_modified(const Network& network, const Leaf& leaf, const Link& link,
                                                 Time now);
/// Likewise for the Resv on `link`, against the nearest live Resv downstream: its later instances, and its
/// hops.
std::vector<Contradiction> resv_modified(const Network& network, const Leaf& leaf, const Link& link,
                                         Time now);

/// What was seen before a link's first Path or Resv may show that message to be a change that is still
/// spreading.
void challenge_first_attributes(const Leaf& leaf, Link& link);
void challenge_first_resv(const Network& network, const Leaf& leaf, Link& link);

/// The links on which a Resv is proved to differ from the one that came before it.
std::vector<const Link*> links_with_modified_answer(const Leaf& leaf);

/// Ties together the addresses that a new or changed message on `link` shows to be one router's.
void learn_routers(Network& network, const Leaf& leaf, const Link& link);

} // namespace rsvp_attr
