// The state machine of a leaf on one link. docs/tunnels.md has the same table in words.
#pragma once

#include "dissector/state/status.h"

#include <optional>

namespace rsvp_attr {

enum class LinkState : std::uint8_t {
    unknown,
    pending,
    up,
    silent, ///< Neither Path nor Resv is refreshed any more.
    failed,
    label_refused, ///< Failed, and only another label can mend it.
    removed,       ///< Failed, and the Path state went with it (RFC 3473 section 4.4).
    closed,
    failed_and_closed, ///< A PathTear has cleared it away after a failure.
};

enum class LinkEvent : std::uint8_t {
    path,
    resv,
    resv_with_same_label,
    path_tear,
    resv_tear,
    path_error,  ///< A PathErr that is more than a notice, or an ICMP error that quotes the Path.
    preemption,  ///< A PathErr 2/5 or 12.
    fatal_error, ///< Any other, once a PathTear shows that it was the end.
    path_state_removed,
    label_error, ///< A ResvErr 24/6.
    no_answer,
    resv_timeout,
    silence,
    neighbour_lost,
};

struct Transition {
    LinkState state;
    std::optional<Cause> cause{}; ///< Set when it has just failed.
};

/// A PathTear came after the latest Path.
constexpr bool is_torn(LinkState state) {
    return state == LinkState::closed || state == LinkState::failed_and_closed;
}

/// The next Path begins a new life of the LSP.
constexpr bool is_ended(LinkState state) {
    return is_torn(state) || state == LinkState::removed;
}

/// As users see it.
constexpr State shown(LinkState state) {
    constexpr std::array states{State::unknown, State::pending, State::up,     State::unknown, State::failed,
                                State::failed,  State::failed,  State::closed, State::failed};
    return states.at(number(state));
}

constexpr Transition next_state(LinkState state, LinkEvent event) {
    if (is_torn(state)) { // Whatever else comes has crossed the PathTear.
        return {event == LinkEvent::path ? LinkState::pending : state};
    }
    const bool pending = state == LinkState::pending;
    const bool up = state == LinkState::up;
    const bool failed = shown(state) == State::failed;
    const auto fails_if = [state](bool condition, Cause cause, LinkState to = LinkState::failed) {
        return condition ? Transition{to, cause} : Transition{state};
    };
    switch (event) {
    case LinkEvent::path: // One that is only repeated leaves a refused LSP failed.
        return {shown(state) == State::unknown || state == LinkState::removed ? LinkState::pending : state};
    case LinkEvent::resv:
        return {LinkState::up};
    case LinkEvent::resv_with_same_label:
        return {state == LinkState::label_refused ? state : LinkState::up};
    case LinkEvent::path_tear:
        return {failed ? LinkState::failed_and_closed : LinkState::closed};
    case LinkEvent::resv_tear:
        return state == LinkState::label_refused ? Transition{LinkState::failed}
                                                 : fails_if(!failed, Cause::torn);
    case LinkEvent::path_error:
        return fails_if(pending, Cause::refused);
    case LinkEvent::preemption:
        return fails_if(!failed, pending ? Cause::refused : Cause::preempted);
    case LinkEvent::fatal_error:
        return fails_if(!failed, pending ? Cause::refused : Cause::error);
    case LinkEvent::path_state_removed:
        return failed ? Transition{LinkState::removed}
                      : Transition{LinkState::removed, pending ? Cause::refused : Cause::error};
    case LinkEvent::label_error:
        return fails_if(up, Cause::refused, LinkState::label_refused);
    case LinkEvent::no_answer:
        return fails_if(pending, Cause::unanswered);
    case LinkEvent::resv_timeout:
        return fails_if(up, Cause::timed_out);
    case LinkEvent::silence:
        return {pending || up ? LinkState::silent : state};
    case LinkEvent::neighbour_lost:
        return fails_if(pending || up, Cause::neighbour_lost);
    }
    return {state};
}

} // namespace rsvp_attr
