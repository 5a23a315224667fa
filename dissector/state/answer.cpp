#include "dissector/state/answer.h"

#include "dissector/state/silence.h"

#include <algorithm>

namespace rsvp_attr {

Answer::Answer(const Network& network, const Arrival& arrival, std::uint32_t place, std::uint32_t named_leaf,
               const Link* own_link)
    : resv(arrival), subject(arrival.subject(place, named_leaf)), leaf(network.leaf(subject.leaf)),
      descriptor(arrival.message.descriptors[place]),
      route(arrival.message.route(arrival.message.leaves[named_leaf].recorded_route)), link(own_link),
      path(leaf.answered_link(link, arrival.destination)), asked(path != nullptr ? path->asked() : 0),
      egresses_(network.egresses()) {
    first_on_link = link != nullptr && !link->resv.content.echoed;
    if (!readable()) {
        return;
    }
    if (route != nullptr) {
        egress = find_egress(arrival.message.hops_of(*route), leaf.address);
    }
    if (egress) {
        echoed = reported_flags(egress->hops);
        // No transit router gives a NULL label.
        const bool one_router = !egress->joined || is_null(descriptor.label) ||
                                (path == link && path != nullptr && path->path.content.last_hop);
        own = route->object_class == class_rro && egress->transit.empty() && one_router;
    }
    label = egress_label();
    overruled_by = link != nullptr && leaf.links.size() > 1 ? nearest_other_answer() : nullptr;
}

const Link* Answer::nearest_other_answer() const {
    // It must answer the same request, and must not have been replaced by a Resv that the capture missed.
    const auto speaks = [&](const Link& other) {
        const bool same_request = !other.has_path() || path == nullptr || !other.differs_from(*path);
        const bool since_change =
            path == nullptr || !settling() || other.resv.proof.since >= path->path.proof.since - moment;
        return other.resv.live(resv.time) && !other.resv.voided() && other.resv.content.echoed &&
               same_request && since_change && !silence_is_excused(other, resv.time);
    };
    const Link* nearest = link;
    for (const Link& other : leaf.links) {
        nearest = nearest->precedes(other) && speaks(other) ? &other : nearest;
    }
    const ResvContent& theirs = nearest->resv.content;
    const bool other_label =
        label.known() && theirs.egress_label.known() && label.value != theirs.egress_label.value;
    const bool differs = theirs.shows_egress != egress.has_value() || theirs.echoed != echoed || other_label;
    return nearest != link && differs ? nearest : nullptr;
}

Address Answer::egress_identity() const {
    const std::span<const Hop> hops = sure_hops();
    const auto node_id = std::ranges::find_if(hops, &Hop::node_id);
    return (node_id != hops.end() ? *node_id : hops.back()).address();
}

Knowledge Answer::knowledge() const {
    Knowledge known = egresses_.known(leaf.address, resv.scoped(egress_identity()));
    for (const Hop& hop : {sure_hops().front(), sure_hops().back()}) {
        known.add(egresses_.known(leaf.address, resv.scoped(hop.address())));
    }
    return known;
}

bool Answer::is_packet_label(const Label& given) const {
    const LabelKind kind = path != nullptr ? path->parameters().label_kind : LabelKind::mpls;
    const bool mpls =
        given.ctype == 1 ? kind != LabelKind::atm_or_frame_relay : kind == LabelKind::generalized_packet;
    return given.numeric() && mpls;
}

EgressLabel Answer::reading(const Label& given, EgressLabel::Source source) const {
    if (!given.numeric()) {
        return {};
    }
    return {given.value(), static_cast<std::uint16_t>(given.bytes.offset()), source, is_null(given)};
}

EgressLabel Answer::egress_label() const {
    if (!egress) {
        const bool from_egress = is_null(descriptor.label) || resv.sender() == leaf.address;
        return has_no_route() && from_egress ? reading(descriptor.label, EgressLabel::Source::presumed)
                                             : EgressLabel{};
    }
    // Under egress control, the egress records its outgoing label (RFC 4003 section 2.2).
    const Label recorded = path != nullptr && path->parameters().egress_control ? Label{} : egress->label();
    const bool use_object = own && descriptor.label.present() && !is_null(recorded);
    return reading(use_object ? descriptor.label : recorded, EgressLabel::Source::route);
}

} // namespace rsvp_attr
