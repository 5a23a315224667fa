#include "command/evidence.h"

#include "command/reports/phrases.h"

#include <fmt/format.h>

#include <algorithm>

namespace rsvp_attr {
namespace {

class Planner {
public:
    Planner(const Judgement& judgement, std::size_t most_frames)
        : judgement_(judgement), digest_(judgement.digest()), most_frames_(most_frames) {
        for (const LspRecord& lsp : digest_.lsps) {
            for (const LeafRecord& leaf : lsp.leaves) {
                for (const ChangeRecord& change : leaf.timeline.changes) {
                    changed_in_.try_emplace(change.frame, &leaf);
                }
            }
        }
    }

    /// With the findings that it explains.
    void add(const Digest::Finding& finding) {
        if (!add_alone(finding)) {
            return;
        }
        for (const Digest::Finding& other : judgement_.findings_on(finding.subject)) {
            if (other.caused_by == finding.rule && info(other.rule).severity != Severity::note) {
                add_alone(other);
            }
        }
    }

    EvidencePlan plan;

private:
    /// A finding also rests on what was not so before it, such as that a Path was its link's first. So the
    /// leaf's earlier changes come too, and those of another leaf that is cited.
    [[nodiscard]] std::set<Frame> frames_for(const Digest::Finding& finding) const {
        std::set<Frame> frames{finding.first_frame};
        const auto add_changes = [&](const LeafRecord* leaf, Frame until) {
            for (const ChangeRecord& change :
                 leaf != nullptr ? leaf->timeline.changes : std::span<const ChangeRecord>()) {
                if (change.frame <= until) {
                    frames.insert(change.frame);
                }
            }
        };
        if (info(finding.rule).scope >= Scope::answer) {
            add_changes(digest_.leaf(finding.subject), finding.first_frame);
        }
        for (const Frame cited : finding.evidence) {
            if (const auto found = changed_in_.find(cited);
                frames.insert(cited).second && found != changed_in_.end()) {
                add_changes(found->second, cited);
            }
        }
        for (const Frame frame : std::set(frames)) {
            if (const auto found = digest_.fragments.find(frame); found != digest_.fragments.end()) {
                frames.insert(found->second.begin(), found->second.end());
            }
        }
        return frames;
    }

    bool add_alone(const Digest::Finding& finding) {
        const std::set<Frame> frames = frames_for(finding);
        if (number(finding.first_frame) > digest_.totals.frames ||
            plan.frames.size() + frames.size() > most_frames_) {
            return false;
        }
        const RuleInfo& rule = info(finding.rule);
        for (const Frame frame : frames) {
            plan.frames[frame].push_back(
                frame == finding.first_frame
                    ? fmt::format("{} {}: {}", name_of(rule.severity), rule.id,
                                  finding_sentence(judgement_, finding))
                    : fmt::format("Evidence for {} in frame {}", rule.id, finding.first_frame));
        }
        ++plan.findings;
        if (rule.severity == Severity::error) {
            plan.errors.insert(rule.rule);
        }
        return true;
    }

    const Judgement& judgement_;
    const Digest& digest_;
    std::size_t most_frames_;
    std::map<Frame, const LeafRecord*> changed_in_;
};

} // namespace

EvidencePlan plan_evidence(const Judgement& judgement, std::size_t most_frames) {
    constexpr std::size_t examples = 3;
    std::vector<const Fault*> faults;
    const auto list = [&](const std::vector<Fault>& some) {
        std::ranges::transform(some, std::back_inserter(faults), [](const Fault& each) { return &each; });
    };
    for (const Suspect& router : judgement.summary().routers) {
        list(router.faults);
    }
    list(judgement.summary().of_capture);
    std::ranges::stable_sort(faults, std::greater{},
                             [](const Fault* fault) { return info(fault->rule).severity; });
    Planner planner(judgement, most_frames);
    for (std::size_t round = 0; round < examples; ++round) {
        for (const Fault* fault : faults) {
            if (round < fault->findings.size()) {
                planner.add(*fault->findings[round]);
            }
        }
    }
    const auto all = std::ranges::count_if(judgement.digest().findings, [](const Digest::Finding& each) {
        return each.counts() && info(each.rule).severity != Severity::note;
    });
    planner.plan.left_out = static_cast<std::size_t>(all) - planner.plan.findings;
    return std::move(planner.plan);
}

} // namespace rsvp_attr
