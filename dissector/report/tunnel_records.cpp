#include "dissector/report/tunnel_records.h"

#include "dissector/report/router_names.h"
#include "dissector/state/outages.h"
#include "dissector/text/outage_words.h"
#include "dissector/text/words.h"

#include <algorithm>

namespace rsvp_attr {

std::vector<std::string> texts_of(const RouterList& addresses) {
    std::vector<std::string> texts;
    std::ranges::transform(addresses, std::back_inserter(texts), &Address::text);
    return texts;
}

ErrorRecord error_record(const RsvpError& error) {
    return {error.code, error.value, error_name(error), error.node.text()};
}

OutageRecord outage_record(const Outage& outage, const Network& network) {
    const Failure& failure = outage.failure;
    const LspIndex lsp = network.leaf(outage.leaf).lsp;
    const RouterNames names(network, network.lsp(lsp).key->network);
    const RouterList& suspects = network.suspects(failure.suspects);
    const std::vector<std::string> named = names.texts(suspects);
    const auto error =
        failure.error_in != no_frame ? std::optional(network.error(failure.error)) : std::nullopt;
    return {
        outage.frame,      outage.began.count(), outage.ended.count(),
        outage.ended_in,   failure.cause,        error ? error_record(*error) : ErrorRecord{},
        failure.error_in,  texts_of(suspects),   failure_text(failure.cause, error, failure.error_in, named),
        {lsp, outage.leaf}};
}

TunnelRecord tunnel_record(TunnelIndex index, const Network& network) {
    const Tunnel& tunnel = network.tunnels()[index];
    const Leaf& first = network.leaf(tunnel.first);
    const Leaf& named = tunnel.named != no_leaf ? network.leaf(tunnel.named) : first;
    const LspKey& key = *network.lsp(first.lsp).key;
    const TunnelState state = current_state(network, tunnel);
    LeafIndex latest = state == TunnelState::up ? tunnel.up.back() : tunnel.latest;
    latest = latest != no_leaf ? latest : tunnel.first;
    TunnelRecord record{index,
                        printable(network.lsps().name(named.lsp, named.status.name)),
                        key.session.tunnel_id,
                        key.sender.text(),
                        first.address.text(),
                        {},
                        {network.leaf(latest).lsp, latest},
                        state,
                        state == TunnelState::up && tunnel.on_backup,
                        tunnel.last_up != no_leaf,
                        key.p2mp,
                        tunnel.outages};
    for (OutageIndex each = tunnel.last_outage; each != no_outage;
         each = network.tunnels().outage(each).previous) {
        record.outages.push_back(outage_record(network.tunnels().outage(each), network));
    }
    std::ranges::reverse(record.outages);
    return record;
}

void each_tunnel_record(const Network& network, const std::function<void(TunnelRecord&&)>& visit) {
    const Tunnels& tunnels = network.tunnels();
    std::vector<std::pair<TunnelIndex, LspIndex>> members;
    for (std::uint32_t at = 0; at < network.lsps().leaf_count(); ++at) {
        if (const Leaf& leaf = network.leaf(LeafIndex{at}); leaf.status.tunnel != no_tunnel) {
            members.emplace_back(tunnels.index_of(leaf), leaf.lsp);
        }
    }
    std::ranges::sort(members);
    for (auto each = members.begin(); each != members.end();) {
        const TunnelIndex index = each->first;
        TunnelRecord record = tunnel_record(index, network);
        for (; each != members.end() && each->first == index; ++each) {
            record.lsps.push_back(each->second);
        }
        if (tunnels[index].lsps != 0) {
            visit(std::move(record));
        }
    }
}

} // namespace rsvp_attr
