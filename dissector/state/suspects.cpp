#include "dissector/state/suspects.h"

#include "dissector/state/silence.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

/// One refresh may have been missed, but hardly two.
bool goes_on(const SoftState& state, Time now) {
    return state.installed && abs(now - state.refreshed) <= 2 * state.longest_interval();
}

/// Those that the failure itself names; empty for silence or a ResvTear alone.
RouterList named_by(const Network& network, const Link& link) {
    if (shown(link.state) != State::failed) {
        return {};
    }
    if (link.failure.error_in != no_frame) {
        return {network.error(link.failure.error).node};
    }
    return link.failure.suspects != no_suspects ? network.suspects(link.failure.suspects) : RouterList{};
}

/// Whether a `later` link shows the trouble that `first` has.
bool shows_it_too(const Link& first, const Link& later, Time now) {
    if (shown(later.state) == State::failed) {
        return abs(now - later.changed) <= 2 * moment || goes_on(later.path, now);
    }
    // A ResvTear has its own reasons, which a link that never shows a Resv cannot bear out.
    const bool comparable =
        shown(first.state) != State::failed || first.failure.cause != Cause::torn || later.resv.seen();
    return comparable && goes_on(later.path, now) && !goes_on(later.resv, now) &&
           !silence_is_excused(later, now);
}

/// How many of the routers `ahead` lie before a link that was being captured from `since`, and that the Path
/// should have crossed. The link is known by the address of its far end, which the ERO gives.
std::size_t before_next_captured(const Network& network, const Leaf& leaf, const Link& link,
                                 const RouterList& ahead, Time since) {
    const NetworkIndex in = network.lsp(leaf.lsp).key->network;
    if (!link.has_path() || link.id.interface_hash != 0) {
        return ahead.size();
    }
    const RouterList& ero = link.path.content.routes->hops_ahead;
    for (auto each = ahead.begin() + 1; each != ahead.end(); ++each) {
        const Direction& to = network.neighbours().to({in, *each});
        const bool is_of_one_link = *each != leaf.address && std::ranges::find(ero, *each) != ero.end() &&
                                    !to.several_peers && std::find(each, ahead.end(), to.peer) == ahead.end();
        if (is_of_one_link && to.heard() &&
            std::max(to.last.time, network.neighbours().from({in, *each}).last.time) >= since) {
            return static_cast<std::size_t>(each - ahead.begin());
        }
    }
    return ahead.size();
}

} // namespace

RouterList possible_authors(const Network& network, const Arrival& arrival, Subject about) {
    const Message& message = arrival.message;
    const LspKey& key = *network.lsp(about.lsp).key;
    if (message.type == msg_resv && !key.p2mp && message.descriptors.size() == 1) {
        const Route* rro = message.route(message.descriptors.front().rro);
        return rro != nullptr && rro->hop_count <= PathRoutes::most_listed
                   ? routers_recorded(message.hops_of(*rro))
                   : RouterList{};
    }
    if (message.type != msg_path) {
        return {};
    }
    RouterList authors = routers_behind(network.routers(), arrival.scoped(key.sender), arrival.sender(),
                                        arrival.numbering.routes.get());
    const LeafIndex leaf = about.leaf != no_leaf || arrival.numbering.leaves.empty()
                               ? about.leaf
                               : arrival.numbering.leaves.front();
    if (leaf == no_leaf) {
        return authors;
    }
    // The routers before a captured link whose Path held something else did not write this.
    for (const Link& link : network.leaf(leaf).links) {
        const auto sender = std::find(authors.begin(), authors.end() - 1, link.id.hop);
        if (sender != authors.end() - 1 && link.path.live(arrival.time) &&
            link.path.content.attributes != arrival.numbering.attributes) {
            authors.erase(authors.begin(), sender + 1);
        }
    }
    return authors;
}

RouterList suspects_of_failure(const Network& network, const Leaf& leaf, const Link& link, Time now) {
    if (RouterList named = named_by(network, link); !named.empty()) {
        return named;
    }
    const Link* last = &link;
    for (const Link& later : leaf.links) {
        last = last->precedes(later) && shows_it_too(link, later, now) ? &later : last;
    }
    if (RouterList named = named_by(network, *last); !named.empty()) {
        return named;
    }
    const RouteMap map = network.route_map(leaf);
    RouterList suspects = map.ahead(*last);
    const Time since = std::min(last->life.silent_since, now - last->path.longest_interval());
    suspects.resize(before_next_captured(network, leaf, *last, suspects, since));
    const auto next = std::ranges::find_if(leaf.links, [&](const Link& later) {
        const Neighbour* neighbour = later.neighbour;
        return last->precedes(later) &&
               (goes_on(later.resv, now) || (neighbour != nullptr && neighbour->two_way() &&
                                             neighbour->last_heard() >= since && !goes_on(later.path, now)));
    });
    if (next != leaf.links.end()) {
        if (RouterList between = map.between(*last, *next); between.size() < suspects.size()) {
            return between;
        }
    }
    return suspects;
}

} // namespace rsvp_attr
