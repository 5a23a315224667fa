#include "plugin/capture.h"

#include "plugin/view/finding_view.h"
#include "plugin/view/join_view.h"
#include "plugin/view/tunnel_view.h"

#include <algorithm>

namespace rsvp_attr {

const Outcome& Capture::outcome_of(const Datagram& datagram, Position position, bool first_visit) {
    if (!first_visit) {
        history_.recall(position, recalled_);
        return recalled_;
    }
    const Outcome& outcome = analyzer_.analyze(datagram);
    if (keeps_history_) {
        history_.add(position, outcome);
        hindsight_.add(position.frame, outcome);
    }
    return outcome;
}

bool Capture::visit(const Datagram& datagram, std::uint32_t ordinal, const Demand& demand) {
    if (ordinal == 0) {
        outline_.begin_frame();
        tapped_count_ = 0;
    }
    const Outcome& outcome = outcome_of(datagram, {datagram.frame, ordinal}, demand.first_visit);
    if (demand.tapped) {
        tapped_.resize(std::max(tapped_.size(), tapped_count_ + 1));
        tapped_datagrams_.resize(tapped_.size());
        tapped_datagrams_[tapped_count_] = datagram;
        tapped_[tapped_count_++] = outcome;
    }
    // Most frames are refreshes that nobody looks at.
    if (demand.detail < Detail::values && !demand.info_tag && outcome.findings.empty() &&
        !outcome.snapshots.empty()) {
        outline_.begin_datagram(demand.detail);
        return true;
    }
    return describe(datagram, outcome, demand);
}

const Outline* Capture::visit_labelled(const DataLinkHop& hop, LabelStack stack, Frame frame, Time time,
                                       const Demand& demand) {
    const std::optional<MplsLabel> label = stack.top();
    if (!label) {
        return nullptr;
    }
    if (demand.first_visit) {
        analyzer_.count_labelled({hop, *label}, frame, time);
    }
    if (demand.detail < Detail::values) {
        return nullptr;
    }
    traffic_frame_ = frame;
    traffic_outline_.begin_frame();
    traffic_outline_.begin_datagram(demand.detail);
    outline_traffic(traffic_outline_, {hop, *label}, frame, stack.bytes.sub(0, 4), network());
    return traffic_outline_.items().empty() ? nullptr : &traffic_outline_;
}

std::set<LspIndex> Capture::lsps_in(Frame frame) const {
    std::set<LspIndex> lsps;
    for (const Outcome& outcome : history_.recall(frame)) {
        for (const LeafSnapshot& snapshot : outcome.snapshots) {
            lsps.insert(snapshot.subject.lsp);
        }
        for (std::uint32_t index = 0; !outcome.mappings.empty() && index < network().lsps().lsp_count();
             ++index) {
            const LspKey& key = *network().lsp(LspIndex{index}).key;
            const auto names_it = [&](const MappingNews& news) {
                return news.tunnel == TunnelId::of(key, false) || news.tunnel == TunnelId::of(key, true);
            };
            if (key.p2mp && std::ranges::any_of(outcome.mappings, names_it)) {
                lsps.insert(LspIndex{index});
            }
        }
    }
    for (const Item& item : traffic_outline_.items()) {
        if (frame == traffic_frame_ && item.field == Field::traffic_lsp) {
            lsps.insert(static_cast<LspIndex>(item.number));
        }
    }
    return lsps;
}

std::set<TunnelIndex> Capture::tunnels_in(Frame frame) const {
    std::set<TunnelIndex> tunnels;
    for (const Outcome& outcome : history_.recall(frame)) {
        for (const LeafSnapshot& snapshot : outcome.snapshots) {
            tunnels.insert(tunnel_of(snapshot, network()));
        }
    }
    tunnels.erase(no_tunnel);
    return tunnels;
}

bool Capture::describe(const Datagram& datagram, const Outcome& outcome, const Demand& demand) {
    const DatagramView view{datagram.payload, outcome, network(), datagram.frame, message_};
    const bool rsvp = datagram.protocol == Protocol::rsvp;
    if (rsvp ? !view.worth_showing() : outcome.empty()) {
        return false;
    }
    outline_.begin_datagram(demand.detail);
    FindingView{datagram.payload.captured, network(), hindsight_, datagram.frame}.outline(outline_,
                                                                                          outcome.findings);
    if (outline_.wants(Detail::values)) {
        if (rsvp) {
            view.outline(outline_);
        } else if (datagram.protocol == Protocol::icmp) {
            view.outline_icmp(outline_);
        } else {
            outline_join(outline_, datagram, outcome, network());
        }
    }
    if (demand.info_tag) {
        finding_tag_ = view.finding_tag();
        request_tag_ = rsvp ? view.request_tag() : "";
    }
    return true;
}

} // namespace rsvp_attr
