#include "dissector/report/news.h"

#include "dissector/report/finding_text.h"
#include "dissector/report/router_names.h"
#include "dissector/text/outage_words.h"
#include "dissector/text/words.h"

#include <fmt/format.h>

namespace rsvp_attr {
namespace {

/// The sentence is the tunnel, and then `predicate`.
NewsRecord ending(Rule rule, Subject subject, Moment now, const std::string& predicate,
                  const Network& network) {
    const Leaf& leaf = network.leaf(subject.leaf);
    const LspKey& key = *network.lsp(subject.lsp).key;
    const RouterNames routers(network, key.network);
    const std::string name = tunnel_name(network, subject.lsp, leaf.status.name, now.frame);
    const std::string tunnel =
        name.empty() ? fmt::format("{} from {}", key.session.tunnel_id, routers.text(key.sender))
                     : '"' + name + '"';
    return {{.rule = rule,
             .subject = subject,
             .first_frame = now.frame,
             .message = fmt::format("Tunnel {}{}{} {}", tunnel, network_suffix(key.network),
                                    key.p2mp ? " to " + routers.text(leaf.address) : "", predicate),
             .tunnel_name = name,
             .tunnel_id = key.session.tunnel_id,
             .time = now.time,
             .network = key.network},
            true};
}

} // namespace

NewsRecord recovery_news(const TunnelChange& change, Moment now, const Network& network) {
    const OutageIndex last = network.tunnels()[change.tunnel].last_outage;
    // Past the limits, the outage was not kept.
    if (last == no_outage || network.tunnels().outage(last).ended_in != now.frame) {
        return ending(Rule::tunnel_lost, change.subject, now, "is up again", network);
    }
    const Outage& outage = network.tunnels().outage(last);
    return ending(rule_of(outage.failure.cause), change.subject, now,
                  fmt::format("is up after an outage of {}", duration_text(outage.ended - outage.began)),
                  network);
}

NewsRecord clearing_news(const Clearing& clearing, Moment now, const Network& network) {
    return ending(clearing.rule, clearing.subject, now,
                  is_outage(clearing.rule) ? "turns out to be another's backup, so it had no outage"
                                           : "no longer shows it",
                  network);
}

} // namespace rsvp_attr
