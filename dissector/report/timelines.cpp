#include "dissector/report/timelines.h"

#include "dissector/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace rsvp_attr {
namespace {

constexpr std::size_t most_changes = 32;
constexpr std::size_t most_pinned = 96;

template <typename Item>
Item& reaching(std::deque<Item>& items, std::size_t index) {
    items.resize(std::max(items.size(), index + 1));
    return items[index];
}

bool says_the_same(const Event& one, const Event& other) {
    return one.flags == other.flags && one.parameters_in == other.parameters_in && one.label == other.label &&
           one.error == other.error && one.shows_egress == other.shows_egress;
}

std::string content_of(const Event& event) {
    if (event.error) {
        return error_text(*event.error);
    }
    if (event.type == msg_path) {
        return event.flags != 0 ? fmt::format("asks for {}", request_text(event.flags))
                                : "asks for neither flag";
    }
    if (event.type == msg_hello || event.type == icmp_unreachable) {
        return event.type == msg_hello ? "the neighbour was lost" : "destination unreachable";
    }
    if (event.type != msg_resv) {
        return {};
    }
    const std::string echo =
        event.flags != 0 ? fmt::format("echoes {}", request_text(event.flags)) : "no echo";
    return (event.label
                ? "label " +
                      label_text(*event.label, find_named(null_labels, number(*event.label)) != nullptr) +
                      ", "
                : "") +
           (event.shows_egress ? echo : "the egress's hops are not recorded");
}

std::vector<HopRecord> hops_in(const RecordedRoute& route) {
    const std::vector<Hop> hops = route.hops();
    std::vector<HopRecord> records;
    each_router(hops, [&](std::span<const Hop> router) {
        for (const Hop& hop : router) {
            records.push_back({hop.hidden() ? "" : hop.address().text(),
                               hop.label.numeric() ? std::optional(hop.label.value()) : std::nullopt,
                               &hop != router.data()});
            each_set_bit(hop.attributes.from(4), [&](std::uint32_t bit) {
                records.back().attributes.push_back(bit);
                return true;
            });
        }
    });
    return records;
}

} // namespace

void Timelines::add(const Event& event, Frame frame, Time time) {
    Timeline& timeline = reaching(timelines_, number(event.subject.leaf));
    note_route(timeline, event);
    if (!whole_) {
        return;
    }
    Event kept = event;
    kept.route = {};
    note_change(timeline, {kept, time, frame});
    if (event.type == msg_path || event.type == msg_resv) {
        LinkNotes& notes = reaching(links_, number(event.link));
        (event.type == msg_path ? notes.path : notes.resv) = kept;
    }
}

/// A link further downstream shows only the end of the same route.
void Timelines::note_route(Timeline& timeline, const Event& event) {
    const std::string_view hops = event.route.from(4).chars();
    if (!hops.empty() &&
        (event.link == timeline.route_link || !timeline.route.bytes().chars().ends_with(hops))) {
        timeline.route = RecordedRoute(event.route);
        timeline.route_link = event.link;
    }
}

void Timelines::note_change(Timeline& timeline, const Change& change) {
    const Event& event = change.event;
    std::vector<Change>& changes = timeline.changes;
    const auto earlier = std::find_if(changes.rbegin(), changes.rend(), [&](const Change& each) {
        const Event& other = each.event;
        const bool ended_it = other.type != msg_path && other.type != msg_resv;
        return other.link == event.link &&
               (other.type == event.type ||
                (other.state != event.state && (ended_it || event.type != msg_path)));
    });
    if (earlier != changes.rend() && earlier->event.type == event.type &&
        says_the_same(earlier->event, event)) {
        ++earlier->repeats;
        return;
    }
    // The set-up stays, and so do the latest.
    if (changes.size() >= most_changes) {
        const auto spare = std::find_if(changes.begin() + most_changes / 4, changes.end() - most_changes / 2,
                                        [](const Change& each) { return !each.pinned; });
        if (!spare->pinned || changes.size() >= most_pinned) {
            changes.erase(spare);
            ++timeline.left_out;
        }
    }
    changes.push_back(change);
}

void Timelines::pin(LeafIndex leaf) {
    for (Change& change : reaching(timelines_, number(leaf)).changes) {
        change.pinned = true;
    }
}

LinkRecord Timelines::record_of(const Link& link, const Network& network) const {
    LinkRecord record;
    record.from = link.id.hop.text();
    record.state = shown(link.state);
    if (link.label_use.tied) {
        record.frames = link.label_use.frames(network.grants());
    }
    const LinkNotes notes = number(link.index) < links_.size() ? links_[number(link.index)] : LinkNotes{};
    if (const auto& path = notes.path) {
        record.to = path->to.known() ? path->to.text() : "";
        record.asked = path->flags;
        record.routers_behind = path->routers;
        record.last_hop = path->last_hop;
    }
    if (const auto& resv = notes.resv) {
        record.to = resv->from.text();
        record.echoed = resv->shows_egress ? std::optional(resv->flags) : std::nullopt;
        record.label = resv->label;
        record.routers_ahead = resv->routers;
        record.last_hop = record.last_hop || resv->last_hop;
    }
    return record;
}

/// The link heard last, and each other that is known to lie before or behind all that were chosen ahead of
/// it.
std::vector<LinkRecord> Timelines::latest_way(const Leaf& leaf, const Network& network) const {
    using Choice = std::pair<const Link*, LinkRecord>;
    const auto precedes = [](const Choice& one, const Choice& other) {
        const std::uint32_t ahead = other.second.routers_ahead;
        return one.first->upstream_of(*other.first) ||
               (!other.first->upstream_of(*one.first) && ahead != 0 && one.second.routers_ahead > ahead);
    };
    std::vector<const Link*> links;
    std::ranges::transform(leaf.links, std::back_inserter(links), [](const Link& link) { return &link; });
    std::ranges::stable_sort(links, std::greater{},
                             [](const Link* link) { return std::pair(!link->torn(), link->heard()); });
    std::vector<Choice> way;
    for (const Link* link : links) {
        Choice choice{link, record_of(*link, network)};
        if (std::ranges::all_of(
                way, [&](const Choice& each) { return precedes(each, choice) || precedes(choice, each); })) {
            const auto place =
                std::ranges::find_if(way, [&](const Choice& each) { return precedes(choice, each); });
            way.insert(place, std::move(choice));
        }
    }
    std::vector<LinkRecord> records;
    std::ranges::transform(way, std::back_inserter(records), &Choice::second);
    return records;
}

TimelineRecord Timelines::timeline_of(LeafIndex index, const Network& network) const {
    const Leaf& leaf = network.leaf(index);
    const AttributeSet& attributes = network.attributes()[leaf.status.attributes];
    TimelineRecord record;
    record.requested = attributes.requested;
    record.required = attributes.required;
    if (number(index) >= timelines_.size()) {
        return record;
    }
    const Timeline& timeline = timelines_[number(index)];
    record.route = hops_in(timeline.route);
    if (!whole_) {
        return record;
    }
    record.links = latest_way(leaf, network);
    for (const Change& change : timeline.changes) {
        record.changes.push_back({change.frame, change.time.count(), change.event.from.text(),
                                  name_of(message_names, change.event.type, "ICMP"), content_of(change.event),
                                  change.repeats});
    }
    record.changes_left_out = timeline.left_out;
    const MappingStatus mapping = network.mapping(leaf, network.totals().latest);
    record.bgp_speaker = mapping.speaker.known() ? mapping.speaker.text() : "";
    record.mapping_time = mapping.since.count();
    return record;
}

} // namespace rsvp_attr
