// When each tunnel was up, down or on its backup, in memory that does not grow with flapping.
#pragma once

#include "dissector/report/records.h"
#include "dissector/state/outages.h"

namespace rsvp_attr {

class Phases {
public:
    /// For one tunnel. Past it, the first quarter and the latest are kept.
    static constexpr std::size_t most = 128;

    void add(const TunnelChange& change, Time time);
    /// They end in the tunnel's own state, even if only silence has brought that.
    [[nodiscard]] std::vector<PhaseRecord> of(const TunnelRecord& tunnel, const Network& network) const;

private:
    std::deque<std::vector<PhaseRecord>> by_tunnel_;
};

} // namespace rsvp_attr
