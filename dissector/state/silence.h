// What it means that no Resv comes. A link is judged when a message comes for its LSP, or when a report is
// made, so no timer runs and no table is scanned.
#pragma once

#include "dissector/state/arrival.h"

namespace rsvp_attr {

/// Called before a Path or PathTear is noted. While the Paths were missing too, the capture was probably
/// not listening, so that time does not count as the Resv's silence.
void count_silence(Link& link, Time now);

/// A Srefresh may be refreshing the Resv unseen, or a neighbour is restarting gracefully.
bool silence_is_excused(const Link& link, Time now);

/// It has been pending for so long that a capture of both directions would hold a Resv.
bool answer_is_overdue(const Link& link, Time now);

/// What the Path that has just come shows, if anything.
std::optional<LinkEvent> silence_at_path(const Link& link, Time now);
/// Likewise for a PathTear: routers may give up sooner than we would.
std::optional<LinkEvent> silence_at_tear(const Link& link, Time now);

/// Its state by the link's own time, in which both soft states may have run out.
LinkState current_state(const Link& link);
/// The state that the packet in hand finds. A gap that it ends is no silence: the capture may have paused.
LinkState state_before(const Link& link, const PacketInfo& packet);

} // namespace rsvp_attr
