// Holds a message under its MESSAGE_ID, on each link that it names.
#pragma once

#include "dissector/state/arrival.h"

namespace rsvp_attr {

class MessageIdTracker {
public:
    MessageIdTracker(KeptMessages& kept, const Arrival& arrival) : kept_(kept), arrival_(arrival) {}

    /// False if the link holds a newer message. For a repeat, false unless it holds this very one.
    [[nodiscard]] bool admits(const Link* link) const;
    /// Makes a Path or Resv the one that `state` holds. Returns whether its MESSAGE_ID is the one held
    /// before.
    bool hold(SoftState& state);
    /// For a ResvTear: its MESSAGE_ID is held, and no Resv is.
    void release_resv(Link& link) const;
    /// Likewise for what ends the Path state, and the Resv state with it.
    void release_both(Link& link) const;

private:
    [[nodiscard]] bool goes_downstream() const;

    KeptMessages& kept_;
    const Arrival& arrival_;
    std::shared_ptr<KeptMessage> message_;
};

} // namespace rsvp_attr
