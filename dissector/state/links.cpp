#include "dissector/state/links.h"

#include "dissector/state/silence.h"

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

template <typename Candidate, typename Nearer>
const Link* nearest(const std::vector<Link>& links, Candidate&& is_candidate, Nearer&& nearer,
                    const Links::Test& differs) {
    const auto better = [&](const Link& candidate, const Link& best) {
        if (nearer(candidate, best) || nearer(best, candidate)) {
            return nearer(candidate, best);
        }
        return differs(best) != differs(candidate) ? differs(best)
                                                   : candidate.path_sequence > best.path_sequence;
    };
    const Link* best = nullptr;
    for (const Link& link : links) {
        best = is_candidate(link) && (best == nullptr || better(link, *best)) ? &link : best;
    }
    return best;
}

/// It has been answered or has ended. A link that is captured one way only stays pending for ever.
bool has_a_say(const Link& link) {
    const bool unanswered = link.state == LinkState::pending || link.state == LinkState::silent;
    return link.state != LinkState::unknown && (!unanswered || link.replied());
}

Time last_news(const Link& link) {
    return link.has_path() || link.resv.seen() ? std::max(link.heard(), link.changed) : link.changed;
}

/// Whether `link` is of an earlier route or attempt than `newest`, the link whose life began last.
bool left_behind(const Link& link, const Link& newest) {
    if (&link == &newest || link.precedes(newest)) {
        return false;
    }
    const bool downstream = newest.precedes(link);
    if (link.state != LinkState::up && !has_a_say(newest)) {
        return newest.state_sequence > link.state_sequence;
    }
    if (!has_a_say(newest)) {
        return downstream && newest.life.again && newest.life.began - last_news(link) > moment;
    }
    // Past the place where two routes part, the old one is refreshed until it times out.
    const bool on_old_branch = !downstream && link.parameters().has_rro && newest.parameters().has_rro &&
                               newest.life.began - link.life.began > link.path.longest_interval() &&
                               link.id.hop != newest.id.hop;
    return newest.life.began > last_news(link) || on_old_branch;
}

/// The capture of `link` has stopped, or the LSP has left it, while `busiest` goes on.
bool outlived(const Link& link, const Link& busiest) {
    return shown(link.state) != State::failed && link.state != LinkState::closed &&
           last_news(busiest) - last_news(link) > link.lifetime() + moment;
}

} // namespace

Link& Links::reorder(Link& link) {
    const auto now = links_.begin() + (&link - links_.data());
    const auto first_behind =
        std::find_if(links_.begin(), now, [&](const Link& each) { return link.precedes(each); });
    if (first_behind != now) {
        std::rotate(first_behind, now, now + 1);
        return *first_behind;
    }
    auto place = now;
    for (auto each = now + 1; each != links_.end(); ++each) {
        place = each->precedes(link) ? each : place;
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

const Link& Links::at(LinkIndex index) const {
    return *std::ranges::find(links_, index, &Link::index);
}

const Link* Links::nearest_upstream(const Link& link, Time now, const Test& differs) const {
    return nearest(
        links_,
        [&](const Link& other) {
            return other.path.live(now) && !other.path.voided() && other.upstream_of(link);
        },
        [](const Link& one, const Link& other) { return other.upstream_of(one); }, differs);
}

const Link* Links::nearest_downstream(const Link& link, Time now, const Test& differs) const {
    return nearest(
        links_,
        [&](const Link& other) {
            return other.resv.live(now) && !other.resv.voided() && link.precedes(other);
        },
        [](const Link& one, const Link& other) { return one.precedes(other); }, differs);
}

const Link* Links::deciding(Time now) const {
    if (links_.size() <= 1) {
        return links_.empty() ? nullptr : links_.data();
    }
    const bool only_detours =
        std::ranges::all_of(links_, [](const Link& link) { return link.path.content.detour; });
    const auto counts = [&](const Link& link) { return only_detours || !link.path.content.detour; };
    const auto has_say = [&](const Link& link) { return counts(link) && has_a_say(link); };
    const Link* newest = best_of(
        links_, counts, [](const Link& link) { return std::pair(link.life.began, link.path_sequence); });
    const Link* busiest = best_of(links_, has_say, last_news);
    const auto rank = [now](const Link& link) {
        return std::tuple(link.has_path(), link.state == LinkState::up && link.refreshed(now),
                          link.state_sequence);
    };
    const Link* best = nullptr;
    for (const Link& link : links_) {
        if (has_say(link) && !left_behind(link, *newest) && !outlived(link, *busiest) &&
            (best == nullptr || link.precedes(*best) ||
             (!best->precedes(link) && rank(link) > rank(*best)))) {
            best = &link;
        }
    }
    return best != nullptr ? best : newest;
}

} // namespace rsvp_attr
