#include "dissector/state/verdicts.h"

#include "dissector/state/disputes.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

/// A Resv that shows no label is no evidence against the one that another link showed.
bool keeps_label(const Answer& answer) {
    return answer.label.source == EgressLabel::Source::unknown &&
           (answer.link == nullptr || answer.leaf.label_link != answer.link->index);
}

/// The same answer comes on a link that cannot show it to be wrong: another link, or one that is settling.
bool repeats_violation(FlagWord flag, const Answer& answer) {
    const Leaf& leaf = answer.leaf;
    if (leaf.status.on(flag) != Verdict::violated || answer.link == nullptr) {
        return false;
    }
    const bool same_echo = ((answer.echoed ^ leaf.violating_echo) & flag) == 0;
    if (answer.link->index == leaf.violated_on) {
        return answer.settling() && answer.egress && same_echo && (!answer.echoes(flag) || answer.label.null);
    }
    const bool real_label = answer.label.source != EgressLabel::Source::unknown && !answer.label.null;
    return !answer.egress || (same_echo && !(answer.echoes(flag) && real_label));
}

Verdict verdict_on(FlagWord flag, const Answer& answer, const Ruling& ruling) {
    if ((ruling.violated & flag) != 0 || repeats_violation(flag, answer)) {
        return Verdict::violated;
    }
    if ((ruling.suspected & flag) != 0) {
        return Verdict::unknown;
    }
    if (!answer.egress) {
        return flag == flag_non_php && answer.popped() ? Verdict::unacknowledged : Verdict::unknown;
    }
    if (!answer.echoes(flag)) {
        return Verdict::unacknowledged;
    }
    const LeafStatus& before = answer.leaf.status;
    const bool null_elsewhere = flag == flag_non_php && keeps_label(answer) && before.label.null &&
                                (before.non_php == Verdict::violated || before.non_php == Verdict::unknown);
    return null_elsewhere ? before.non_php : Verdict::acknowledged;
}

void set_verdicts(Leaf& leaf, const Answer& answer, const Ruling& ruling) {
    const FlagWord asked = leaf.asked_on(*answer.path, answer.resv.time);
    for (const FlagWord flag : judged_flags) {
        if ((asked & flag) != 0) {
            const Verdict verdict = leaf.status.on(flag) = verdict_on(flag, answer, ruling);
            leaf.answer_frame = unmet(verdict) ? answer.resv.frame : leaf.answer_frame;
        } else if ((leaf.asked(answer.resv.time) & flag) == 0) {
            // Otherwise the flag was lost on the way here, and the verdict belongs to the link that has it.
            leaf.status.on(flag) = Verdict::not_requested;
        }
    }
}

void learn_from(Network& network, const Answer& answer) {
    const FlagWord shown = reported_flags(answer.sure_hops()) & rfc6511_flags;
    if (shown == 0) {
        return;
    }
    const auto frame_if = [&](FlagWord flag) { return (shown & flag) != 0 ? answer.resv.frame : no_frame; };
    network.egresses().learn(
        answer.leaf.address, answer.resv.scoped(answer.egress_identity()),
        {frame_if(flag_non_php), frame_if(flag_oob), answer.echoes_unasked(), answer.own ? shown : 0});
}

/// The last hop of a route is the egress's only if nobody has cut the route short.
void tie_egress_addresses(Routers& routers, const Answer& answer) {
    const PathContent* path = answer.path != nullptr ? &answer.path->path.content : nullptr;
    const std::span<const Hop> hops = answer.sure_hops();
    const bool ends_the_ero = path != nullptr && path->first_leaf && path->routes->strict &&
                              !path->routes->hops_ahead.empty() &&
                              path->routes->hops_ahead.back() == hops.back().address();
    const bool sent_it = answer.own && (answer.label.null || (path != nullptr && path->last_hop));
    if (ends_the_ero || sent_it || hops.front().address() == answer.leaf.address) {
        for (const Hop& hop : hops.first(answer.descriptor.key.p2mp ? 1 : hops.size())) {
            routers.join(answer.resv.scoped(answer.leaf.address), hop.address());
        }
    }
}

} // namespace

/// A refresh leaves a verdict alone, and so does a link on which a transit router has lost the flag.
void record_request(Leaf& leaf, FlagWord asked_before, Time now) {
    const FlagWord asked_anywhere = leaf.asked(now);
    for (const FlagWord flag : judged_flags) {
        Verdict& verdict = leaf.status.on(flag);
        if ((asked_anywhere & flag) == 0) {
            verdict = Verdict::not_requested;
        } else if ((asked_before & flag) == 0 || verdict == Verdict::not_requested) {
            verdict = Verdict::unanswered;
        }
    }
}

void record_proofs(Leaf& leaf, const Link& link) {
    for (const Dispute& dispute : link.path.proof.open_disputes()) {
        const Contradiction& proved = dispute.contradiction;
        if (dispute.just_proved && !dispute.withdrawn && proved.about != Contradiction::About::request) {
            leaf.status.on(proved.flags) = Verdict::violated;
            leaf.answer_frame = dispute.proof.contradiction;
            leaf.violated_on = proved.by;
            leaf.violating_echo =
                std::ranges::find(leaf.links, proved.by, &Link::index)->resv.content.echoed.value_or(0);
        }
    }
}

void record_answer(Network& network, const Answer& answer, const Ruling& ruling) {
    Leaf& leaf = network.leaf(answer.subject.leaf);
    if (answer.path != nullptr && answer.overruled_by == nullptr) {
        set_verdicts(leaf, answer, ruling);
    }
    if (answer.link != nullptr) {
        Link& link = leaf.links.writable(*answer.link);
        link.resv.content.echoed = answer.echoed;
        link.resv.content.egress_label = answer.label;
        link.resv.content.shows_egress = answer.egress.has_value();
        record_contradictions(leaf, link, ruling.contradictions, answer.resv);
        if (ruling.violated != 0) {
            leaf.violated_on = link.index;
            leaf.violating_echo = answer.echoed;
        }
    }
    if (answer.egress && answer.overruled_by != nullptr) {
        network.egresses().forget_hearsay(leaf.address, answer.resv.scoped(answer.egress_identity()),
                                          answer.echoed &
                                              ~answer.overruled_by->resv.content.echoed.value_or(0));
    } else if (answer.egress) {
        learn_from(network, answer);
        tie_egress_addresses(network.routers(), answer);
    }
}

void record_label(Leaf& leaf, const Answer& answer) {
    if (!keeps_label(answer) && !answer.overtaken() && answer.overruled_by == nullptr) {
        leaf.status.label = answer.label;
        leaf.status.label.offset = 0; // It differs from link to link, and the status outlasts the datagram.
        leaf.label_link = answer.link != nullptr ? answer.link->index : no_link;
    }
}

} // namespace rsvp_attr
