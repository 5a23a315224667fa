#include "dissector/state/leaf.h"

#include <algorithm>
#include <tuple>

namespace rsvp_attr {
namespace {

/// Of the links that pass `test`, the one with the highest `rank`.
template <typename Links, typename Test, typename Rank>
auto* best_of(Links& links, Test&& test, Rank&& rank) {
    decltype(links.data()) best = nullptr;
    for (auto& link : links) {
        if (test(link) && (best == nullptr || rank(link) > rank(*best))) {
            best = &link;
        }
    }
    return best;
}

} // namespace

Link* Leaf::link_of(const LinkId& id) {
    return best_of(
        links, [&](const Link& link) { return id.fits(link.id); },
        [&](const Link& link) {
            return std::tuple(link.id == id && link.has_path(), !link.ended, link.sequence);
        });
}

const Link* Leaf::answered_link(const Link* own, const Address& destination) const {
    if (own != nullptr && own->has_path()) {
        return own->ended || own->void_path() ? nullptr : own;
    }
    // Past the limit on links, the latest Path may be one that was not kept.
    return links_dropped
               ? nullptr
               : best_of(
                     links, [](const Link& link) { return !link.ended && !link.void_path(); },
                     [&](const Link& link) { return std::pair(link.id.hop == destination, link.sequence); });
}

const Link* Leaf::nearest_upstream(const Link& link, Time now) const {
    const auto better = [&](const Link& candidate, const Link& best) {
        if (best.upstream_of(candidate) || candidate.upstream_of(best)) {
            return best.upstream_of(candidate);
        }
        // Two branches lead here, as after a reroute. One that agrees may be the source, so it wins.
        return best.differs_from(link) != candidate.differs_from(link) ? best.differs_from(link)
                                                                       : candidate.sequence > best.sequence;
    };
    const Link* nearest = nullptr;
    for (const Link& other : links) {
        if (other.live(now) && !other.void_path() && other.upstream_of(link) &&
            (nearest == nullptr || better(other, *nearest))) {
            nearest = &other;
        }
    }
    return nearest;
}

const Link* Leaf::deciding_link(Time now) const {
    const Link* pending = best_of(
        links, [](const Link& link) { return link.state == State::pending; },
        [](const Link& link) { return link.state_sequence; });
    const auto counts = [&](const Link& link) {
        // The end of an earlier attempt says nothing of a new one that does not pass over that link.
        const bool superseded = link.state != State::up && pending != nullptr &&
                                pending->state_sequence > link.state_sequence && !link.upstream_of(*pending);
        return link.state != State::unknown && link.state != State::pending && !superseded;
    };
    const auto rank = [now](const Link& link) {
        return std::tuple(link.has_path(), link.state == State::up && link.refreshed(now),
                          link.state_sequence);
    };
    const Link* best = nullptr;
    for (const Link& link : links) {
        if (counts(link) && (best == nullptr || link.upstream_of(*best) ||
                             (!best->upstream_of(link) && rank(link) > rank(*best)))) {
            best = &link;
        }
    }
    return best != nullptr ? best : pending;
}

FlagWord Leaf::asked_on(const Link& link, Time now) const {
    FlagWord flags = link.asked();
    for (const Link& newer : links) {
        if (!newer.has_path() || newer.since <= link.since || (flags & ~newer.asked()) == 0) {
            continue;
        }
        const bool silent_since = newer.since > link.seen;
        // A change spreads downstream only, but may have come from a link of unknown order.
        const bool overtaken =
            newer.has_changed() && (newer.upstream_of(link) || (silent_since && !link.upstream_of(newer)));
        // With a refresh overdue too, the capture has missed this link's change, or the LSP has left it.
        const bool left_behind =
            (newer.has_changed() || newer.request_challenged) && silent_since && !link.fresh(now);
        if (overtaken || left_behind) {
            flags &= newer.asked();
        }
    }
    return flags;
}

FlagWord Leaf::asked(Time now) const {
    FlagWord flags = 0;
    for (const Link& each : links) {
        flags |= (each.asked() & ~flags) != 0 && each.live(now) ? asked_on(each, now) : 0;
    }
    return flags;
}

bool Leaf::stands() const {
    return !std::ranges::all_of(links, &Link::ended);
}

} // namespace rsvp_attr
