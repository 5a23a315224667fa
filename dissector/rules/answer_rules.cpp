#include "dissector/rules/rulebook.h"
#include "dissector/rules/visit.h"

namespace rsvp_attr {

void judge_answers(Visit& visit) {
    const Arrival arrival = visit.arrival();
    for (Mention& mention : visit.mentions()) {
        if (mention.subject.leaf == no_leaf) {
            continue;
        }
        const Answer answer(visit.network, arrival, mention.descriptor, mention.named_leaf);
        if (answer.path != nullptr) {
            mention.pairing = visit.add_paired_frame(answer.path->frame);
            visit.outcome.answered_slots.push_back(answer.path->slot);
        }
        if (!answer.readable()) {
            continue;
        }
        mention.label = answer.label;
        if (visit.tracking()) {
            record_answer(visit.network, answer, check_answer(visit.network, answer, visit.findings));
            visit.findings.report_limits();
        }
        record_label(visit.network.leaf(mention.subject.leaf), answer);
    }
}

} // namespace rsvp_attr
