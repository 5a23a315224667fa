#include "command/evidence.h"

#include "command/reports/phrases.h"
#include "command/reports/tunnel_phrases.h"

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

    /// The latest of the tunnel, each with the frame that ended it. A finding shows only the first of a leaf.
    void add_outages(const TunnelRecord& tunnel) {
        constexpr std::size_t most_outages = 5;
        if (!tunnels_.insert(&tunnel).second) {
            return;
        }
        for (const OutageRecord& outage :
             std::span(tunnel.outages).last(std::min(tunnel.outages.size(), most_outages))) {
            if (!judgement_.options().ignored.contains(rule_of(outage.cause))) {
                add_outage(tunnel, outage);
            }
        }
    }

    EvidencePlan plan;

private:
    /// A finding also rests on what was not so before it, such as that a Path was its link's first. So the
    /// leaf's earlier changes come too, and those of another leaf that is cited.
    [[nodiscard]] std::set<Frame> frames_for(const FindingRecord& finding) const {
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

    void add_outage(const TunnelRecord& tunnel, const OutageRecord& outage) {
        FindingRecord like{
            rule_of(outage.cause), outage.subject, outage.frame, {outage.error_in, outage.ended_in}};
        std::erase(like.evidence, no_frame);
        const std::set<Frame> frames = frames_for(like);
        if (plan.frames.size() + frames.size() > most_frames_) {
            return;
        }
        const RuleInfo& rule = info(like.rule);
        for (const Frame frame : frames) {
            std::vector<std::string>& lines = plan.frames[frame];
            std::string line = fmt::format("Evidence for {} in frame {}", rule.id, outage.frame);
            if (frame == outage.frame) {
                line = fmt::format("{} {}: {}", name_of(rule.severity), rule.id,
                                   outage_sentence(judgement_, tunnel, outage));
            } else if (frame == outage.ended_in) {
                line = fmt::format("The outage that began in frame {} ends", outage.frame);
            } else if (!lines.empty()) {
                continue;
            }
            if (std::ranges::find(lines, line) == lines.end()) {
                lines.insert(lines.begin(), std::move(line));
            }
        }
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
    std::set<const TunnelRecord*> tunnels_; ///< Those whose outages have been added.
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
    for (std::size_t round = 0; round < examples; ++round) {
        for (const Fault* fault : faults) {
            const TunnelRecord* tunnel = round < fault->findings.size() && is_outage(fault->rule)
                                             ? tunnel_of(judgement.digest(), fault->findings[round]->subject)
                                             : nullptr;
            if (tunnel != nullptr) {
                planner.add_outages(*tunnel);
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
