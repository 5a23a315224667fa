// What one leaf's Path looked like on one link.
#pragma once

#include "dissector/state/ids.h"
#include "dissector/wire/rsvp/message.h"

#include <chrono>
#include <memory>

namespace rsvp_attr {

/// Capture time. Callers keep it within +-max_time, so that sums and differences cannot overflow.
using Time = std::chrono::nanoseconds;
inline constexpr Time max_time = std::chrono::seconds(4'500'000'000);

/// A route's addresses, reduced to one hash for each of its suffixes, so that comparing costs one step.
class RouteSuffixes {
public:
    void assign(std::span<const Hop> hops);
    [[nodiscard]] bool empty() const { return suffixes_.empty(); }
    /// An absent route is a suffix of nothing.
    [[nodiscard]] bool proper_suffix_of(const RouteSuffixes& other) const {
        return !empty() && suffixes_.size() < other.suffixes_.size() &&
               other.suffixes_[suffixes_.size() - 1] == suffixes_.back();
    }
    bool operator==(const RouteSuffixes& other) const {
        return suffixes_.size() == other.suffixes_.size() &&
               (empty() || suffixes_.back() == other.suffixes_.back());
    }

private:
    std::vector<std::uint64_t> suffixes_; ///< Shortest first.
};

/// The RRO and ERO of a Path, shared by its leaves. One that cannot be read is empty.
struct PathRoutes {
    RouteSuffixes recorded;
    RouteSuffixes ahead;

    bool operator==(const PathRoutes&) const = default;
};

struct Link {
    std::shared_ptr<const PathRoutes> routes;
    Time seen{};
    Time settled = Time::min(); ///< When the last change of request has had time to spread.
    Request request;
    std::uint32_t refresh_ms = 0;
    Frame frame = no_frame;         ///< Of the latest Path.
    Frame request_frame = no_frame; ///< Of the first Path with this request.
    std::uint32_t turn = 0;         ///< Higher for a later Path, even within a frame.
    LinkIndex index = no_link;
    Address hop;
    SubGroup sub_group;
    LabelKind label_kind = LabelKind::mpls;
    bool had_rro = false;
    bool first_leaf = false; ///< The ERO is this leaf's.
    bool egress_control = false;
    bool ended = true;

    /// (K + 0.5) * 1.5 * R with K = 3 (RFC 2205 section 3.7).
    [[nodiscard]] Time lifetime() const { return std::chrono::microseconds(refresh_ms) * 5250; }
    /// Ages count both ways, since merged captures can go back in time.
    [[nodiscard]] bool live(Time now) const { return !ended && abs(now - seen) <= lifetime(); }
    /// The next refresh is not yet overdue.
    [[nodiscard]] bool fresh(Time now) const {
        return abs(now - seen) <= std::chrono::microseconds(refresh_ms) * 1500;
    }
    [[nodiscard]] bool settling(Time now) const { return now < settled; }
    [[nodiscard]] bool upstream_of(const Link& other) const;
    [[nodiscard]] bool differs_from(const Link& other) const {
        return request.asked() != other.request.asked();
    }
};

} // namespace rsvp_attr
