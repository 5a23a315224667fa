// An egress that recognises non-PHP must allocate a label that is not NULL.
#pragma once

#include "dissector/rules/definition.h"
#include "dissector/state/disputes.h"
#include "dissector/state/transit.h"
#include "dissector/state/verdicts.h"

#include <algorithm>

namespace rsvp_attr {

using NullLabel = Definition<Rule::null_label>;
template <>
struct Definition<Rule::null_label> {
    static constexpr RuleInfo info{
        .id = "null_label",
        .severity = Severity::error,
        .scope = Scope::answer,
        .reference = "RFC 6511 section 2.1",
        .summary = "Egress acknowledged non-PHP but gave a NULL label",
        .meaning = R"(
            Non-PHP was requested and echoed, yet the egress's label is 0, 2 or 3. The ingress believes that
            the request was met, while traffic reaches the egress with no label that identifies the LSP.)",
        .router = the_egress,
        .advice = "Its implicit-null or explicit-null setting, which the request must override.",
        .lookalikes = R"(
            An egress that does not echo may give NULL. Upstream labels, egress control, and labels that are
            not MPLS packet labels are left out; the doubtful cases give `null_label_suspected`.)",
    };

    MplsLabel label;
    Proof proof; ///< Only its `since` is needed, unless the egress echoes unasked.

    [[nodiscard]] Evidence evidence() const { return frames_of(proof); }
    static FlagWord about() { return flag_non_php; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format("Egress {} acknowledged non-PHP for {}{} but allocated {}{}", names.router,
                           names.lsp, requested(proof.since), label_text(label, true), confirmation(proof));
    }
    /// The Resv that showed it had been changed on the way, and the one nearer the egress is in order.
    static Frame over(const Review& review) {
        const Leaf& leaf = review.leaf;
        return review.now_if(leaf.status.non_php != Verdict::violated && leaf.violated_on != no_link &&
                             std::ranges::any_of(links_with_modified_answer(leaf), [&](const Link* link) {
                                 return link->index == leaf.violated_on ||
                                        leaf.links.at(leaf.violated_on).precedes(*link);
                             }));
    }
};

using NullLabelSuspected = Definition<Rule::null_label_suspected>;
template <>
struct Definition<Rule::null_label_suspected> {
    static constexpr RuleInfo info{
        .id = "null_label_suspected",
        .severity = Severity::warning,
        .scope = Scope::answer,
        .reference = "RFC 6511 section 2.1",
        .summary = "Non-PHP echoed with a NULL label, but not proved wrong",
        .meaning = R"(
            As `null_label`, with a doubt that the finding names: no Path was seen, the request changed
            lately, stitching was agreed too, the echo may be the previous router's, a Path nearer the
            egress lacks the flag, or the egress also echoes unasked and no Path on the last link is yet
            [proved](method.md#proof) to have stood.)",
        .router = the_egress,
        .advice = "As for `null_label`. A longer capture on the last link usually removes the doubt.",
        .lookalikes = R"(
            An echo that nobody asked for; a Resv that answers an older Path; a stitched segment that ends
            the LSP (RFC 5150 section 5.1.1.1); a P2MP bud node next to the leaf.)",
        .explained_by = set_of_rules(Rule::flag_modified, Rule::null_label),
    };

    enum class Doubt { no_path, settling, stitching, joined_hop, lost_on_the_way, echoes_unasked } doubt;
    MplsLabel label;
    Frame requested_in;

    [[nodiscard]] Evidence evidence() const { return {requested_in}; }
    static FlagWord about() { return flag_non_php; }
    static Frame over(const Review& review) {
        const LeafStatus& status = review.leaf.status;
        return review.now_if(is_met(status.non_php) || (status.non_php != Verdict::violated &&
                                                        !links_with_modified_answer(review.leaf).empty()));
    }
    [[nodiscard]] std::string sentence(const Names& names) const {
        constexpr std::array doubts{"no Path was seen",
                                    "the request changed lately",
                                    "stitching was agreed too",
                                    "the echo may be the previous router's",
                                    "a Path nearer the egress lacks the flag",
                                    "this egress also echoes when it is not asked"};
        return fmt::format("Egress {} seems to acknowledge non-PHP for {}{} yet allocate {}; unproved, as {}",
                           names.router, names.lsp, requested(requested_in), label_text(label, true),
                           doubts[static_cast<std::size_t>(doubt)]);
    }
};

/// Why an echo with a NULL label does not prove a violation.
inline std::optional<NullLabelSuspected::Doubt> doubt_of_null(const Answer& answer) {
    using enum NullLabelSuspected::Doubt;
    if (answer.path == nullptr) {
        return no_path;
    }
    const auto withdraws_flag = [&](const Link& other) {
        return other.settling(answer.resv.time) && (other.asked() & flag_non_php) == 0 &&
               other.upstream_of(*answer.path);
    };
    if (answer.settling() || std::ranges::any_of(answer.leaf.links, withdraws_flag)) {
        return settling;
    }
    if ((answer.path->parameters().request.flags & answer.echoed & flag_stitching) != 0) {
        return stitching;
    }
    const bool only_joined = (reported_flags(answer.sure_hops()) & flag_non_php) == 0;
    if (only_joined && !answer.is_null(answer.egress->hops.front().label)) {
        return joined_hop;
    }
    const auto lacks_flag = [&](const Link& other) {
        const bool nearer =
            answer.path->upstream_of(other) ||
            (!other.upstream_of(*answer.path) && other.path.refreshed >= answer.path->path.proof.since);
        return other.path.live(answer.resv.time) && (other.asked() & flag_non_php) == 0 && nearer;
    };
    if (std::ranges::any_of(answer.leaf.links, lacks_flag)) {
        return lost_on_the_way;
    }
    return std::nullopt;
}

inline void check_null_label(const Answer& answer, const Reporter& report, Ruling& ruling) {
    const bool may_be_asked = answer.asks(flag_non_php) || answer.path == nullptr;
    if (!may_be_asked || !answer.echoes(flag_non_php) || !answer.label.null) {
        return;
    }
    const Bytes bytes = answer.resv.message.at(answer.label.offset, 4);
    auto doubt = doubt_of_null(answer);
    Proof proof{.since = answer.requested_in()};
    // The echo of such an egress does not show that the request arrived. Only the Path on its own link does.
    const bool unasked = !doubt && (answer.knowledge().echoes_unasked || answer.echoes_unasked());
    if (unasked && !answer.path->path.content.last_hop && !(answer.own && answer.path == answer.link)) {
        doubt = NullLabelSuspected::Doubt::echoes_unasked;
    } else if (unasked) {
        Contradiction& found = ruling.contradictions.emplace_back(
            answer.contradiction(Contradiction::About::label, flag_non_php));
        found.label = answer.label.value;
        proof = proof_of(found, *answer.path, answer.resv);
        doubt = proof ? doubt : NullLabelSuspected::Doubt::echoes_unasked;
    }
    if (doubt) {
        report(bytes, NullLabelSuspected{*doubt, answer.label.value, answer.requested_in()},
               answer.leaf.address);
        ruling.suspected |= flag_non_php;
    } else {
        report(bytes, NullLabel{answer.label.value, proof}, answer.leaf.address);
        ruling.violated |= flag_non_php;
    }
}

} // namespace rsvp_attr
