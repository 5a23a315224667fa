#include "command/reports/route_tree.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

using Nodes = std::vector<RouteNode>;

Nodes recorded_routers(const TimelineRecord& timeline) {
    Nodes routers;
    for (const HopRecord& hop : timeline.route) {
        RouteNode& router = hop.same_router ? routers.back() : routers.emplace_back();
        router.add(hop.address);
        router.recorded_label = router.recorded_label ? router.recorded_label : hop.label;
    }
    return routers;
}

/// Which of the recorded routers `link` leads to, from `first` on.
std::optional<std::size_t> place_in(const Nodes& routers, std::size_t first, const LinkRecord& link) {
    for (std::size_t at = first; at < routers.size(); ++at) {
        if (routers[at].has(link.to)) {
            return at;
        }
    }
    const bool counted = link.routers_ahead != 0 && first + link.routers_ahead <= routers.size();
    return counted ? std::optional(routers.size() - link.routers_ahead) : std::nullopt;
}

Nodes way_to(const LspRecord& lsp, const LeafRecord& leaf) {
    const Nodes routers = recorded_routers(leaf.timeline);
    Nodes way{{{lsp.sender}}};
    std::size_t next = 0;
    std::uint32_t behind = 0;
    for (const LinkRecord& link : leaf.timeline.links) {
        const std::optional<std::size_t> place = place_in(routers, next, link);
        const bool in_route = place && *place != 0;
        for (; in_route && next < *place; ++next) {
            way.push_back(routers[next]);
        }
        const bool follows_on = link.routers_behind == behind + 1 && (behind != 0 || way.size() == 1);
        if (!in_route && !follows_on && !way.back().has(link.from)) {
            way.emplace_back();
        }
        way.back().add(link.from);
        way.push_back(place ? routers[next++] : RouteNode{});
        way.back().add(link.to);
        way.back().link = &link;
        behind = link.routers_behind;
    }
    way.insert(way.end(), routers.begin() + static_cast<std::ptrdiff_t>(next), routers.end());
    const RouteNode& last = way.back();
    const bool reached = last.has(leaf.address) || (!routers.empty() && !routers.back().addresses.empty()) ||
                         (last.link != nullptr && last.link->last_hop);
    std::vector<std::string>& names = (reached ? way.back() : way.emplace_back()).addresses;
    std::erase(names, leaf.address);
    names.insert(names.begin(), leaf.address);
    way.back().leaf = &leaf;
    return way;
}

bool same_router(const RouteNode& one, const RouteNode& other) {
    return std::ranges::any_of(other.addresses, [&](const std::string& address) { return one.has(address); });
}

void absorb(RouteNode& node, const RouteNode& same) {
    for (const std::string& address : same.addresses) {
        node.add(address);
    }
    node.link = node.link != nullptr ? node.link : same.link;
    node.leaf = node.leaf != nullptr ? node.leaf : same.leaf;
}

/// Returns the first row below those of the node and its descendants.
std::size_t assign_rows(Nodes& nodes, std::size_t at, std::size_t row) {
    nodes[at].row = row;
    // A router that is both a leaf and a transit keeps its row for its own facts.
    std::size_t next = nodes[at].leaf != nullptr ? row + 1 : row;
    for (std::size_t child = at + 1; child < nodes.size(); ++child) {
        next = nodes[child].parent == at ? assign_rows(nodes, child, next) : next;
    }
    return std::max(next, row + 1);
}

} // namespace

std::vector<RouteNode> route_tree(const LspRecord& lsp, std::span<const LeafRecord* const> leaves) {
    Nodes nodes{{{lsp.sender}}};
    for (const LeafRecord* leaf : leaves) {
        std::size_t at = 0;
        const Nodes way = way_to(lsp, *leaf);
        absorb(nodes.front(), way.front());
        for (const RouteNode& step : std::span(way).subspan(1)) {
            // A secondary route begins at its branch, which may lie further down the tree.
            const auto known = std::find_if(
                nodes.begin() + static_cast<std::ptrdiff_t>(at) + 1, nodes.end(), [&](const RouteNode& node) {
                    return same_router(node, step) && (node.leaf == nullptr || step.leaf == nullptr);
                });
            if (known != nodes.end()) {
                absorb(*known, step);
                at = static_cast<std::size_t>(known - nodes.begin());
                continue;
            }
            nodes.push_back(step);
            nodes.back().parent = at;
            nodes.back().column = nodes[at].column + 1;
            at = nodes.size() - 1;
        }
    }
    assign_rows(nodes, 0, 0);
    return nodes;
}

} // namespace rsvp_attr
