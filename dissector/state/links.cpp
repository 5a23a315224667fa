#include "dissector/state/links.h"

#include <algorithm>
#include <tuple>

namespace rsvp_attr {
namespace {

/// Of the links that pass `test`, the one with the highest `rank`.
template <typename List, typename Test, typename Rank>
auto* best_of(List& links, Test&& test, Rank&& rank) {
    decltype(links.data()) best = nullptr;
    for (auto& link : links) {
        if (test(link) && (best == nullptr || rank(link) > rank(*best))) {
            best = &link;
        }
    }
    return best;
}

} // namespace

Link& Links::reorder(Link& link) {
    const auto now = links_.begin() + (&link - links_.data());
    const auto first_behind =
        std::find_if(links_.begin(), now, [&](const Link& each) { return link.upstream_of(each); });
    if (first_behind != now) {
        std::rotate(first_behind, now, now + 1);
        return *first_behind;
    }
    auto place = now;
    for (auto each = now + 1; each != links_.end(); ++each) {
        place = each->upstream_of(link) ? each : place;
    }
    std::rotate(now, now + 1, place + 1);
    return *place;
}

Link* Links::find(const LinkId& id) {
    return best_of(
        links_, [&](const Link& link) { return id.fits(link.id); },
        [&](const Link& link) {
            return std::tuple(link.id == id && link.has_path(), link.path.installed, link.path_sequence);
        });
}

const Link* Links::latest_path(const Address& hop) const {
    return best_of(
        links_, [](const Link& link) { return link.path.installed && !link.path.voided(); },
        [&](const Link& link) { return std::pair(link.id.hop == hop, link.path_sequence); });
}

const Link* Links::nearest_upstream(const Link& link, Time now) const {
    const auto better = [&](const Link& candidate, const Link& best) {
        if (best.upstream_of(candidate) || candidate.upstream_of(best)) {
            return best.upstream_of(candidate);
        }
        // Two branches lead here, as after a reroute. One that agrees may be the source, so it wins.
        return best.differs_from(link) != candidate.differs_from(link)
                   ? best.differs_from(link)
                   : candidate.path_sequence > best.path_sequence;
    };
    const Link* nearest = nullptr;
    for (const Link& other : links_) {
        if (other.path.live(now) && !other.path.voided() && other.upstream_of(link) &&
            (nearest == nullptr || better(other, *nearest))) {
            nearest = &other;
        }
    }
    return nearest;
}

const Link* Links::deciding(Time now) const {
    const Link* pending = best_of(
        links_, [](const Link& link) { return link.state == LinkState::pending; },
        [](const Link& link) { return link.state_sequence; });
    const auto counts = [&](const Link& link) {
        // The end of an earlier attempt says nothing of a new one that does not pass over that link.
        const bool superseded = link.state != LinkState::up && pending != nullptr &&
                                pending->state_sequence > link.state_sequence && !link.upstream_of(*pending);
        return link.state != LinkState::unknown && link.state != LinkState::pending && !superseded;
    };
    const auto rank = [now](const Link& link) {
        return std::tuple(link.has_path(), link.state == LinkState::up && link.refreshed(now),
                          link.state_sequence);
    };
    const Link* best = nullptr;
    for (const Link& link : links_) {
        if (counts(link) && (best == nullptr || link.upstream_of(*best) ||
                             (!best->upstream_of(link) && rank(link) > rank(*best)))) {
            best = &link;
        }
    }
    return best != nullptr ? best : pending;
}

} // namespace rsvp_attr
