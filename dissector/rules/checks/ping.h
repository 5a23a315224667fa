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
            The reply to an LSP ping has return code 4 or 9 to 12, in its header or in a DDMAP, though the
            leaf has been up for 5 s. The code is about this LSP, and not about another FEC or label of the
            stack.)",
        .router = "The router that replied, and the one before it.",
        .advice = R"(
            That its forwarding table has the label that it granted. Code 4 speaks of that label, not of the
            OOB mapping.)",
        .lookalikes = "A teardown that the capture missed.",
    };

    std::uint32_t return_code;
    Frame request_in;
    std::uint32_t anonymous; ///< A reply without IP need not say who sent it.

    [[nodiscard]] Evidence evidence() const { return {request_in}; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format("{} answered the ping in frame {} for {} with code {} ({})",
                           anonymous != 0 ? "A router" : names.router, request_in, names.lsp, return_code,
                           name_of(return_codes, return_code, ""));
    }
};

inline void check_ping_label(const Network& network, const Datagram& request, Subject about,
                             Findings& findings) {
    // With every interface in one, a ping that leaves may be on a bypass, or on another branch.
    if (!request.hop || (request.hop->basis == DataLinkHop::Basis::any_interface &&
                         request.hop->direction != DataLinkHop::Direction::inbound)) {
        return;
    }
    const Grant* missed = nullptr;
    bool excused = false;
    each_grant_on(network, about.lsp, *request.hop, [&](const Grant& grant) {
        excused =
            excused || request.labels.holds(grant.key->label) || request.time - grant.since < reaction_time;
        missed = &grant;
    });
    if (missed != nullptr && !excused) {
        if (about.leaf == no_leaf && missed->only_leaf != no_leaf) {
            const bool of_backup = missed->lsp != about.lsp;
            about.leaf = of_backup ? network.leaf(missed->only_leaf).protects : missed->only_leaf;
        }
        findings.report(about, PingLabelMismatch{missed->key->label, missed->resv_in, request.labels.depth()},
                        missed->upstream);
    }
}

/// With no leaf in `about`, whether any of the LSP's has.
inline bool has_long_been_up(const Network& network, Subject about, Time now) {
    const auto long_up = [&](LeafIndex index) {
        const Leaf& leaf = network.leaf(index);
        return leaf.current_state(now) == State::up && now - leaf.up_since >= reaction_time;
    };
    if (about.leaf != no_leaf) {
        return long_up(about.leaf);
    }
    LeafIndex each = network.lsp(about.lsp).last_leaf;
    while (each != no_leaf && !long_up(each)) {
        each = network.leaf(each).previous_in_lsp;
    }
    return each != no_leaf;
}

inline void check_ping_reply(const Network& network, const Datagram& reply, const PingSeen& seen,
                             Findings& findings) {
    const Subject about{seen.subject.lsp, seen.beyond_leaf ? no_leaf : seen.subject.leaf};
    if (seen.failure && seen.failure->finds_label_wrong() && has_long_been_up(network, about, reply.time)) {
        findings.report(about,
                        PingFailed{seen.failure->code, seen.request_in, seen.replier.known() ? 0U : 1U},
                        seen.replier);
    }
}

} // namespace rsvp_attr
