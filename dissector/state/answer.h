// What a Resv says to one leaf's request.
#pragma once

#include "dissector/state/arrival.h"
#include "dissector/state/network.h"
#include "dissector/wire/rsvp/egress.h"

namespace rsvp_attr {

struct Answer {
    /// `place` is its descriptor's in the message, and `named_leaf` the leaf's.
    Answer(const Network& network, const Arrival& arrival, std::uint32_t place, std::uint32_t named_leaf,
           const Link* own_link);

    const Arrival& resv;
    Subject subject;
    const Leaf& leaf;
    const Descriptor& descriptor;
    const Route* route; ///< The leaf's recorded route, if it has one.
    const Link* link;   ///< The one that it is on; null past the limit.
    const Link* path;   ///< The Path that it answers, if that was seen.
    std::optional<Egress> egress;
    EgressLabel label;
    FlagWord asked = 0;
    FlagWord echoed = 0; ///< Every flag in the egress's hops.
    bool first_on_link = false;
    bool own = false; ///< The egress itself sent it.
    /// A Resv nearer the egress says something else, and speaks for it.
    const Link* overruled_by = nullptr;

    /// Holds it against the Path that it answers.
    [[nodiscard]] Contradiction contradiction(Contradiction::About about, FlagWord flag) const {
        return {.about = about,
                .against = path->index,
                .by = link != nullptr ? link->index : no_link,
                .router = leaf.address,
                .flags = flag,
                .first_on_link = first_on_link};
    }
    /// The hops that are surely the egress's.
    [[nodiscard]] std::span<const Hop> sure_hops() const { return own ? egress->hops : egress->firm(); }
    /// Its node-id if it records one, and otherwise its last address.
    [[nodiscard]] Address egress_identity() const;
    /// What earlier messages have shown of this egress.
    [[nodiscard]] Knowledge knowledge() const;
    /// A route that is malformed says nothing.
    [[nodiscard]] bool readable() const { return route == nullptr || route->sound(); }
    /// The Path on its link has just been torn down, or is no longer in force.
    [[nodiscard]] bool overtaken() const { return link != nullptr && (link->torn() || link->path.voided()); }
    [[nodiscard]] bool has_no_route() const { return route == nullptr && descriptor.rro == none; }
    [[nodiscard]] bool asks(FlagWord flag) const { return (asked & flag) != 0; }
    [[nodiscard]] bool echoes(FlagWord flag) const { return (echoed & flag) != 0; }
    /// The egress echoes a flag that the Path does not ask for, and has not lately.
    [[nodiscard]] bool echoes_unasked() const {
        return path != nullptr && !settling() && (reported_flags(sure_hops()) & rfc6511_flags & ~asked) != 0;
    }
    /// With no route to carry an echo, a NULL LABEL still shows that non-PHP is not in force.
    [[nodiscard]] bool popped() const {
        return asks(flag_non_php) && has_no_route() && is_null(descriptor.label);
    }
    [[nodiscard]] Frame requested_in() const {
        return path != nullptr ? path->path.proof.since_in : no_frame;
    }
    [[nodiscard]] bool settling() const { return path->settling(resv.time); }
    /// It only refreshes the answer to the request before: a Srefresh repeats it from before a change that is
    /// still settling, or it comes at once after the change and says nothing new.
    [[nodiscard]] bool outdated() const {
        if (path == nullptr || !settling()) {
            return false;
        }
        return resv.repeated != nullptr
                   ? resv.repeated->frame < path->path.proof.since_in
                   : !first_on_link && link != nullptr && link->resv.content.echoed == echoed &&
                         (asked & ~echoed) != 0 && abs(resv.time - path->path.proof.since) <= moment &&
                         (path->path.content.asked_before & ~echoed) == 0;
    }
    /// A generalized, ATM or Frame Relay label may be a port, a timeslot or a circuit.
    [[nodiscard]] bool is_packet_label(const Label& given) const;
    [[nodiscard]] bool is_null(const Label& given) const {
        return find_named(null_labels, number(given.value())) != nullptr && is_packet_label(given);
    }

private:
    const Egresses& egresses_;
    [[nodiscard]] EgressLabel reading(const Label& given, EgressLabel::Source source) const;
    [[nodiscard]] EgressLabel egress_label() const;
    [[nodiscard]] const Link* nearest_other_answer() const;
};

} // namespace rsvp_attr
