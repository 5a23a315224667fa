// The links on which one leaf was seen, in route order.
#pragma once

#include "dissector/state/link.h"

#include <functional>

namespace rsvp_attr {

/// No link stands behind one that it is known to be upstream of. Captures often leave the order of two links
/// open, and a reroute leaves links of several routes, so next in this list does not mean next on the route.
class Links {
public:
    using Test = std::function<bool(const Link&)>;

    [[nodiscard]] auto begin() { return links_.begin(); }
    [[nodiscard]] auto end() { return links_.end(); }
    [[nodiscard]] auto begin() const { return links_.begin(); }
    [[nodiscard]] auto end() const { return links_.end(); }
    [[nodiscard]] std::size_t size() const { return links_.size(); }

    Link& add() { return links_.emplace_back(); }
    /// Moves a link whose route has changed to its place, and returns it there. Other links may move too.
    Link& reorder(Link& link);
    /// `link` must be one of them.
    Link& writable(const Link& link) { return links_[static_cast<std::size_t>(&link - links_.data())]; }

    /// The link that a message with this id is on: the very one, or else the latest that it fits.
    Link* find(const LinkId& id);
    /// Of those whose Path stands, the one whose Path came last; one with that address is preferred.
    [[nodiscard]] const Link* latest_path(const Address& hop) const;
    /// It must be one of them.
    [[nodiscard]] const Link& at(LinkIndex index) const;
    /// The link with a live Path nearest upstream of `link`, if any is known to be upstream. Where two
    /// branches lead there, as after a reroute, one that agrees with it may be the source, and so is
    /// preferred to one that `differs`.
    [[nodiscard]] const Link* nearest_upstream(const Link& link, Time now, const Test& differs) const;
    /// Likewise, the link with a live Resv nearest downstream.
    [[nodiscard]] const Link* nearest_downstream(const Link& link, Time now, const Test& differs) const;
    /// The link that gives the leaf its state: the most upstream that has been answered or has ended, on the
    /// route that it took last. Null when there is no link.
    [[nodiscard]] const Link* deciding(Time now) const;

private:
    std::vector<Link> links_;
};

} // namespace rsvp_attr
