// An LSP ping names its LSP, so it shows which label that LSP's packets really bear.
#pragma once

#include "dissector/rules/definition.h"
#include "dissector/state/pings.h"

namespace rsvp_attr {

using PingLabelMismatch = Definition<Rule::ping_label_mismatch>;
template <>
struct Definition<Rule::ping_label_mismatch> {
    static constexpr RuleInfo info{
        .id = "ping_label_mismatch",
        .severity = Severity::warning,
        .scope = Scope::traffic,
        .reference = "RFC 6511 section 2.1, RFC 8029 section 4.4",
        .summary = "An LSP ping lacks the label that was granted",
        .meaning = R"(
            A ping that names the LSP crosses a link whose label is above 15 and has stood for 5 s, and no
            entry of its label stack, which may be empty, has that label.)",
        .router = "The router at the upstream end of that link.",
        .advice = "Its forwarding entry for the LSP: it may pop although the egress gave a real label.",
        .lookalikes = "A Resv with a new label that the capture missed.",
    };

    MplsLabel granted;
    Frame resv_in;
    std::uint32_t labels; ///< How many the ping has.

    [[nodiscard]] Evidence evidence() const { return {resv_in}; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format("{} sent a ping for {} {} label {}, which frame {} granted", names.router,
                           names.lsp,
                           labels == 0 ? "with no label, in place of" : "under labels that do not include",
                           granted, resv_in);
    }
};

using PingFailed = Definition<Rule::ping_failed>;
template <>
struct Definition<Rule::ping_failed> {
    static constexpr RuleInfo info{
        .id = "ping_failed",
        .severity = Severity::warning,
        .scope = Scope::traffic,
        .reference = "RFC 8029 section 3.1",
        .summary = "A router does not know the label of a pinged LSP",
        .meaning = R"(
            The reply to an LSP ping has return code 4 or 9 to 12, though the leaf has been up for 5 s.)",
        .router = "The router that replied, and the one before it.",
        .advice = R"(
            That its forwarding table has the label that it granted. Code 4 speaks of that label, not of the
            OOB mapping.)",
        .lookalikes = "A teardown that the capture missed.",
    };

    std::uint32_t return_code;
    Frame request_in;

    [[nodiscard]] Evidence evidence() const { return {request_in}; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format("{} answered the ping in frame {} for {} with code {} ({})", names.router,
                           request_in, names.lsp, return_code, name_of(return_codes, return_code, ""));
    }
};

inline void check_ping_label(const Network& network, const Datagram& request, Subject about,
                             Findings& findings) {
    const Grant* missed = nullptr;
    for (GrantIndex each = network.lsp(about.lsp).last_grant; each != no_grant;
         each = network.grants()[each].previous_of_lsp) {
        const Grant& grant = network.grants()[each];
        if (!grant.stands() || grant.key->hop != request.hop) {
            continue;
        }
        if (request.labels.holds(grant.key->label) || request.time - grant.since < reaction_time) {
            return;
        }
        missed = &grant;
    }
    if (missed != nullptr) {
        about.leaf = about.leaf != no_leaf ? about.leaf : missed->only_leaf;
        findings.report(about, PingLabelMismatch{missed->key->label, missed->resv_in, request.labels.depth()},
                        missed->upstream);
    }
}

inline void check_ping_reply(const Network& network, const Datagram& reply, const LspPing& ping,
                             const PingSeen& seen, Findings& findings) {
    if (!ping.finds_label_wrong() || seen.subject.leaf == no_leaf) {
        return;
    }
    if (const Leaf& leaf = network.leaf(seen.subject.leaf);
        leaf.status.state == State::up && reply.time - leaf.up_since >= reaction_time) {
        findings.report(seen.subject, PingFailed{ping.return_code, seen.request_in}, reply.source);
    }
}

} // namespace rsvp_attr
