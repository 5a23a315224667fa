// The routers of an LSP, from its ingress to its leaves.
#pragma once

#include "dissector/report/records.h"

#include <algorithm>

namespace rsvp_attr {

struct RouteNode {
    std::vector<std::string> addresses; ///< The first is its name; there is none if the route hides it.
    const LinkRecord* link = nullptr;   ///< The captured link that leads to it.
    const LeafRecord* leaf = nullptr;
    std::optional<MplsLabel> recorded_label{};
    std::size_t parent = 0;
    std::size_t column = 0;
    std::size_t row = 0;

    [[nodiscard]] bool has(const std::string& address) const {
        return std::ranges::find(addresses, address) != addresses.end();
    }
    void add(const std::string& address) {
        if (!address.empty() && !has(address)) {
            addresses.push_back(address);
        }
    }
};

/// The ingress comes first, and each other node after its parent.
std::vector<RouteNode> route_tree(const LspRecord& lsp, std::span<const LeafRecord* const> leaves);

} // namespace rsvp_attr
