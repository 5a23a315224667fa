#include "dissector/state/silence.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

using std::chrono::seconds;

constexpr unsigned paths_for_an_answer = 3;
constexpr Time wait_for_an_answer = seconds(60);
constexpr Time wait_before_a_tear = seconds(30);
/// Closer together than RFC 2961's first retransmission, two Paths are one packet seen twice.
constexpr Time duplicate_within = std::chrono::milliseconds(250);

bool two_way(const Link& link) {
    return link.neighbour != nullptr && link.neighbour->two_way();
}

/// By `time`, the link had been captured for so long that every LSP that was up on it had been refreshed.
bool long_captured(const Link& link, Time time) {
    return link.neighbour->first_heard() <= time - link.path.longest_interval();
}

/// (K + 0.5) * R, without RFC 2205's allowance for jitter.
Time shortest_lifetime(const SoftState& state) {
    return state.periods(3500);
}

/// The link's own time, as far as the frames from its last refresh on show it.
Time own_time(const Link& link, Frame but_for = no_frame) {
    const Frame refreshed_in = std::max(link.path.refreshed_in, link.resv.refreshed_in);
    return link.neighbour != nullptr ? link.neighbour->last_heard(refreshed_in, but_for) : Time::min();
}

LinkState state_at(const Link& link, Time now) {
    // Even a Path whose request cannot be read shows that the LSP is still there.
    const auto has_run_out = [now](const SoftState& state) {
        return state.refreshed_in == no_frame || now - state.refreshed > state.lifetime();
    };
    return now != Time::min() && has_run_out(link.path) && has_run_out(link.resv) &&
                   !silence_is_excused(link, now)
               ? next_state(link.state, LinkEvent::silence).state
               : link.state;
}

} // namespace

void count_silence(Link& link, Time now) {
    Life& life = link.life;
    if (!link.has_path()) {
        life.silent_since = now;
        return;
    }
    if (const Time gap_from = std::max(link.path.refreshed + link.path.longest_interval(), life.silent_since);
        now > gap_from) {
        life.silent_since += now - gap_from;
    }
    if (now - link.path.refreshed >= duplicate_within && life.paths < paths_for_an_answer) {
        ++life.paths;
    }
}

bool silence_is_excused(const Link& link, Time now) {
    if (link.neighbour == nullptr) {
        return true;
    }
    Time since = link.resv.installed ? link.resv.refreshed : link.life.began;
    if (!link.resv.installed && !link.life.set_up_seen && !long_captured(link, since)) {
        since = -max_time;
    }
    const Time lifetime = link.resv.seen() ? link.resv.lifetime() : link.path.lifetime();
    return link.neighbour->to_near->may_hide_refresh(since, now - lifetime) ||
           link.neighbour->restarting(now);
}

bool answer_is_overdue(const Link& link, Time now) {
    return link.state == LinkState::pending && link.life.paths >= paths_for_an_answer &&
           now - link.life.silent_since >= wait_for_an_answer && !silence_is_excused(link, now);
}

std::optional<LinkEvent> silence_at_path(const Link& link, Time now) {
    if (link.state == LinkState::up) {
        const bool over =
            now - link.life.silent_since >= link.resv.lifetime() && !silence_is_excused(link, now);
        return over ? std::optional(LinkEvent::resv_timeout) : std::nullopt;
    }
    return answer_is_overdue(link, now) && two_way(link) ? std::optional(LinkEvent::no_answer) : std::nullopt;
}

std::optional<LinkEvent> silence_at_tear(const Link& link, Time now) {
    const Time silence = now - link.life.silent_since;
    if (link.state == LinkState::up && silence >= shortest_lifetime(link.resv) &&
        !silence_is_excused(link, now)) {
        return LinkEvent::resv_timeout;
    }
    if (link.state == LinkState::pending && two_way(link) && now - link.life.began >= wait_before_a_tear &&
        (link.life.set_up_seen || long_captured(link, now)) && !silence_is_excused(link, now)) {
        return LinkEvent::no_answer;
    }
    return std::nullopt;
}

LinkState current_state(const Link& link) {
    return state_at(link, own_time(link));
}

LinkState state_before(const Link& link, const PacketInfo& packet) {
    return state_at(link, std::min(own_time(link, packet.frame), packet.time));
}

} // namespace rsvp_attr
