#include "dissector/report/sightings.h"

#include "dissector/text/words.h"

#include <algorithm>

namespace rsvp_attr {

void Sightings::add_frame(std::uint32_t interface_id, Moment when) {
    SpanRecord& span =
        spans_.try_emplace(interface_id, SpanRecord{interface_id, when, when.time}).first->second;
    span.first.time = std::min(span.first.time, when.time);
    span.last = std::max(span.last, when.time);
}

void Sightings::add(const Outcome& outcome, std::uint32_t interface_id, Moment when) {
    constexpr std::size_t most_requests = 64;
    for (const Event& event : outcome.events) {
        if (event.type != msg_path && event.type != msg_resv) {
            continue;
        }
        SightingRecord& seen = entries_[{event.subject, event.link, interface_id}];
        seen.first = seen.first.frame != no_frame ? seen.first : when;
        if (event.type == msg_path && seen.requests.size() < most_requests &&
            (seen.requests.empty() || seen.requests.back().flags != event.flags)) {
            seen.requests.push_back({when, event.flags});
        }
    }
}

SightingsRecord Sightings::record_of(Entries::const_iterator first, Entries::const_iterator last,
                                     const Network& network) {
    SightingsRecord record{first->first.subject.lsp, {}};
    for (; first != last; ++first) {
        const Key& key = first->first;
        const Links& links = network.leaf(key.subject.leaf).links;
        const auto link = std::ranges::find(links, key.link, &Link::index);
        if (link == links.end()) {
            continue;
        }
        SightingRecord& seen = record.sightings.emplace_back(first->second);
        seen.interface_id = key.interface_id;
        seen.link = key.link;
        seen.hop = link->id.hop.text() + network_suffix(network.lsp(record.lsp).key->network);
        seen.refresh_ms = link->has_path() ? link->path.refresh_ms : link->resv.refresh_ms;
        for (const Link& other : links) {
            if (!seen.requests.empty() && other.upstream_of(*link)) {
                seen.upstream.push_back(other.index);
            }
        }
    }
    return record;
}

void Sightings::write(const Network& network, const std::function<void(const Record&)>& take) const {
    for (const auto& [interface_id, span] : spans_) {
        take(span);
    }
    for (auto first = entries_.begin(); first != entries_.end();) {
        const Key& key = first->first;
        bool several_links = false;
        bool several_interfaces = false;
        auto last = first;
        for (; last != entries_.end() && last->first.subject.lsp == key.subject.lsp; ++last) {
            several_links = several_links || last->first.link != key.link;
            several_interfaces = several_interfaces || last->first.interface_id != key.interface_id;
        }
        if (several_links && several_interfaces) {
            take(record_of(first, last, network));
        }
        first = last;
    }
}

} // namespace rsvp_attr
