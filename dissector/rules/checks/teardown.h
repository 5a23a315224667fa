// What may explain a PathTear.
#pragma once

#include "dissector/rules/definition.h"

namespace rsvp_attr {

using TearAfterUnmetRequest = Definition<Rule::tear_after_unmet_request>;
template <>
struct Definition<Rule::tear_after_unmet_request> {
    static constexpr RuleInfo info{
        .id = "tear_after_unmet_request",
        .severity = Severity::note,
        .scope = Scope::network,
        .reference = "RFC 6511 sections 2.1 and 2.2",
        .summary = "Teardown after an unmet request",
        .meaning = R"(
            A PathTear ends a leaf whose latest verdict is `unacknowledged` or `violated`. That may be why.)",
        .router = "The egress, which left the request unmet.",
        .advice = "The earlier finding on this LSP, and the ingress's log.",
        .lookalikes = "The ingress is free to do this. A PathTear gives no reason, so it may have another.",
        .explained_by = set_of_rules(Rule::flag_modified, Rule::null_label, Rule::echo_omitted),
    };

    FlagWord flags;
    Frame answer_in;

    [[nodiscard]] Evidence evidence() const { return {answer_in}; }
    [[nodiscard]] FlagWord about() const { return flags; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        return names.sent("a PathTear") + fmt::format("{} after its request for {} went unmet in frame {}",
                                                      names.to_leaf, request_text(flags), answer_in);
    }
};

inline void check_teardown(const Arrival& tear, const Leaf& leaf, const Reporter& report) {
    FlagWord flags = 0;
    for (const FlagWord flag : judged_flags) {
        flags |= unmet(leaf.status.on(flag)) ? flag : 0;
    }
    if (flags != 0) {
        report(tear.message.descriptors.front().sender_object,
               TearAfterUnmetRequest{flags, leaf.answer_frame});
    }
}

} // namespace rsvp_attr
