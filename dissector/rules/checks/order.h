// The order that RFC 5420 recommends. Every router must accept any other.
#pragma once

#include "dissector/rules/definition.h"

#include <algorithm>

namespace rsvp_attr {

using UnusualOrder = Definition<Rule::unusual_order>;
template <>
struct Definition<Rule::unusual_order> {
    static constexpr RuleInfo info{
        .id = "unusual_order",
        .severity = Severity::note,
        .scope = Scope::message,
        .reference = "RFC 5420 sections 7.3.1 and 9",
        .summary = "Attributes are not in the recommended order",
        .meaning = R"(
            In a Path, class 67 and then class 197 should come straight after SESSION_ATTRIBUTE, or else after
            LABEL_REQUEST. In a Resv, class 197 should come straight after LABEL. In a recorded route, a hop's
            subobject 5 should come before its label.)",
        .router = "The router that sent the message; for a recorded route, the hop that the finding names.",
        .advice = "Nothing, unless a neighbour seems not to see the attribute.",
        .lookalikes = "It is lawful: a router must accept any order.",
    };

    enum class What : std::uint32_t { required_second, away_in_path, away_in_resv, label_first } what;

    [[nodiscard]] std::string sentence(const Names& names) const {
        constexpr std::array texts{
            "LSP_ATTRIBUTES ahead of LSP_REQUIRED_ATTRIBUTES",
            "an attribute object that does not follow SESSION_ATTRIBUTE or LABEL_REQUEST",
            "LSP_ATTRIBUTES that does not follow LABEL", "its label ahead of its subobject 5"};
        return names.sent(texts.at(number(what)));
    }
};

inline void check_object_order(const Arrival& arrival, Findings& findings) {
    using enum UnusualOrder::What;
    const Message& message = arrival.message;
    const std::uint8_t in_path =
        message.has_session_attribute ? class_session_attribute : class_label_request;
    bool optional_seen = false;
    for (const AttributeObject& object : message.attributes) {
        // Behind a P2MP leaf, its place is RFC 6510's.
        if (object.duplicate || object.leaf != none || (message.type == msg_resv && object.required())) {
            continue;
        }
        const Reporter report(findings, arrival, arrival.subject(object.descriptor));
        if (message.type == msg_path && object.required() && optional_seen) {
            return report(object.object, UnusualOrder{required_second});
        }
        if (object.behind_class != (message.type == msg_path ? in_path : std::uint8_t{class_label})) {
            return report(object.object,
                          UnusualOrder{message.type == msg_path ? away_in_path : away_in_resv});
        }
        optional_seen = optional_seen || !object.required();
    }
}

inline void check_hop_order(const Arrival& arrival, const Route& route, Findings& findings) {
    const std::span<const Hop> hops = arrival.message.hops_of(route);
    const auto hop = std::ranges::find_if(hops, [](const Hop& each) {
        return !each.attributes.empty() && each.label.present() &&
               each.label.bytes.offset() < each.attributes.offset() && !each.hides_router && !each.hidden();
    });
    if (hop != hops.end()) {
        Reporter(findings, arrival, arrival.subject(route.descriptor, route.leaf))(
            hop->attributes, UnusualOrder{UnusualOrder::What::label_first}, hop->address());
    }
}

} // namespace rsvp_attr
