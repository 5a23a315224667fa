#include "dissector/rules/findings.h"

#include "dissector/rules/checks/limits.h"

namespace rsvp_attr {

void Findings::begin_frame() {
    count_in_frame_ = 0;
    rules_in_frame_.reset();
}

void Findings::add(Finding finding) {
    ++offered_;
    // Past the limit, a rule's first finding is still kept, so that a flood of notes cannot hide an error.
    if (count_in_frame_ >= max_findings_per_frame && rules_in_frame_[number(finding.rule)]) {
        return report_limit(Limit::findings, max_findings_per_frame);
    }
    ++count_in_frame_;
    rules_in_frame_[number(finding.rule)] = true;
    if (finding.subject.leaf != no_leaf) {
        finding.name = network_.leaf(finding.subject.leaf).status.name;
    }
    list_.push_back(finding);
}

void Findings::report_new_limits() {
    while (const auto reached = network_.limits().take_news()) {
        list_.push_back(Finding::of(StateLimit{*reached}));
    }
}

void Reporter::add(Bytes where, Finding finding, const Address& router) const {
    if (!arrival_.message.as_sent() && info(finding.rule).severity == Severity::error) {
        return; // No router is accused on part of a message, or on a damaged one.
    }
    finding.subject = about_;
    finding.router = router.known() ? router : arrival_.sender();
    if (arrival_.repeated != nullptr) {
        where = arrival_.entry;
        finding.repeated_from = arrival_.repeated->frame;
    }
    finding.offset = static_cast<std::uint16_t>(where.offset());
    finding.length = static_cast<std::uint16_t>(where.size());
    findings_.add(finding);
}

} // namespace rsvp_attr
