// The rules that compare one leaf's request on two links.
#include "dissector/rules/visit.h"

namespace rsvp_attr {
namespace {

bool differ(const Link& one, const Link& other) {
    return one.request.asked() != other.request.asked();
}

const Link* nearest_upstream(const Leaf& leaf, const Link& link, Time now) {
    const auto better = [&](const Link& candidate, const Link& best) {
        if (best.upstream_of(candidate) || candidate.upstream_of(best)) {
            return best.upstream_of(candidate);
        }
        // Two branches lead here, as after a reroute. One that agrees may be the source, so it wins.
        return differ(best, link) != differ(candidate, link) ? differ(best, link)
                                                             : candidate.slot > best.slot;
    };
    const Link* nearest = nullptr;
    for (const Link& other : leaf.links) {
        if (other.live(now) && other.upstream_of(link) && (nearest == nullptr || better(other, *nearest))) {
            nearest = &other;
        }
    }
    return nearest;
}

/// Why a difference from `upstream` does not prove that a transit router made it.
Cause doubt(const Link& upstream, const Link& link, const Visit& visit) {
    const Time now = visit.datagram.time;
    if (visit.message.detour) {
        return Cause::detour;
    }
    if (upstream.settling(now) || link.settling(now)) {
        return Cause::settling;
    }
    return upstream.fresh(now) ? Cause::plain : Cause::stale_upstream;
}

void report_difference(Visit& visit, Subject about, const Link& link, const Link& other, Cause cause) {
    visit.report(about, visit.message.request_bytes(),
                 {.rule = cause == Cause::plain ? Rule::flag_modified : Rule::flag_mismatch,
                  .cause = cause,
                  .other_router = other.hop,
                  .value = link.request.asked(),
                  .detail = other.request.asked(),
                  .cited = other.frame});
}

} // namespace

void compare_links(Visit& visit, Subject about, const Link& link, bool first_path) {
    const Leaf& leaf = visit.network.leaf(about.leaf);
    const Time now = visit.datagram.time;
    if (std::ranges::none_of(leaf.links, [&](const Link& other) { return differ(other, link); })) {
        return;
    }
    if (const Link* upstream = nearest_upstream(leaf, link, now)) {
        if (differ(*upstream, link)) {
            report_difference(visit, about, link, *upstream, doubt(*upstream, link, visit));
        }
        return;
    }
    for (const Link& other : leaf.links) {
        if (!other.live(now) || !differ(other, link) || other.settling(now) || link.settling(now)) {
            continue;
        }
        // A difference from a downstream link is reported there, unless that Path was captured first.
        if (const bool downstream = link.upstream_of(other); first_path || !downstream) {
            return report_difference(visit, about, link, other,
                                     downstream ? Cause::downstream_came_first : Cause::order_unknown);
        }
    }
}

} // namespace rsvp_attr
