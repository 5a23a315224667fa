// The state machine of a leaf on one link. docs/method.md has the same table in words.
#pragma once

#include "dissector/state/status.h"

namespace rsvp_attr {

enum class LinkState : std::uint8_t {
    unknown,
    pending,
    up,
    failed,
    closed,
    failed_and_closed, ///< A PathTear has cleared it away after a failure.
};

enum class LinkEvent : std::uint8_t {
    path,
    resv,
    path_error,         ///< A PathErr that is more than a notice.
    path_state_removed, ///< RFC 3473 section 4.4
    resv_tear,
    path_tear,
};

/// A PathTear came after the latest Path.
constexpr bool is_torn(LinkState state) {
    return state == LinkState::closed || state == LinkState::failed_and_closed;
}

constexpr LinkState next_state(LinkState state, LinkEvent event) {
    if (is_torn(state)) { // Whatever else comes has crossed the PathTear.
        return event == LinkEvent::path ? LinkState::pending : state;
    }
    switch (event) {
    case LinkEvent::path: // One that is only repeated leaves a refused LSP failed.
        return state == LinkState::unknown ? LinkState::pending : state;
    case LinkEvent::resv:
        return LinkState::up;
    case LinkEvent::path_error:
        return state == LinkState::pending ? LinkState::failed : state;
    case LinkEvent::path_state_removed:
    case LinkEvent::resv_tear:
        return LinkState::failed;
    case LinkEvent::path_tear:
        return state == LinkState::failed ? LinkState::failed_and_closed : LinkState::closed;
    }
    return state;
}

/// As users see it.
constexpr State shown(LinkState state) {
    constexpr std::array states{State::unknown, State::pending, State::up,
                                State::failed,  State::closed,  State::failed};
    return states.at(number(state));
}

} // namespace rsvp_attr
