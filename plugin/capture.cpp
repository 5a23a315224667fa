#include "plugin/capture.h"

namespace rsvp_attr {

const Outcome& Capture::outcome_of(const Datagram& datagram, Position position, bool first_visit) {
    if (!first_visit) {
        history_.recall(position, recalled_);
        return recalled_;
    }
    const Outcome& outcome = analyzer_.analyze(datagram);
    if (keeps_history_) {
        history_.add(position, outcome);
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
        tapped_[tapped_count_++] = outcome;
    }
    const DatagramView view{datagram.payload, outcome, network(), datagram.frame, message_};
    if (!view.worth_showing()) {
        return false;
    }
    outline_.begin_datagram(demand.detail);
    view.outline(outline_);
    if (demand.info_tag) {
        info_tag_ = view.info_tag();
    }
    return true;
}

std::vector<LspIndex> Capture::lsps_in(Frame frame) const {
    std::set<LspIndex> lsps;
    Outcome outcome;
    for (Position position{frame, 0}; history_.recall(position, outcome); ++position.datagram) {
        for (const Mention& mention : outcome.mentions) {
            lsps.insert(mention.subject.lsp);
        }
    }
    return {lsps.begin(), lsps.end()};
}

} // namespace rsvp_attr
