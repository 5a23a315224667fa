#include "dissector/state/transit.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

using About = Contradiction::About;

std::optional<Contradiction> set_modified(const Network& network, About about, AttributesIndex before,
                                          AttributesIndex after) {
    if (before == after || before == AttributesIndex::unknown || after == AttributesIndex::unknown) {
        return std::nullopt;
    }
    const std::optional<AttributeChange> change =
        network.attributes()[before].unlawful_change_to(network.attributes()[after]);
    return change ? std::optional(Contradiction{.about = about, .change = *change}) : std::nullopt;
}

/// Its subobjects 5 together: all must be forwarded, though only the first has a meaning.
std::string attributes_of(const Hop& hop) {
    std::string all;
    Route{.object = {}, .unread = {}, .object_class = class_rro}.each(
        hop.bytes, [&](const Subobject& subobject) {
            all += subobject.type == sub_attributes ? subobject.bytes.chars() : "";
        });
    return all;
}

std::optional<Contradiction> hop_modified(const RecordedRoute& before, const RecordedRoute& after) {
    if (before.empty() || after.bytes().chars().ends_with(before.bytes().from(4).chars())) {
        return std::nullopt;
    }
    const std::vector<Hop> forwarded = after.hops();
    const std::vector<Hop> received = before.hops();
    // From the egress backwards, since what it recorded matters most.
    auto from = forwarded.rbegin();
    for (auto hop = received.rbegin();
         hop != received.rend() && hop - received.rbegin() < std::ptrdiff_t{PathRoutes::most_listed}; ++hop) {
        const auto same = std::find_if(from, forwarded.rend(), [&](const Hop& each) {
            return !each.hidden() && each.address_bytes.chars() == hop->address_bytes.chars();
        });
        if (same == forwarded.rend()) {
            continue;
        }
        from = same + 1;
        const bool other_attributes = attributes_of(*hop) != attributes_of(*same);
        if (other_attributes || hop->label.bytes.chars() != same->label.bytes.chars()) {
            return Contradiction{.about =
                                     other_attributes ? About::recorded_attributes : About::recorded_label,
                                 .router = hop->address()};
        }
    }
    return std::nullopt;
}

std::vector<Contradiction> differences(const Network& network, const Link& before, const Link& after) {
    const ResvContent& received = before.resv.content;
    const ResvContent& forwarded = after.resv.content;
    std::vector<Contradiction> found;
    for (const auto& each :
         {set_modified(network, About::resv_attributes, received.attributes, forwarded.attributes),
          hop_modified(received.route, forwarded.route)}) {
        if (each) {
            found.push_back(*each);
            found.back().against = before.index;
            found.back().by = after.index;
        }
    }
    return found;
}

/// Whether the route on `from` ends with both ends of `to` and then the leaf. Routers there record the
/// interface by which the Path came and one more address, so the last two are both the egress's.
bool ends_with_two_addresses_each(const Link& from, const Link& to, const Address& leaf) {
    const std::vector<Hop> hops = from.resv.content.route.hops();
    if (hops.size() < 4 ||
        std::ranges::any_of(hops, [](const Hop& hop) { return hop.node_id || hop.label.present(); })) {
        return false;
    }
    const auto last = hops.rbegin();
    return last[0].address() == leaf && last[1].address() == to.far_end() && last[2].address() == to.id.hop &&
           last[3].address() == from.far_end();
}

} // namespace

std::optional<Contradiction> attributes_modified(const Network& network, const Leaf& leaf, const Link& link,
                                                 Time now) {
    const AttributesIndex own = link.path.content.attributes;
    const auto differs = [own](const Link& other) { return other.path.content.attributes != own; };
    if (link.path.content.detour || std::ranges::none_of(leaf.links, differs)) {
        return std::nullopt;
    }
    const Link* upstream = leaf.links.nearest_upstream(link, now, differs);
    std::optional<Contradiction> found =
        upstream != nullptr
            ? set_modified(network, About::path_attributes, upstream->path.content.attributes, own)
            : std::nullopt;
    if (found) {
        found->against = upstream->index;
        found->by = link.index;
    }
    return found;
}

std::vector<Contradiction> resv_modified(const Network& network, const Leaf& leaf, const Link& link,
                                         Time now) {
    // Past a repair point, the Resv is the one that answered the backup.
    if (leaf.links.size() < 2 || leaf.on_backup()) {
        return {};
    }
    const Link* downstream = leaf.links.nearest_downstream(
        link, now, [&](const Link& other) { return !differences(network, other, link).empty(); });
    return downstream != nullptr ? differences(network, *downstream, link) : std::vector<Contradiction>();
}

void challenge_first_attributes(const Leaf& leaf, Link& link) {
    if (std::ranges::any_of(leaf.links, [&](const Link& other) {
            return other.has_path() && other.path.content.attributes != link.path.content.attributes &&
                   !other.upstream_of(link);
        })) {
        link.path.attributes_proof.challenge(About::path_attributes);
    }
}

void challenge_first_resv(const Network& network, const Leaf& leaf, Link& link) {
    for (const Link& other : leaf.links) {
        if (&other != &link && other.resv.seen() && !link.precedes(other)) {
            for (const Contradiction& each : differences(network, link, other)) {
                link.resv.proof.challenge(each.about);
            }
        }
    }
}

std::vector<const Link*> links_with_modified_answer(const Leaf& leaf) {
    std::vector<const Link*> links;
    for (const Link& link : leaf.links) {
        for (const Dispute& each : link.resv.proof.open_disputes()) {
            if (each.proof && each.contradiction.about != About::resv_attributes) {
                links.push_back(&leaf.links.at(each.contradiction.by));
            }
        }
    }
    return links;
}

void learn_routers(Network& network, const Leaf& leaf, const Link& link) {
    const LspKey& key = *network.lsp(leaf.lsp).key;
    Routers& routers = network.routers();
    const PathContent& path = link.path.content;
    if (path.detour) {
        return;
    }
    // A border router may begin the RRO anew, and so look like the ingress.
    const bool first = link.has_path() && path.routes->routers_behind.size() == 1 &&
                       std::ranges::none_of(leaf.links, [&](const Link& other) {
                           return other.has_path() && other.path.content.first_leaf && path.first_leaf &&
                                  path.routes->ahead.proper_suffix_of(other.path.content.routes->ahead);
                       });
    if (first) {
        routers.join({key.network, key.sender}, link.id.hop);
    }
    const RouteMap map = network.route_map(leaf);
    const auto join_if_adjacent = [&](const Link& from, const Link& to) {
        const ScopedAddress far_end{key.network, from.far_end()};
        if (!routers.same(far_end, to.id.hop) && from.precedes(to) && map.adjacent(from, to)) {
            routers.join(far_end, to.id.hop);
        }
        if (ends_with_two_addresses_each(from, to, leaf.address)) {
            routers.join({key.network, leaf.address}, to.far_end());
        }
    };
    if (&link != &*leaf.links.begin()) {
        join_if_adjacent(*(&link - 1), link);
    }
    if (&link != &*(leaf.links.end() - 1)) {
        join_if_adjacent(link, *(&link + 1));
    }
}

} // namespace rsvp_attr
