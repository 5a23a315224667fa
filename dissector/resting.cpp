#include "dissector/resting.h"

#include "dissector/prefetch.h"
#include "dissector/state/message_id_tracker.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

/// Nothing on the link is waiting for a time to come.
bool is_at_rest(const Link& link, const Link& first, Time now) {
    const bool agrees = link.parameters().request == first.parameters().request &&
                        link.path.content.attributes == first.path.content.attributes;
    return link.state == LinkState::up && link.path.installed && agrees && !link.settling(now) &&
           link.path.proof.open_disputes().empty() && link.path.attributes_proof.open_disputes().empty() &&
           link.resv.proof.open_disputes().empty();
}

bool still_stands(const SoftState& state, Time now) {
    return now >= state.refreshed - moment && now - state.refreshed < state.lifetime() && !state.voided();
}

} // namespace

LeafBefore LeafBefore::of(Network& network, Leaf& leaf, const Arrival& arrival) {
    const Link* link = leaf.links.find(LinkId::of(arrival.message, arrival.destination));
    if (link == nullptr || !MessageIdTracker(network.kept(), arrival).admits(link)) {
        return {};
    }
    const SoftState& state =
        arrival.message.type == msg_path ? static_cast<const SoftState&>(link->path) : link->resv;
    const bool repeats = state.repeated_by(arrival.numbering.digest) &&
                         arrival.message.id.has_value() == (state.kept() != nullptr) &&
                         (arrival.message.type == msg_path || link->resv.content.echoed);
    return {leaf.status, repeats ? link->index : no_link, link->label_use.grant, link->state};
}

void Footprint::fetch() const {
    prefetch(message, sizeof(RestingMessage) - sizeof(Footprint)); // Its own comes last, and is not needed.
    prefetch(refreshed);
    prefetch(leaf);
    prefetch(link);
    prefetch(tunnel);
    prefetch(carrier);
    prefetch(pinged_in);
    prefetch(grant);
}

bool RestingMessage::changed_nothing(const Network& network, const Arrival& arrival,
                                     std::span<const LeafBefore> before,
                                     std::span<const LeafSnapshot> snapshots) {
    const auto unchanged = [&](const LeafBefore& was, const LeafSnapshot& snapshot) {
        const Leaf& leaf = network.leaf(snapshot.subject.leaf);
        const Link& link = leaf.links.at(was.link);
        return was.status == leaf.status && was.state == link.state && was.grant == link.label_use.grant &&
               std::ranges::all_of(leaf.links,
                                   [&](const Link& each) { return is_at_rest(each, link, arrival.time); });
    };
    return !snapshots.empty() && std::ranges::equal(before, snapshots, unchanged);
}

RestingMessage::RestingMessage(Network& network, const Arrival& arrival, std::span<const LeafBefore> before,
                               std::span<const LeafSnapshot> snapshots, std::span<const Event> events)
    : events_(events.begin(), events.end()),
      hop_(arrival.hop != nullptr ? std::optional(*arrival.hop) : std::nullopt), source_(arrival.source),
      destination_(arrival.destination), egresses_revision_(network.egresses().revision()),
      is_path_(arrival.message.type == msg_path), summarised_(arrival.repeated != nullptr),
      p2mp_(arrival.message.descriptors.front().key.p2mp) {
    for (std::size_t at = 0; at < snapshots.size(); ++at) {
        Leaf& leaf = network.leaf(snapshots[at].subject.leaf);
        Link& link = leaf.links.writable(leaf.links.at(before[at].link));
        leaves_.push_back({&leaf, &link, leaf.revision, link.label_use.grant, leaf.label_link == link.index,
                           snapshots[at]});
    }
    const Refreshed& first = leaves_.front();
    const Tunnel& tunnel = network.tunnels()[first.snapshot.status.tunnel];
    footprint_ = {this,
                  &first,
                  first.leaf,
                  first.link,
                  &tunnel,
                  tunnel.up.data(),
                  &network.lsp(first.leaf->lsp).pinged_in,
                  first.grant != no_grant ? &network.grants()[first.grant] : nullptr};
}

bool RestingMessage::holds(const Network& network, const PacketInfo& packet, const DataLinkHop* hop) const {
    const bool same_way = summarised_ || (packet.source == source_ && packet.destination == destination_ &&
                                          (hop != nullptr ? hop_ == *hop : !hop_));
    // What BGP has told a leaf changes with time.
    if (!same_way || egresses_revision_ != network.egresses().revision() ||
        (p2mp_ && !network.bgp().empty())) {
        return false;
    }
    const Time now = packet.time;
    return std::ranges::all_of(leaves_, [&](const Refreshed& each) {
        if (each.leaf->revision != each.revision) {
            return false;
        }
        const Link& link = *each.link;
        const bool in_time = is_path_ ? now - link.path.refreshed <= link.path.longest_interval() &&
                                            now - link.life.silent_since < link.resv.lifetime()
                                      : link.label_use.grant == each.grant &&
                                            (each.grant == no_grant || network.grants()[each.grant].stands());
        return in_time && std::ranges::all_of(each.leaf->links, [&](const Link& other) {
                   return still_stands(other.path, now) && still_stands(other.resv, now) &&
                          !other.settling(now) &&
                          (other.neighbour == nullptr || !other.neighbour->heard_after(now));
               });
    });
}

void RestingMessage::repeat(Network& network, const PacketInfo& packet, std::uint16_t entry,
                            Outcome& outcome) const {
    const std::uint16_t path_pairing =
        is_path_ && !summarised_ ? outcome.pair_with(no_frame) : LeafSnapshot::absent;
    for (const Refreshed& each : leaves_) {
        Link& link = *each.link;
        SoftState& state = is_path_ ? static_cast<SoftState&>(link.path) : link.resv;
        state.refreshed = packet.time;
        state.refreshed_in = packet.frame;
        state.message_in = summarised_ ? state.message_in : packet.frame;
        LeafSnapshot& snapshot = outcome.snapshots.emplace_back(each.snapshot);
        snapshot.message = static_cast<std::uint16_t>(outcome.messages);
        snapshot.entry = entry;
        if (is_path_) {
            link.path_sequence = network.next_sequence();
            snapshot.pairing = path_pairing;
            continue;
        }
        link.life.silent_since = packet.time;
        each.leaf->label_link = each.gives_label ? link.index : each.leaf->label_link;
        if (each.grant != no_grant) {
            network.grants()[each.grant].refreshed = packet.time;
        }
        if (summarised_) {
            snapshot.label.offset = each.snapshot.label.offset == each.snapshot.entry ? entry : 0;
        } else {
            snapshot.pairing = outcome.pair_with(link.path.message_in);
        }
    }
    outcome.events.insert(outcome.events.end(), events_.begin(), events_.end());
}

} // namespace rsvp_attr
