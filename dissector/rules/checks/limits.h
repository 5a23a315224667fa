// The limits of the analysis itself.
#pragma once

#include "dissector/rules/definition.h"

namespace rsvp_attr {

using StateLimit = Definition<Rule::state_limit>;
template <>
struct Definition<Rule::state_limit> {
    static constexpr RuleInfo info{
        .id = "state_limit",
        .severity = Severity::warning,
        .scope = Scope::network,
        .reference = "",
        .summary = "A limit of the analysis was reached",
        .meaning = R"(
            The capture passed the limit that the finding names; it is reported once for each limit. The
            rules for one message go on, but not everything was judged.)",
        .router = "None: look at the capture.",
        .advice = "Raise the limit if it is a preference, or split the capture by tunnel.",
        .lookalikes = "Scale tests, and damaged packets whose random bytes look like new LSPs.",
    };

    LimitReached reached;

    [[nodiscard]] std::string sentence(const Names& /*names*/) const {
        return fmt::format("Reached the limit of {} {}", reached.value, consequence());
    }

    [[nodiscard]] const char* consequence() const {
        switch (reached.limit) {
        case Limit::lsps:
            return "LSPs; further ones are not followed";
        case Limit::leaves:
            return "P2MP leaves; further ones are not followed";
        case Limit::links:
            return "links for one leaf; further ones are not followed";
        case Limit::egresses:
            return "egresses; further ones are not remembered";
        case Limit::errors:
            return "different RSVP errors; further ones are not remembered";
        case Limit::message_ids:
            return "MESSAGE_IDs; a Srefresh of further ones is not followed";
        case Limit::bgp_sessions:
            return "BGP connections; further ones are not followed";
        case Limit::bgp_routes:
            return "BGP routes that name a tunnel; further ones are not followed";
        case Limit::bgp_bytes:
            return "bytes of BGP that wait for another segment; further ones are skipped";
        case Limit::grants:
            return "granted labels; traffic under further ones is not followed";
        case Limit::pings:
            return "LSP pings that wait for a reply; the oldest are forgotten";
        case Limit::egress_addresses:
            return "addresses that P2MP leaves have recorded; a ping reply from a further one is no leaf's";
        case Limit::pseudowires:
            return "pseudowires with signalling in them; further ones are not read";
        case Limit::attributes:
            return "different attributes; further ones are not compared between links";
        case Limit::neighbours:
            return "neighbours; no silence is noticed on the links of further ones";
        case Limit::router_addresses:
            return "addresses of routers; further ones count as a router each";
        case Limit::suspects:
            return "different lists of suspects; further findings name only their router";
        case Limit::outages:
            return "outages; further ones are counted but not listed";
        case Limit::outages_of_tunnel:
            return "outages of one tunnel; further ones are counted but not listed";
        case Limit::findings:
            return "findings in one frame; further ones are dropped";
        case Limit::bundles:
            return "nested Bundles; deeper ones are not read";
        }
        return "";
    }
};

} // namespace rsvp_attr
