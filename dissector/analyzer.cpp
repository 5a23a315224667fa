#include "dissector/analyzer.h"

#include "dissector/rules/rulebook.h"

namespace rsvp_attr {

const Outcome& Analyzer::analyze(const Datagram& datagram) {
    visit_.begin(datagram);
    for (MessageReader reader(datagram.payload); reader.next(visit_.message); ++visit_.outcome.messages) {
        visit_.identify();
        apply_rules();
        for (Mention& mention : visit_.mentions()) {
            if (mention.subject.leaf != none) {
                mention.status = visit_.network.leaf(mention.subject.leaf).status;
            }
        }
    }
    return visit_.outcome;
}

void Analyzer::apply_rules() {
    check_message(visit_.arrival(), visit_.findings);
    const std::uint8_t type = visit_.message.type;
    if (type == msg_path_err || type == msg_notify) {
        check_error(visit_);
    } else if (type == msg_resv && visit_.message.whole()) {
        judge_answers(visit_);
    } else if (type == msg_path && visit_.tracking()) {
        follow_path(visit_);
    } else if (type == msg_path_tear && visit_.tracking()) {
        follow_path_tear(visit_);
    }
}

} // namespace rsvp_attr
