#include "command/reports/tunnel_phrases.h"

#include "command/reports/phrases.h"
#include "dissector/report/finding_text.h"
#include "dissector/text/outage_words.h"
#include "dissector/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace rsvp_attr {
namespace {

NetworkIndex network_of(const Judgement& judgement, const TunnelRecord& tunnel) {
    return judgement.digest().lsp(tunnel.latest.lsp)->network;
}

/// What a state alone does not say; null if it says all.
const char* remark_on(Trouble trouble) {
    switch (trouble) {
    case Trouble::losing_packets:
        return "losing packets";
    case Trouble::on_backup:
        return "on backup";
    case Trouble::had_outage:
        return "after an outage";
    default:
        return nullptr;
    }
}

std::string outages_text(const Digest& digest, const TunnelRecord& tunnel) {
    Time total{};
    for (const OutageRecord& outage : tunnel.outages) {
        total += outage_length(digest, outage);
    }
    return fmt::format("{} ({}{}{})", counted(tunnel.outage_count, "outage"),
                       tunnel.outage_count > tunnel.outages.size() ? "at least " : "", duration_text(total),
                       tunnel.outage_count > 1 ? " in all" : "");
}

} // namespace

std::string tunnel_counts(std::span<const Judgement> judgements) {
    std::map<TunnelState, std::size_t> counts;
    std::map<TunnelState, std::map<Trouble, std::size_t>> troubles;
    for (const Judgement& judgement : judgements) {
        for (const TunnelRecord& tunnel : judgement.digest().tunnels) {
            ++counts[tunnel.state];
        }
        for (const TunnelGroup& group : judgement.summary().tunnels) {
            for (const TunnelRecord* tunnel : group.tunnels) {
                ++troubles[tunnel->state][group.trouble];
            }
        }
    }
    std::string text;
    using enum TunnelState;
    for (const TunnelState state : {down, unknown, pending, up, closed}) {
        if (counts[state] == 0) {
            continue;
        }
        text += text.empty() ? counted(counts[state], "tunnel") : fmt::format(", {}", counts[state]);
        std::string remarks;
        for (const auto& [trouble, count] : troubles[state]) {
            if (const char* remark = remark_on(trouble)) {
                remarks += fmt::format("{}{} {}", remarks.empty() ? "" : ", ", count, remark);
            }
        }
        text += fmt::format(" {}{}", name_of(state), remarks.empty() ? "" : " (" + remarks + ')');
    }
    return text;
}

std::string tunnel_title(const Judgement& judgement, const TunnelRecord& tunnel) {
    const NetworkIndex network = network_of(judgement, tunnel);
    return fmt::format("Tunnel {} from {} to {}{}",
                       tunnel.name.empty() ? std::to_string(tunnel.tunnel_id)
                                           : fmt::format("{} \"{}\"", tunnel.tunnel_id, tunnel.name),
                       judgement.router_text(network, tunnel.ingress),
                       judgement.router_text(network, tunnel.leaf), network_suffix(network));
}

std::string trouble_text(const Judgement& judgement, const TunnelRecord& tunnel, Trouble trouble) {
    std::string text = fmt::format("is {}", name_of(tunnel.state));
    if (trouble == Trouble::pending) {
        text += ": no Resv was seen";
    } else if (trouble == Trouble::unknown) {
        text = "may be up or down: the capture shows no live state for it";
    } else if (trouble == Trouble::losing_packets || trouble == Trouble::on_backup) {
        text += fmt::format(" but {}", remark_on(trouble));
    }
    const bool has_history = tunnel.outage_count > (trouble == Trouble::down ? 1U : 0U);
    return text + (has_history ? ", and has had " + outages_text(judgement.digest(), tunnel) : "");
}

std::string group_text(const TunnelGroup& group) {
    constexpr std::array words{"are down for the same cause",
                               "lose packets at the same place",
                               "may be up or down",
                               "are pending",
                               "are on backup",
                               "have had outages, the latest for the same cause"};
    return fmt::format("{} {}", counted(group.tunnels.size(), "tunnel"), words.at(number(group.trouble)));
}

Time outage_length(const Digest& digest, const OutageRecord& outage) {
    const std::int64_t end = outage.ended_in != no_frame ? outage.ended : digest.totals.last_time;
    return Time(std::max(end, outage.began) - outage.began);
}

std::string outage_sentence(const Judgement& judgement, const TunnelRecord& tunnel,
                            const OutageRecord& outage) {
    const NetworkIndex network = network_of(judgement, tunnel);
    const Rule rule = rule_of(outage.cause);
    const Time length = outage_length(judgement.digest(), outage);
    const std::string extent = outage.ended_in != no_frame ? " for " + duration_text(length)
                               : length != Time{}
                                   ? fmt::format(", and is still down {} later", duration_text(length))
                                   : ", and is still down";
    return with_reference(
        fmt::format("Tunnel {}{}{} {}{}: {}",
                    tunnel.name.empty() ? fmt::format("{} from {}", tunnel.tunnel_id,
                                                      judgement.router_text(network, tunnel.ingress))
                                        : '"' + tunnel.name + '"',
                    network_suffix(network),
                    tunnel.p2mp ? " to " + judgement.router_text(network, tunnel.leaf) : "",
                    rule == Rule::setup_failed ? "did not come up" : "went down", extent, outage.reason),
        info(rule));
}

} // namespace rsvp_attr
