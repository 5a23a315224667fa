#include "dissector/rules/findings.h"

#include "dissector/rules/checks/limits.h"
#include "dissector/state/suspects.h"

#include <bit>
#include <utility>

namespace rsvp_attr {

void Findings::begin_frame() {
    count_in_frame_ = 0;
    rules_in_frame_.reset();
}

void Findings::add(Finding finding) {
    ++offered_;
    // Past the limit, a rule's first finding is still kept, so that a flood of notes cannot hide an error.
    // One Hello can end every tunnel of a router, and each has only so many such findings.
    const bool limited = info(finding.rule).scope != Scope::tunnel;
    if (limited && count_in_frame_ >= max_findings_per_frame && rules_in_frame_[number(finding.rule)]) {
        return report_limit(Limit::findings, max_findings_per_frame);
    }
    count_in_frame_ += limited ? 1 : 0;
    rules_in_frame_[number(finding.rule)] = true;
    if (finding.subject.leaf != no_leaf) {
        finding.name = network_.leaf(finding.subject.leaf).status.name;
        if (const RuleSet rule = set_of_rules(finding.rule) & clearing_rules(); rule != 0) {
            open_.resize(std::max(open_.size(), std::size_t{number(finding.subject.leaf)} + 1));
            OpenFindings& findings = open_[number(finding.subject.leaf)];
            findings.fired |= rule;
            if ((findings.open & rule) == 0) { // An earlier message of the same Bundle may have cleared it.
                std::erase_if(cleared_, [&](const Clearing& each) {
                    return each.rule == finding.rule && each.subject == finding.subject;
                });
            }
        }
    }
    list_.push_back(finding);
}

void Findings::review(Subject about, const PacketInfo& now) {
    if (number(about.leaf) >= open_.size()) {
        return;
    }
    OpenFindings& findings = open_[number(about.leaf)];
    const RuleSet fired = std::exchange(findings.fired, 0);
    findings.repeated |= abs(now.time - findings.opened) > moment ? fired & findings.open : 0;
    findings.opened = (fired & ~findings.open) != 0 ? now.time : findings.opened;
    findings.open |= fired;
    for (RuleSet left = findings.open & ~fired; left != 0; left &= left - 1) {
        const auto rule = static_cast<Rule>(std::countr_zero(left));
        const Review review{network_, network_.leaf(about.leaf), now,
                            (findings.repeated & set_of_rules(rule)) != 0};
        if (const Frame frame = shown_over(rule, review); frame != no_frame) {
            cleared_.push_back({about, frame, rule});
            findings.open &= ~set_of_rules(rule);
            findings.repeated &= findings.open;
        }
    }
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
    if (!router.known() && info(finding.rule).forwarded && about_.lsp != no_lsp) {
        const RouterList authors = possible_authors(network(), arrival_, about_);
        finding.suspects = authors.size() > 1 ? findings_.keep(authors) : no_suspects;
    }
    if (arrival_.repeated != nullptr) {
        where = arrival_.entry;
        finding.repeated_from = arrival_.repeated->frame;
    }
    finding.offset = static_cast<std::uint16_t>(where.offset());
    finding.length = static_cast<std::uint16_t>(where.size());
    findings_.add(finding);
}

} // namespace rsvp_attr
