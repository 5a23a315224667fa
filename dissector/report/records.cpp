#include "dissector/report/records.h"

#include <nlohmann/json.hpp>

namespace rsvp_attr {
namespace {

using Json = nlohmann::json;

constexpr std::array<const char*, std::variant_size_v<Record>> tags{
    "start", "finding", "fragments", "lsp", "end", "span", "sightings", "tunnel", "router", "news"};

// The members that travel, in their order.

auto members(Subject& self) {
    return std::tie(self.lsp, self.leaf);
}

auto members(EgressLabel& self) {
    return std::tie(self.value, self.source, self.null);
}

auto members(LeafStatus& self) {
    return std::tie(self.label, self.non_php, self.oob, self.torn_down, self.state, self.last_error_in,
                    self.mapping, self.mapping_in, self.traffic, self.ping, self.tunnel, self.tunnel_state,
                    self.on_backup, self.backup);
}

auto members(StartRecord& self) {
    return std::tie(self.version, self.plugin_folder);
}

auto members(FindingRecord& self) {
    return std::tie(self.rule, self.subject, self.first_frame, self.evidence, self.message, self.router,
                    self.other_router, self.about, self.tunnel_name, self.tunnel_id, self.time, self.suspects,
                    self.revises, self.network);
}

auto members(NewsRecord& self) {
    return std::tie(self.finding, self.over);
}

auto members(ErrorRecord& self) {
    return std::tie(self.code, self.value, self.text, self.node);
}

auto members(HopRecord& self) {
    return std::tie(self.address, self.label, self.same_router, self.attributes);
}

auto members(LinkRecord& self) {
    return std::tie(self.from, self.to, self.asked, self.echoed, self.label, self.frames, self.routers_behind,
                    self.routers_ahead, self.state, self.last_hop);
}

auto members(ChangeRecord& self) {
    return std::tie(self.frame, self.time, self.from, self.type, self.content, self.repeats);
}

auto members(TimelineRecord& self) {
    return std::tie(self.route, self.links, self.changes, self.changes_left_out, self.bgp_speaker,
                    self.mapping_time, self.requested, self.required);
}

auto members(FragmentsRecord& self) {
    return std::tie(self.frame, self.parts);
}

auto members(LeafRecord& self) {
    return std::tie(self.index, self.address, self.name, self.status, self.last_error, self.oob_timed_out,
                    self.labelled_frames, self.timeline, self.replaced, self.closed_with_mapping);
}

auto members(LspRecord& self) {
    return std::tie(self.index, self.name, self.sender, self.extended_id, self.p2mp_id, self.tunnel_id,
                    self.lsp_id, self.leaves, self.judged, self.network);
}

auto members(Moment& self) {
    return std::tie(self.frame, self.time);
}

auto members(SpanRecord& self) {
    return std::tie(self.interface_id, self.first, self.last);
}

auto members(RequestRecord& self) {
    return std::tie(self.since, self.flags);
}

auto members(SightingRecord& self) {
    return std::tie(self.interface_id, self.link, self.hop, self.refresh_ms, self.first, self.requests,
                    self.upstream);
}

auto members(SightingsRecord& self) {
    return std::tie(self.lsp, self.sightings);
}

auto members(OutageRecord& self) {
    return std::tie(self.frame, self.began, self.ended, self.ended_in, self.cause, self.error, self.error_in,
                    self.suspects, self.reason, self.subject);
}

auto members(PhaseRecord& self) {
    return std::tie(self.time, self.state, self.on_backup, self.left_out);
}

auto members(TunnelRecord& self) {
    return std::tie(self.index, self.name, self.tunnel_id, self.ingress, self.leaf, self.lsps, self.latest,
                    self.state, self.on_backup, self.came_up, self.p2mp, self.outage_count, self.outages,
                    self.phases);
}

auto members(RouterRecord& self) {
    return std::tie(self.network, self.addresses);
}

auto members(LimitRecord& self) {
    return std::tie(self.topic, self.message, self.frame);
}

auto members(EndRecord& self) {
    return std::tie(self.frames, self.has_packets, self.messages, self.cut, self.damaged,
                    self.unmatched_entries, self.unseen_messages, self.limits, self.counts, self.cleared_in,
                    self.first_time, self.last_time);
}

template <typename Value>
concept Compound = requires(Value& value) {
    members(value);
};

template <typename Value>
constexpr bool is_list = false;
template <typename Item>
constexpr bool is_list<std::vector<Item>> = true;

template <typename Value>
constexpr bool is_optional = false;
template <typename Item>
constexpr bool is_optional<std::optional<Item>> = true;

/// A structure is an array of its members, which is read several times faster than an object.
template <typename Value>
Json pack(const Value& value) {
    if constexpr (Compound<Value>) {
        Json::array_t all;
        std::apply(
            [&](const auto&... each) {
                all.reserve(sizeof...(each));
                (all.push_back(pack(each)), ...);
            },
            members(const_cast<Value&>(value)));
        return all;
    } else if constexpr (is_list<Value>) {
        Json::array_t all;
        all.reserve(value.size());
        for (const auto& item : value) {
            all.push_back(pack(item));
        }
        return all;
    } else if constexpr (is_optional<Value>) {
        return value ? pack(*value) : Json();
    } else {
        return value;
    }
}

template <typename Value>
void unpack(const Json& json, Value& value) {
    std::size_t at = 0;
    if constexpr (Compound<Value>) {
        std::apply([&](auto&... each) { (unpack(json.at(at++), each), ...); }, members(value));
    } else if constexpr (is_list<Value>) {
        value.resize(json.size());
        for (auto& item : value) {
            unpack(json.at(at++), item);
        }
    } else if constexpr (is_optional<Value>) {
        if (!json.is_null()) {
            unpack(json, value.emplace());
        }
    } else {
        json.get_to(value);
    }
}

template <std::size_t Kind = 0>
std::optional<Record> unpack_record(const Json& line) {
    if constexpr (Kind == tags.size()) {
        return std::nullopt;
    } else if (line.at(0).get_ref<const std::string&>() != tags[Kind]) {
        return unpack_record<Kind + 1>(line);
    } else {
        Record record(std::in_place_index<Kind>);
        unpack(line.at(1), std::get<Kind>(record));
        return record;
    }
}

} // namespace

std::string encode(const Record& record) {
    Json line = Json::array();
    line.push_back(tags[record.index()]);
    line.push_back(std::visit([](const auto& each) { return pack(each); }, record));
    return line.dump();
}

std::optional<Record> decode(std::string_view line) {
    try {
        return unpack_record(Json::parse(line));
    } catch (const Json::exception&) {
        return std::nullopt;
    }
}

} // namespace rsvp_attr
