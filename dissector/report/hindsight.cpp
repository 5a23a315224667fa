#include "dissector/report/hindsight.h"

#include <algorithm>

namespace rsvp_attr {
namespace {

bool can_have_sequel(const Finding& finding) {
    return finding.subject.leaf != no_leaf && (set_of_rules(finding.rule) & clearing_rules()) != 0;
}

} // namespace

void Hindsight::add(Frame frame, const Outcome& outcome) {
    for (const Finding& finding : outcome.findings) {
        if (can_have_sequel(finding)) {
            Story& story = stories_[{number(finding.rule), number(finding.subject.leaf)}];
            if (finding.revises()) {
                story.corrections.push_back({story.last_fired, frame});
            }
            story.last_fired = frame;
            story.open = true;
        }
    }
    for (const Clearing& clearing : outcome.clearings) {
        if (const auto found = stories_.find({number(clearing.rule), number(clearing.subject.leaf)});
            found != stories_.end()) {
            found->second.clearings.push_back({found->second.last_fired, clearing.frame});
            found->second.open = false;
        }
    }
}

const Hindsight::Story* Hindsight::story_of(const Finding& finding) const {
    const auto found = stories_.find({number(finding.rule), number(finding.subject.leaf)});
    return found != stories_.end() ? &found->second : nullptr;
}

Frame Hindsight::cleared_in(const Finding& finding, Frame frame, const Network& network) const {
    const Story* story = story_of(finding);
    if (story == nullptr) {
        return no_frame;
    }
    if (const auto next = std::ranges::lower_bound(story->clearings, frame, {}, &Sequel::last_fired);
        next != story->clearings.end()) {
        return next->shown_in;
    }
    // A labelled frame has no outcome, so nothing tells of one that came after its LSP's last message.
    return finding.rule == Rule::traffic_lost
               ? shown_over(finding.rule, {network, network.leaf(finding.subject.leaf), {}, false})
               : no_frame;
}

Frame Hindsight::corrected_in(const Finding& finding, Frame frame) const {
    const Story* story = story_of(finding);
    if (story == nullptr) {
        return no_frame;
    }
    const std::span of_frame(std::ranges::lower_bound(story->corrections, frame, {}, &Sequel::last_fired),
                             std::ranges::upper_bound(story->corrections, frame, {}, &Sequel::last_fired));
    // A Bundle can hold both a finding and its correction.
    return of_frame.empty() || (finding.revises() && of_frame.back().shown_in == frame)
               ? no_frame
               : of_frame.back().shown_in;
}

bool Hindsight::fold(Outcome& outcome, Frame frame) const {
    bool any_cleared = false;
    std::erase_if(outcome.findings, [&](const Finding& finding) {
        const Story* story = story_of(finding);
        const bool cleared = story != nullptr && !story->open && finding.rule != Rule::traffic_lost;
        any_cleared = any_cleared || cleared;
        return cleared || corrected_in(finding, frame) != no_frame;
    });
    return any_cleared;
}

} // namespace rsvp_attr
