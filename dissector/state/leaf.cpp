#include "dissector/state/leaf.h"

#include "dissector/state/silence.h"

#include <algorithm>

namespace rsvp_attr {

const Link* Leaf::answered_link(const Link* own, const Address& destination) const {
    if (own != nullptr && own->has_path()) {
        return own->path.installed && !own->path.voided() ? own : nullptr;
    }
    // Past the limit on links, the latest Path may be one that was not kept.
    return links_dropped ? nullptr : links.latest_path(destination);
}

FlagWord Leaf::asked_on(const Link& link, Time now) const {
    FlagWord flags = link.asked();
    for (const Link& newer : links) {
        if (!newer.has_path() || newer.path.proof.since <= link.path.proof.since ||
            (flags & ~newer.asked()) == 0) {
            continue;
        }
        const bool silent_since = newer.path.proof.since > link.path.refreshed;
        // A change spreads downstream only, but may have come from a link of unknown order.
        const bool overtaken = newer.path.proof.has_changed() &&
                               (newer.upstream_of(link) || (silent_since && !link.upstream_of(newer)));
        // With a refresh overdue too, the capture has missed this link's change, or the LSP has left it.
        const bool left_behind =
            (newer.path.proof.has_changed() || newer.path.proof.challenged(Contradiction::About::request)) &&
            silent_since && !link.path.fresh(now);
        if (overtaken || left_behind) {
            flags &= newer.asked();
        }
    }
    return flags;
}

FlagWord Leaf::asked(Time now) const {
    FlagWord flags = 0;
    for (const Link& each : links) {
        flags |= (each.asked() & ~flags) != 0 && each.path.live(now) ? asked_on(each, now) : 0;
    }
    return flags;
}

bool Leaf::stands() const {
    return std::ranges::any_of(links, [](const Link& link) { return link.path.installed; });
}

State Leaf::current_state(Time now) const {
    const Link* link = links.deciding(now);
    return link != nullptr ? shown(rsvp_attr::current_state(*link)) : State::unknown;
}

bool Leaf::is_backup() const {
    return protects != no_leaf || (links.size() != 0 && std::ranges::all_of(links, [](const Link& link) {
                                       return link.path.content.detour;
                                   }));
}

bool Leaf::on_backup() const {
    return repaired_by.error_in != no_frame || std::ranges::any_of(links, [](const Link& link) {
               return link.resv.installed && link.resv.content.protection_in_use;
           });
}

} // namespace rsvp_attr
