#include "dissector/state/verdicts.h"

namespace rsvp_attr {
namespace {

/// A Resv that shows no label is no evidence against the one that another link showed.
bool keeps_label(const Answer& answer) {
    return answer.label.source == EgressLabel::Source::unknown &&
           (answer.link == nullptr || answer.leaf.label_link != answer.link->index);
}

Verdict verdict_on(FlagWord flag, const Answer& answer, Ruling ruling) {
    if (answer.path == nullptr || (ruling.suspected & flag) != 0) {
        return Verdict::unknown;
    }
    if ((ruling.violated & flag) != 0) {
        return Verdict::violated;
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

void learn_from(Network& network, const Answer& answer) {
    const FlagWord shown = reported_flags(answer.sure_hops()) & rfc6511_flags;
    if (shown == 0) {
        return;
    }
    const auto frame_if = [&](FlagWord flag) { return (shown & flag) != 0 ? answer.resv.frame : no_frame; };
    const bool unasked = answer.path != nullptr && (shown & ~answer.asked) != 0 && !answer.settling();
    network.egresses().learn(answer.leaf.address, answer.egress_identity(),
                             {frame_if(flag_non_php), frame_if(flag_oob), unasked});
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

void record_answer(Network& network, const Answer& answer, Ruling ruling) {
    Leaf& leaf = network.leaf(answer.subject.leaf);
    const FlagWord asked = answer.path != nullptr ? leaf.asked_on(*answer.path) : rfc6511_flags;
    for (const FlagWord flag : judged_flags) {
        if (answer.overtaken()) {
            break;
        }
        if ((asked & flag) != 0) {
            const Verdict verdict = leaf.status.on(flag) = verdict_on(flag, answer, ruling);
            leaf.answer_frame = unmet(verdict) ? answer.resv.frame : leaf.answer_frame;
        } else if ((leaf.asked(answer.resv.time) & flag) == 0) {
            // Otherwise the flag was lost on the way here, and the verdict belongs to the link that has it.
            leaf.status.on(flag) = Verdict::not_requested;
        }
    }
    if (answer.egress) {
        learn_from(network, answer);
    }
}

void record_label(Leaf& leaf, const Answer& answer) {
    if (!keeps_label(answer) && !answer.overtaken()) {
        leaf.status.label = answer.label;
        leaf.label_link = answer.link != nullptr ? answer.link->index : no_link;
    }
}

} // namespace rsvp_attr
