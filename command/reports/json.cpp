#include "command/reports/phrases.h"
#include "command/reports/reports.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace rsvp_attr {
namespace {

using Json = nlohmann::ordered_json;

/// A file name need not be UTF-8; the bytes that are not become U+FFFD.
std::string dump(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

const char* name_of(Result result) {
    constexpr std::array names{"pass", "fail", "not_judged"};
    return names[static_cast<std::size_t>(result)];
}

template <typename Value>
Json only_if(bool condition, const Value& value) {
    return condition ? Json(value) : Json();
}

Json error_json(const ErrorRecord& error, Frame frame) {
    if (frame == no_frame) {
        return {};
    }
    return {{"code", error.code},
            {"value", error.value},
            {"text", error.text},
            {"node", error.node},
            {"frame", frame}};
}

Json leaf_json(const LeafRecord& leaf) {
    const LeafStatus& status = leaf.status;
    const EgressLabel& label = status.label;
    Json json;
    json["address"] = leaf.address;
    json["non_php"] = name_of(status.non_php);
    json["oob"] = name_of(status.oob);
    json["egress_label"] = only_if(label.known(), label.value);
    json["presumed_egress_label"] = only_if(label.source == EgressLabel::Source::presumed, label.value);
    json["torn_down"] = status.torn_down;
    json["name"] = leaf.name;
    json["state"] = name_of(status.state);
    json["last_error"] = error_json(leaf.last_error, status.last_error_in);
    json["replaced"] = leaf.replaced;
    json["mapping"] = name_of(status.mapping);
    json["traffic"] = name_of(status.traffic);
    json["labelled_frames"] = leaf.labelled_frames;
    json["ping"] = name_of(status.ping);
    json["route"] = Json::array();
    for (const HopRecord& hop : leaf.timeline.route) {
        json["route"].push_back({{"address", only_if(!hop.address.empty(), hop.address)},
                                 {"label", hop.label ? Json(*hop.label) : Json()},
                                 {"attributes", hop.attributes}});
    }
    json["backup"] = status.backup;
    json["requested"] = leaf.timeline.requested;
    json["required"] = leaf.timeline.required;
    return json;
}

Json lsp_json(const LspRecord& lsp) {
    Json leaves = Json::array();
    for (const LeafRecord& leaf : lsp.leaves) {
        leaves.push_back(leaf_json(leaf));
    }
    Json json;
    json["index"] = lsp.index;
    json["name"] = lsp.name;
    json["sender"] = lsp.sender;
    json["tunnel_id"] = lsp.tunnel_id;
    json["lsp_id"] = lsp.lsp_id;
    json["leaves"] = std::move(leaves);
    json["pseudowire"] = only_if(lsp.network != provider_network, number(lsp.network));
    return json;
}

Json outage_json(const OutageRecord& outage) {
    const bool ended = outage.ended_in != no_frame;
    return {{"frame", outage.frame},
            {"began", iso_time(outage.began)},
            {"seconds", only_if(ended, static_cast<double>(outage.ended - outage.began) / 1e9)},
            {"cause", name_of(outage.cause)},
            {"error", error_json(outage.error, outage.error_in)},
            {"suspects", outage.suspects},
            {"ended_in", only_if(ended, outage.ended_in)},
            {"lsp", outage.subject.lsp},
            {"reason", outage.reason}};
}

Json tunnel_json(const TunnelRecord& tunnel) {
    Json outages = Json::array();
    std::ranges::transform(tunnel.outages, std::back_inserter(outages), outage_json);
    Json json;
    json["name"] = tunnel.name;
    json["tunnel_id"] = tunnel.tunnel_id;
    json["ingress"] = tunnel.ingress;
    json["leaf"] = tunnel.leaf;
    json["lsps"] = tunnel.lsps;
    json["state"] = name_of(tunnel.state);
    json["outages"] = std::move(outages);
    json["on_backup"] = tunnel.on_backup;
    json["index"] = tunnel.index;
    json["outage_count"] = tunnel.outage_count;
    return json;
}

void add_subject(Json& json, const Digest& digest, Subject subject) {
    const LeafRecord* leaf = digest.leaf(subject);
    json["lsp"] = only_if(subject.lsp != no_lsp, subject.lsp);
    json["leaf"] = leaf != nullptr ? Json(leaf->address) : Json();
}

Json unmet_json(const Digest& digest, const Unmet& unmet) {
    Json json;
    add_subject(json, digest, unmet.subject);
    json["expected"] = name_of(unmet.expected);
    json["reason"] = unmet.reason;
    return json;
}

Json finding_json(const Judgement& judgement, const Digest::Finding& finding) {
    const RuleInfo& rule = info(finding.rule);
    Json json;
    json["rule"] = rule.id;
    json["severity"] = name_of(rule.severity);
    add_subject(json, judgement.digest(), finding.subject);
    json["first_frame"] = finding.first_frame;
    json["count"] = finding.count;
    json["message"] = finding.message;
    json["reference"] = rule.reference;
    json["filter"] = judgement.filter(finding);
    json["router"] = only_if(!finding.router.empty(), finding.router);
    json["other_router"] = only_if(!finding.other_router.empty(), finding.other_router);
    json["time"] = only_if(finding.time != 0, iso_time(finding.time));
    json["caused_by"] = finding.caused_by ? Json(info(*finding.caused_by).id) : Json();
    const FrameSource* source = judgement.source_of(finding.first_frame);
    json["source"] = source != nullptr ? Json{{"file", source->file}, {"frame", source->frame}} : Json();
    json["suspects"] = finding.suspects;
    json["cleared_in"] = only_if(finding.cleared_in != no_frame, finding.cleared_in);
    return json;
}

Json router_json(const Suspect& router) {
    Json suspects = Json::array();
    std::ranges::transform(router.suspects, std::back_inserter(suspects), &RouterTable::Suspect::address);
    return {{"address", router.address},
            {"errors", router.errors},
            {"warnings", router.warnings},
            {"lsps", router.lsps},
            {"addresses", router.addresses},
            {"name", only_if(!router.name().empty(), router.name())},
            {"suspects", std::move(suspects)},
            {"pseudowire", only_if(router.network != provider_network, number(router.network))}};
}

/// Writes one element to a line, so that a million of them never stand in memory as one document.
template <typename Make>
void write_array(std::ostream& out, const char* key, std::size_t count, Make&& make) {
    out << ",\n  \"" << key << "\":[";
    for (std::size_t index = 0; index < count; ++index) {
        out << (index == 0 ? "\n   " : ",\n   ") << dump(make(index));
    }
    out << ']';
}

void write_capture(std::ostream& out, const Judgement& judgement) {
    const Digest& digest = judgement.digest();
    const auto& problem = judgement.problem();
    out << "{\"file\":" << dump(judgement.file()) << ",\"result\":" << dump(name_of(judgement.result()))
        << ",\"error\":"
        << dump(problem ? Json{{"cause", problem->what()}, {"remedy", problem->remedy()}} : Json())
        << ",\"messages\":" << digest.totals.messages;
    write_array(out, "lsps", digest.lsps.size(), [&](std::size_t at) { return lsp_json(digest.lsps[at]); });

    std::vector<const Digest::Finding*> by_frame;
    for (const Digest::Finding& finding : digest.findings) {
        by_frame.push_back(&finding);
    }
    std::ranges::stable_sort(by_frame, {}, &Digest::Finding::first_frame);
    write_array(out, "findings", by_frame.size(),
                [&](std::size_t at) { return finding_json(judgement, *by_frame[at]); });
    write_array(out, "unmet", judgement.unmet().size(),
                [&](std::size_t at) { return unmet_json(digest, judgement.unmet()[at]); });
    out << ",\n  \"srefresh\":"
        << dump({{"unmatched_entries", digest.totals.unmatched_entries},
                 {"unseen_messages", digest.totals.unseen_messages}});
    const std::vector<Suspect>& routers = judgement.summary().routers;
    write_array(out, "routers", routers.size(), [&](std::size_t at) { return router_json(routers[at]); });
    write_array(out, "tunnels", digest.tunnels.size(),
                [&](std::size_t at) { return tunnel_json(digest.tunnels[at]); });
    out << '}';
}

} // namespace

void write_json(std::ostream& out, std::span<const Judgement> judgements) {
    out << R"({"schema":1,"result":)" << dump(name_of(overall(judgements))) << R"(,"captures":[)";
    for (const Judgement& judgement : judgements) {
        out << (&judgement == judgements.data() ? "\n " : ",\n ");
        write_capture(out, judgement);
    }
    out << R"(],"version":")" RSVP_ATTR_VERSION "\"}\n";
}

} // namespace rsvp_attr
