// What is kept of EROs and RROs.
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
    std::vector<Address> routers_behind; ///< By the RRO: its sender first.
    std::vector<Address> hops_ahead;     ///< By the ERO.
    bool strict = false;                 ///< The ERO has no loose hop, and none is hidden.

    /// Past this many, the addresses of a route are not listed.
    static constexpr std::size_t most_listed = 64;
};

/// One leaf's RRO or SRRO in a Resv, kept as its bytes.
class RecordedRoute {
public:
    RecordedRoute() = default;
    explicit RecordedRoute(Bytes object) : object_(object.span().begin(), object.span().end()) {}

    [[nodiscard]] bool empty() const { return object_.empty(); }
    [[nodiscard]] Bytes bytes() const { return Bytes(object_); }
    /// It begins at the sender of the Resv. An SRRO begins at a branch.
    [[nodiscard]] bool from_link() const { return bytes().u8(2) == class_rro; }
    /// They point into this object.
    [[nodiscard]] std::vector<Hop> hops() const;

private:
    std::vector<std::uint8_t> object_;
};

} // namespace rsvp_attr
