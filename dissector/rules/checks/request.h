// Lawful requests that may not get the answer that the ingress hopes for.
#pragma once

#include "dissector/rules/definition.h"

namespace rsvp_attr {

using OobWithoutNonPhp = Definition<Rule::oob_without_non_php>;
template <>
struct Definition<Rule::oob_without_non_php> {
    static constexpr RuleInfo info{
        .id = "oob_without_non_php",
        .severity = Severity::note,
        .scope = Scope::message,
        .reference = "RFC 6511 section 2.3",
        .summary = "OOB mapping requested without non-PHP",
        .meaning = R"(
            A Path asks for OOB alone, so the egress may give a NULL label and then cannot tell which LSP a
            packet came on.)",
        .router = the_ingress,
        .forwarded = true,
        .advice = "Whether non-PHP should be configured too.",
        .lookalikes = "It is lawful: the two flags are independent.",
    };

    static std::string sentence(const Names& names) {
        return names.sent("a request for OOB without non-PHP") + "; the egress may give a NULL label";
    }
};

using RequestWithoutRro = Definition<Rule::request_without_rro>;
template <>
struct Definition<Rule::request_without_rro> {
    static constexpr RuleInfo info{
        .id = "request_without_rro",
        .severity = Severity::note,
        .scope = Scope::message,
        .reference = "RFC 6511 section 2.1",
        .summary = "Request in a Path that has no RRO",
        .meaning = "A Path has a request but no RRO, so the Resv may have no route to carry the echo.",
        .router = the_ingress,
        .forwarded = true,
        .advice = "That route and label recording are on.",
        .lookalikes = R"(
            Some routers answer with an RRO all the same. A transit router may drop an RRO that has grown
            too large.)",
    };

    FlagWord flags;

    [[nodiscard]] std::string sentence(const Names& names) const {
        return names.sent(fmt::format("a Path with {} but no RRO", request_text(flags))) +
               "; the echo may have no carrier";
    }
};

using MultiLeafRequest = Definition<Rule::multi_leaf_request>;
template <>
struct Definition<Rule::multi_leaf_request> {
    static constexpr RuleInfo info{
        .id = "multi_leaf_request",
        .severity = Severity::note,
        .scope = Scope::message,
        .reference = "RFC 6511 section 2.1",
        .summary = "Request in a Path with several leaves",
        .meaning = R"(
            A P2MP Path with a request names several leaves. Answers per leaf then need RFC 6510.)",
        .router = "The ingress and the branch routers.",
        .advice = "That they support RFC 6510; if not, send one Path per leaf.",
        .lookalikes = "It is lawful where RFC 6510 is supported, which no message shows.",
    };

    FlagWord flags;
    std::uint32_t leaves;

    [[nodiscard]] std::string sentence(const Names& names) const {
        return names.sent(fmt::format("a Path with {} and {} leaves", request_text(flags), leaves)) +
               "; answers per leaf need RFC 6510";
    }
};

inline void check_request(const Arrival& path, Findings& findings) {
    const FlagWord asked = path.message.request().value_or(Request{}).asked();
    if (asked == 0) {
        return;
    }
    const Descriptor& sender = path.message.descriptors.front();
    const Reporter report(findings, path, path.subject());
    if (asked == flag_oob) {
        report(path.message.request_bytes(), OobWithoutNonPhp{});
    }
    if (sender.rro == none) {
        report(path.message.request_bytes(), RequestWithoutRro{asked});
    }
    if (sender.leaf_count > 1) {
        report(path.message.request_bytes(), MultiLeafRequest{asked, sender.leaf_count});
    }
}

} // namespace rsvp_attr
