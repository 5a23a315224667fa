// The routers at the two ends of a link, as all their RSVP shows them, whichever LSP it is about.
#pragma once

#include "dissector/state/hash.h"
#include "dissector/state/ids.h"
#include "dissector/state/limits.h"
#include "dissector/state/time.h"
#include "dissector/wire/rsvp/message.h"

namespace rsvp_attr {

struct Heard {
    Time time = Time::min();
    Frame frame = no_frame;
};

/// The RSVP that has come from one address, or gone to one, or both.
struct Direction {
    Time first = Time::max();
    Heard last;
    Heard before_last; ///< In an earlier frame than that.
    Address peer;      ///< With only one address given, the other, if it has always been the same.
    bool several_peers = false;
    /// Of the Srefresh IDs that stand for no known message, the one that began to be listed last.
    Time unmatched_since = Time::min();
    Time unmatched_listed = Time::min();

    [[nodiscard]] bool heard() const { return last.time != Time::min(); }
    /// An unmatched ID, first listed after `since` and still listed by `listed_by`, may refresh what seems
    /// silent.
    [[nodiscard]] bool may_hide_refresh(Time since, Time listed_by) const {
        return unmatched_since >= since && unmatched_listed >= listed_by;
    }
};

/// The Hellos from one address to another (RFC 3209 section 5).
struct HelloState {
    Hello instances;
    std::optional<RestartTimes> restart;
    Time last = Time::min();
    Time interval{}; ///< Between the last two.
    Time restarted = Time::min();
    Time lost = Time::min(); ///< When they last showed a loss.

    [[nodiscard]] bool heard() const { return last != Time::min(); }
    [[nodiscard]] bool overdue(Time now) const { return heard() && now - last > 2 * interval; }
    /// Its sender is restarting gracefully, so that its neighbour keeps all state (RFC 3473 section 9.3).
    [[nodiscard]] bool restarting(Time now) const;
};

/// One link, for all the LSPs that cross it the same way.
struct Neighbour {
    ScopedAddress near_end; ///< Upstream.
    Address far_end;        ///< Not known until an ERO or an answer shows it.
    const Direction* from_near = nullptr;
    const Direction* to_near = nullptr;
    const Direction* from_far = nullptr;
    const HelloState* near_hellos = nullptr;
    const HelloState* far_hellos = nullptr;
    std::vector<LeafIndex> leaves; ///< Those that may be pending or up on it.

    /// RSVP has come from both its ends, so the capture would hold an answer.
    [[nodiscard]] bool two_way() const {
        return from_near->heard() && (to_near->heard() || from_far->heard());
    }
    /// The link's own time: that of its latest RSVP, or the least Time if it has had none. Frames before
    /// `since` are left out, as they may bear later times where a capture's clock goes back. So is `but_for`,
    /// which must be the frame in hand.
    [[nodiscard]] Time last_heard(Frame since = no_frame, Frame but_for = no_frame) const {
        const auto last = [&](const Direction* each) {
            const Heard& heard = each->last.frame == but_for ? each->before_last : each->last;
            return heard.frame >= since ? heard.time : Time::min();
        };
        return std::max({last(from_near), last(to_near), last(from_far)});
    }
    [[nodiscard]] bool heard_after(Time time) const {
        return std::max({from_near->last.time, to_near->last.time, from_far->last.time}) > time;
    }
    [[nodiscard]] Time first_heard() const {
        return std::min({from_near->first, to_near->first, from_far->first});
    }
    [[nodiscard]] bool restarting(Time now) const {
        return near_hellos->restarting(now) || far_hellos->restarting(now);
    }
    void add(LeafIndex leaf);
};

/// A Hello shows that its sender or its receiver has lost all state that the other gave it.
struct LostNeighbour {
    Time lost_by{};                ///< What has been signalled since then was not lost.
    std::vector<Address> suspects; ///< The end that fell silent, or both.
    std::vector<Neighbour*> links;
};

class Neighbours {
public:
    Neighbours(Limits& limits, std::uint32_t limit) : limits_(limits), limit_(limit) {}

    /// Null at the limit. The links of an unnumbered router share `near_end`, so there only `far_end` tells
    /// which link a message to it was on.
    Neighbour* link(const ScopedAddress& near_end, const Address& far_end, bool unnumbered);
    using Directions = std::array<Direction*, 3>;
    /// `to` is the next router, where the message shows it. Returns those that it has noted; some may be
    /// null.
    Directions note_message(const ScopedAddress& from, const Address& to, Heard now);
    /// The same message has come again.
    static void note_again(const Directions& directions, Heard now);
    /// A Srefresh lists an ID that has stood for no known message from `since`.
    void note_unmatched(const ScopedAddress& from, const Address& to, Time since, Time now);
    std::optional<LostNeighbour> note_hello(const ScopedAddress& from, const Address& to,
                                            const Message& hello, Time now);

    [[nodiscard]] const Direction& from(const ScopedAddress& address) const { return find({address, {}}); }
    [[nodiscard]] const Direction& to(const ScopedAddress& address) const {
        return find({{address.network}, address.address});
    }

private:
    struct Key {
        ScopedAddress from;
        Address to;
        bool unnumbered = false;
        bool operator==(const Key&) const = default;
    };

    /// Null at the limit.
    template <typename Value>
    Value* entry(HashMap<Key, Value>& table, const Key& key);
    [[nodiscard]] const Direction& find(const Key& key) const;

    Limits& limits_;
    std::uint32_t limit_;
    HashMap<Key, Direction> directions_;
    HashMap<Key, HelloState> hellos_;
    HashMap<Key, Neighbour> links_;
};

} // namespace rsvp_attr
