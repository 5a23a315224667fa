// What is kept of a Path's ERO and RRO.
#pragma once

#include "dissector/wire/rsvp/route.h"

namespace rsvp_attr {

/// A route's addresses, reduced to one hash for each of its suffixes, so that comparing costs one step.
class RouteSuffixes {
public:
    void assign(std::span<const Hop> hops);
    [[nodiscard]] bool empty() const { return suffixes_.empty(); }
    [[nodiscard]] std::uint64_t hash() const { return empty() ? 0 : suffixes_.back(); }
    /// An absent route is a suffix of nothing.
    [[nodiscard]] bool proper_suffix_of(const RouteSuffixes& other) const {
        return !empty() && suffixes_.size() < other.suffixes_.size() &&
               other.suffixes_[suffixes_.size() - 1] == suffixes_.back();
    }
    bool operator==(const RouteSuffixes& other) const {
        return suffixes_.size() == other.suffixes_.size() && hash() == other.hash();
    }

private:
    std::vector<std::uint64_t> suffixes_; ///< Shortest first.
};

/// The RRO and ERO of a Path, shared among leaves and LSPs. One that cannot be read is empty.
struct PathRoutes {
    RouteSuffixes recorded;
    RouteSuffixes ahead;

    bool operator==(const PathRoutes&) const = default;
};

} // namespace rsvp_attr
