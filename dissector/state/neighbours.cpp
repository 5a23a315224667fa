#include "dissector/state/neighbours.h"

#include "dissector/state/soft_state.h"

#include <algorithm>
#include <utility>

namespace rsvp_attr {
namespace {

const Direction never_heard;

/// A longer gap is a jump of the clock, and a multiple of it could overflow.
constexpr Time longest_hello_interval = std::chrono::hours(24);

void hear(Direction* direction, const Address& peer, Heard now) {
    if (direction == nullptr) {
        return;
    }
    direction->first = std::min(direction->first, now.time);
    direction->before_last = direction->last.frame != now.frame ? direction->last : direction->before_last;
    direction->last = now;
    if (peer.known() && peer != direction->peer) {
        direction->several_peers = direction->several_peers || direction->peer.known();
        direction->peer = peer;
    }
}

} // namespace

bool HelloState::restarting(Time now) const {
    if (!restart) {
        return false;
    }
    // A router may offer to restart for ever, which would let a dead one pass for ever.
    const auto bounded = [](std::uint32_t ms) {
        return std::min<Time>(std::chrono::milliseconds(ms), std::chrono::minutes(30));
    };
    return (overdue(now) && now - last <= bounded(restart->restart_ms) + 4 * interval) ||
           (restarted != Time::min() && now - restarted <= bounded(restart->recovery_ms));
}

void Neighbour::add(LeafIndex leaf) {
    // A leaf that flaps is added each time.
    if (leaves.size() == leaves.capacity()) {
        std::ranges::sort(leaves);
        leaves.erase(std::unique(leaves.begin(), leaves.end()), leaves.end());
        leaves.reserve(leaves.size() * 2);
    }
    leaves.push_back(leaf);
}

template <typename Value>
Value* Neighbours::entry(HashMap<Key, Value>& table, const Key& key) {
    if (const auto found = table.find(key); found != table.end()) {
        return &found->second;
    }
    if (table.size() >= limit_) {
        limits_.reach(Limit::neighbours, limit_);
        return nullptr;
    }
    return &table[key];
}

const Direction& Neighbours::find(const Key& key) const {
    const auto found = directions_.find(key);
    return found != directions_.end() ? found->second : never_heard;
}

Neighbour* Neighbours::link(const ScopedAddress& near_end, const Address& far_end, bool unnumbered) {
    Neighbour* link = entry(links_, {near_end, far_end, unnumbered});
    if (link == nullptr || link->from_near != nullptr) {
        return link;
    }
    const ScopedAddress other_end{near_end.network, far_end};
    const bool by_pair = unnumbered && far_end.known();
    Neighbour made{
        near_end,
        far_end,
        entry(directions_, {near_end, {}}),
        entry(directions_, {by_pair ? other_end : ScopedAddress{near_end.network}, near_end.address}),
        far_end.known() && !unnumbered ? entry(directions_, {other_end, {}}) : &never_heard,
        entry(hellos_, {near_end, far_end}),
        entry(hellos_, {other_end, near_end.address}),
        {}};
    if (made.from_near == nullptr || made.to_near == nullptr || made.from_far == nullptr ||
        made.near_hellos == nullptr || made.far_hellos == nullptr) {
        links_.erase({near_end, far_end, unnumbered});
        return nullptr;
    }
    return &(*link = std::move(made));
}

Neighbours::Directions Neighbours::note_message(const ScopedAddress& from, const Address& to, Heard now) {
    if (!from.address.known()) {
        return {};
    }
    const Directions directions{entry(directions_, {from, {}}),
                                to.known() ? entry(directions_, {{from.network}, to}) : nullptr,
                                to.known() ? entry(directions_, {from, to}) : nullptr};
    hear(directions[0], to, now);
    hear(directions[1], from.address, now);
    hear(directions[2], {}, now);
    return directions;
}

void Neighbours::note_again(const Directions& directions, Heard now) {
    for (Direction* direction : directions) {
        hear(direction, {}, now);
    }
}

void Neighbours::note_unmatched(const ScopedAddress& from, const Address& to, Time since, Time now) {
    for (const Key& key : {Key{{from.network}, to}, Key{from, to}}) {
        Direction* direction = entry(directions_, key);
        // An ID that is no longer listed gives way to an older one that is.
        if (direction != nullptr && (since >= direction->unmatched_since ||
                                     now - direction->unmatched_listed > SoftState().lifetime())) {
            direction->unmatched_since = since;
            direction->unmatched_listed = now;
        }
    }
}

std::optional<LostNeighbour> Neighbours::note_hello(const ScopedAddress& from, const Address& to,
                                                    const Message& hello, Time now) {
    const ScopedAddress receiver{from.network, to};
    HelloState* own = entry(hellos_, {from, to});
    if (own == nullptr || !hello.hello) {
        return std::nullopt;
    }
    const HelloState before = *own;
    own->instances = *hello.hello;
    own->restart = hello.restart ? hello.restart : own->restart;
    own->last = now;
    // Each end also answers the other's Hellos, so that gaps are of two lengths.
    if (before.heard() && (!before.overdue(now) || before.interval < moment)) {
        own->interval = std::max(own->interval, std::min(now - before.last, longest_hello_interval));
    }
    const bool new_instance =
        before.heard() && own->instances.source_instance != before.instances.source_instance;
    const bool forgot =
        before.instances.destination_instance != 0 && own->instances.destination_instance == 0;
    own->restarted = new_instance ? now : own->restarted;
    const HelloState* other = new_instance || forgot ? entry(hellos_, {receiver, from.address}) : nullptr;
    if (other == nullptr || own->restart || other->restart) {
        return std::nullopt;
    }
    const bool sender_fell_silent = before.overdue(now);
    const bool receiver_fell_silent = other->heard() ? other->overdue(now) : !sender_fell_silent;
    // Each end reports one loss in its own time, and one that comes back may signal before it greets.
    const bool known_before =
        other->lost >= before.last || (sender_fell_silent && before.interval > Time::zero());
    own->lost = now;
    LostNeighbour lost{known_before ? before.last : max_time, {}, {}};
    if (sender_fell_silent || !receiver_fell_silent) {
        lost.suspects.push_back(from.address);
    }
    if (receiver_fell_silent || !sender_fell_silent) {
        lost.suspects.push_back(to);
    }
    for (const bool unnumbered : {false, true}) {
        for (const Key& key : {Key{from, to, unnumbered}, Key{receiver, from.address, unnumbered},
                               Key{from, {}, unnumbered}, Key{receiver, {}, unnumbered}}) {
            // A link whose far end is not known is this one if its near end has no other neighbour.
            const auto found = links_.find(key);
            if (found != links_.end() && (key.to.known() || !found->second.from_near->several_peers)) {
                lost.links.push_back(&found->second);
            }
        }
    }
    return lost;
}

} // namespace rsvp_attr
