// What each egress has shown of itself.
#pragma once

#include "dissector/state/hash.h"
#include "dissector/state/limits.h"
#include "dissector/state/status.h"

#include <span>

namespace rsvp_attr {

struct Knowledge {
    /// The frames that show it to know each flag.
    Frame non_php = no_frame;
    Frame oob = no_frame;
    bool echoes_unasked = false; ///< So its echo does not show that a request has reached it.
    FlagWord first_hand = 0;     ///< The flags that its own Resv has shown.

    [[nodiscard]] Frame of(FlagWord flag) const { return flag == flag_non_php ? non_php : oob; }
    /// Keeps the frames that it has.
    void add(const Knowledge& more) {
        non_php = non_php != no_frame ? non_php : more.non_php;
        oob = oob != no_frame ? oob : more.oob;
        echoes_unasked = echoes_unasked || more.echoes_unasked;
        first_hand |= more.first_hand;
    }
};

class Egresses {
public:
    Egresses(Limits& limits, std::uint32_t limit) : limits_(limits), limit_(limit) {}

    /// Of the egress of `leaf` that records itself as `recorded`.
    [[nodiscard]] Knowledge known(const Address& leaf, const ScopedAddress& recorded) const {
        Knowledge all;
        for (const Address& scope : {leaf, Address{}}) {
            if (const auto found = known_.find(key_of(scope, recorded)); found != known_.end()) {
                all.add(found->second);
            }
        }
        return all;
    }
    /// With no `leaf`, it holds for every leaf address.
    void learn(const Address& leaf, const ScopedAddress& recorded, const Knowledge& shown) {
        if (known_.size() >= limit_ && !known_.contains(key_of(leaf, recorded))) {
            return limits_.reach(Limit::egresses, limit_);
        }
        known_[key_of(leaf, recorded)].add(shown);
    }
    /// A Resv upstream echoed these flags, and the one nearer the egress did not.
    void forget_hearsay(const Address& leaf, const ScopedAddress& recorded, FlagWord flags) {
        if (const auto found = known_.find(key_of(leaf, recorded)); found != known_.end()) {
            Knowledge& known = found->second;
            const FlagWord doubted = flags & ~known.first_hand;
            revision_ += ((doubted & flag_non_php) != 0 && known.non_php != no_frame) ||
                                 ((doubted & flag_oob) != 0 && known.oob != no_frame)
                             ? 1
                             : 0;
            known.non_php = (doubted & flag_non_php) != 0 ? no_frame : known.non_php;
            known.oob = (doubted & flag_oob) != 0 ? no_frame : known.oob;
        }
    }
    /// It rises whenever something is forgotten.
    [[nodiscard]] std::uint32_t revision() const { return revision_; }

private:
    using Key = std::array<ScopedAddress, 2>;
    static Key key_of(const Address& leaf, const ScopedAddress& recorded) {
        return {ScopedAddress{recorded.network, leaf}, recorded};
    }

    Limits& limits_;
    std::uint32_t limit_;
    std::uint32_t revision_ = 0;
    HashMap<Key, Knowledge> known_;
};

} // namespace rsvp_attr
