// What --follow says when an outage or a doubt ends.
#pragma once

#include "dissector/report/records.h"
#include "dissector/rules/outcome.h"

namespace rsvp_attr {

/// For a change from down to up.
NewsRecord recovery_news(const TunnelChange& change, Moment now, const Network& network);
NewsRecord clearing_news(const Clearing& clearing, Moment now, const Network& network);

} // namespace rsvp_attr
