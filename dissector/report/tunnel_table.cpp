#include "dissector/report/tunnel_table.h"

#include "dissector/report/finding_text.h"
#include "dissector/report/router_names.h"
#include "dissector/text/outage_words.h"
#include "dissector/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace rsvp_attr {
namespace {

const Tunnel& tunnel_in(const TunnelTable::Row& row, const Network& network) {
    return network.tunnels()[network.tunnels().index_of(network.leaf(row.leaf))];
}

/// The GUI sorts by the first column's text, so the words are chosen to put the worst first in the alphabet.
std::string_view condition_of(const TunnelTable::Row& row, const Network& network) {
    const Tunnel& tunnel = tunnel_in(row, network);
    const TunnelState state = current_state(network, tunnel);
    if (state == TunnelState::down) {
        return "down";
    }
    if (row.lost_packets) {
        return "dropped packets";
    }
    if (tunnel.outages != 0) {
        return "had outages";
    }
    if (state == TunnelState::up && tunnel.on_backup) {
        return "on backup";
    }
    return state == TunnelState::closed ? "was closed" : name_of(state);
}

std::string suspects_cell(const RouterList& suspects, const RouterNames& names) {
    std::vector<std::string> named;
    for (const Address& suspect : suspects) {
        named.push_back(names.text(suspect));
    }
    return either_of(named);
}

std::string cause_cell(const Failure& failure, const Network& network) {
    if (failure.error_in == no_frame) {
        return name_of(failure.cause);
    }
    const RsvpError& error = network.error(failure.error);
    return fmt::format("{} ({}/{})", name_of(failure.cause), error.code, error.value);
}

/// The columns from "Seconds down" to "Suspects".
Cells outage_cells(const Tunnel& tunnel, const Network& network, const RouterNames& names) {
    const Tunnels& tunnels = network.tunnels();
    std::chrono::duration<double> down{};
    std::uint32_t listed = 0;
    for (OutageIndex each = tunnel.last_outage; each != no_outage; each = tunnels.outage(each).previous) {
        const Outage& outage = tunnels.outage(each);
        const Time end = outage.ended_in != no_frame ? outage.ended : network.totals().latest;
        down += std::max(end, outage.began) - outage.began;
        ++listed;
    }
    const auto seconds = static_cast<std::uint32_t>(std::min(std::round(down.count()), double{UINT32_MAX}));
    if (listed == 0 || listed != tunnel.outages) {
        return {seconds, tunnel.outages == 0 ? "-" : "not kept: too many outages", 0U, "-"};
    }
    const Outage& last = tunnels.outage(tunnel.last_outage);
    return {seconds, cause_cell(last.failure, network), number(last.frame),
            suspects_cell(network.suspects(last.failure.suspects), names)};
}

} // namespace

std::uint32_t TunnelTable::row_of(LeafIndex leaf, const Network& network) {
    const TunnelIndex tunnel = leaf != no_leaf ? network.tunnels().index_of(network.leaf(leaf)) : no_tunnel;
    if (tunnel == no_tunnel || network.tunnels()[tunnel].lsps == 0) {
        return none;
    }
    tunnel_rows_.resize(network.tunnels().size(), none);
    std::uint32_t& row = tunnel_rows_[number(tunnel)];
    if (row == none) {
        row = static_cast<std::uint32_t>(rows_.size());
        rows_.push_back({leaf});
        changed_.push_back(row);
    }
    return row;
}

void TunnelTable::add(const Outcome& outcome, const Network& network) {
    changed_.clear();
    for (const LeafSnapshot& snapshot : outcome.snapshots) {
        row_of(snapshot.subject.leaf, network);
    }
    for (const TunnelChange& change : outcome.tunnel_changes) {
        changed_.push_back(row_of(change.subject.leaf, network));
    }
    for (const Finding& finding : outcome.findings) {
        const std::uint32_t row =
            finding.rule == Rule::traffic_lost ? row_of(finding.subject.leaf, network) : none;
        if (row != none) {
            rows_[row].losing = suspects_of(finding, network);
            rows_[row].lost_packets = true;
            changed_.push_back(row);
        }
    }
    std::erase(changed_, none);
}

std::vector<std::uint32_t> TunnelTable::worst_first(const Network& network) const {
    std::vector<std::string_view> conditions;
    for (const Row& row : rows_) {
        conditions.push_back(condition_of(row, network));
    }
    std::vector<std::uint32_t> order(rows_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::uint32_t row) { return conditions[row]; });
    return order;
}

Cells tunnel_cells(const TunnelTable::Row& row, const Network& network) {
    const Tunnel& tunnel = tunnel_in(row, network);
    const Leaf& first = network.leaf(tunnel.first);
    const Leaf& named = tunnel.named != no_leaf ? network.leaf(tunnel.named) : first;
    const LspKey& key = *network.lsp(first.lsp).key;
    const RouterNames names(network, key.network);
    const std::string& name = network.lsps().name(named.lsp, named.status.name);
    const TunnelState state = current_state(network, tunnel);
    Cells cells{std::string(condition_of(row, network)),
                number(network.tunnels().index_of(network.leaf(row.leaf))),
                name.empty() ? "-" : printable(name),
                names.text(key.sender) + network_suffix(key.network),
                names.text(first.address),
                key.session.tunnel_id,
                name_of(state),
                state == TunnelState::up && tunnel.on_backup ? "yes" : "no",
                tunnel.outages};
    std::ranges::move(outage_cells(tunnel, network, names), std::back_inserter(cells));
    cells.emplace_back(row.lost_packets ? suspects_cell(row.losing, names) : "-");
    return cells;
}

void write_tunnel_table(const TunnelTable& table, const Network& network,
                        const std::function<void(std::string_view)>& write) {
    const std::vector<std::uint32_t> order = table.worst_first(network);
    write_table(
        tunnel_columns, order.size(),
        [&](std::size_t index) { return tunnel_cells(table.rows()[order[index]], network); }, write);
}

} // namespace rsvp_attr
