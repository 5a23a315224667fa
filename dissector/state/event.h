// What one message said of one leaf on one link, for reports that show a timeline. It is made only if asked
// for.
#pragma once

#include "dissector/state/answer.h"

namespace rsvp_attr {

struct Event {
    Subject subject{};
    LinkIndex link = no_link;
    Address from{};
    Address to{};                   ///< For a Path, the first hop of its ERO.
    FlagWord flags = 0;             ///< The request or the echo.
    Frame parameters_in = no_frame; ///< For a Path, the first with its parameters.
    std::optional<MplsLabel> label{};
    std::optional<RsvpError> error{};
    Bytes route{};                ///< A Resv's RRO or SRRO object; it points into the datagram.
    std::uint32_t routers = 0;    ///< In the message's RRO; zero when it has none.
    State state = State::unknown; ///< Of the link, afterwards.
    std::uint8_t type = 0;
    bool shows_egress = false;
    bool last_hop = false;
};

Event path_event(const Arrival& path, Subject subject, const Link& link);
Event resv_event(const Answer& answer);
/// For a tear or an error; `link` is null if it changed none.
Event ending_event(const Arrival& arrival, Subject subject, const Link* link);

} // namespace rsvp_attr
