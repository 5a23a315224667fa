// Which limits on state a capture has reached.
#pragma once

#include "dissector/state/settings.h"

#include <bitset>
#include <optional>
#include <vector>

namespace rsvp_attr {

enum class Limit : std::uint32_t {
    lsps,
    leaves,
    links,
    egresses,
    findings,
    bundles,
    errors,
    message_ids,
    bgp_sessions,
    bgp_routes,
    bgp_bytes,
    grants,
    pings,
    pseudowires,
    egress_addresses,
    attributes,
    neighbours,
    router_addresses,
    suspects,
    outages,
    outages_of_tunnel
};

/// What goes unjudged past a limit.
enum class Topic : std::uint8_t {
    signalling,
    mapping,
    traffic,
    detail, ///< Nothing: only a report is less detailed.
};

constexpr Topic topic_of(Limit limit) {
    if (limit == Limit::router_addresses || limit == Limit::suspects || limit == Limit::outages ||
        limit == Limit::outages_of_tunnel) {
        return Topic::detail;
    }
    if (limit == Limit::grants || limit == Limit::pings || limit == Limit::egress_addresses) {
        return Topic::traffic;
    }
    return limit == Limit::bgp_sessions || limit == Limit::bgp_routes || limit == Limit::bgp_bytes
               ? Topic::mapping
               : Topic::signalling;
}

struct LimitReached {
    Limit limit;
    std::uint32_t value;
};

class Limits {
public:
    void reach(Limit limit, std::uint32_t value) {
        if (const auto bit = static_cast<std::size_t>(limit); !reached_[bit]) {
            reached_[bit] = true;
            news_.push_back({limit, value});
        }
    }
    [[nodiscard]] bool reached(Limit limit) const { return reached_[static_cast<std::size_t>(limit)]; }
    [[nodiscard]] bool has_news() const { return told_ < news_.size(); }
    /// Yields each limit once, after it was first reached.
    std::optional<LimitReached> take_news() {
        return has_news() ? std::optional(news_[told_++]) : std::nullopt;
    }

private:
    std::bitset<32> reached_;
    std::vector<LimitReached> news_;
    std::size_t told_ = 0;
};

} // namespace rsvp_attr
