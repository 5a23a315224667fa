// Transit routers forward what they do not act on, in both directions.
#pragma once

#include "dissector/rules/definition.h"
#include "dissector/state/disputes.h"
#include "dissector/state/transit.h"

namespace rsvp_attr {

using AttributeModified = Definition<Rule::attribute_modified>;
template <>
struct Definition<Rule::attribute_modified> {
    static constexpr RuleInfo info{
        .id = "attribute_modified",
        .severity = Severity::warning,
        .scope = Scope::network,
        .reference = "RFC 5420 sections 4.2, 5 and 9",
        .summary = "A transit router dropped or changed an attribute",
        .meaning = R"(
            Between two links, a Path lost or changed a TLV, a bit other than 7 and 8, its class 67 object or
            a later instance of either object; or a Resv lost or changed a later instance. The capture
            [proves](method.md#proof) that the first message stood at the time.)",
        .router = "Each router between the two links.",
        .advice =
            "That it forwards both attribute objects whole, even the parts that it does not understand.",
        .lookalikes = R"(
            A change that the attribute's own RFC allows. Those of bit 14 and of RTM_SET are known and give no
            finding, and neither does another order or an added TLV.)",
    };

    Attribute attribute;
    AttributeChange::How how;
    std::uint8_t in_resv;
    std::uint16_t unused;
    Proof proof;

    [[nodiscard]] Evidence evidence() const { return frames_of(proof); }
    [[nodiscard]] std::string sentence(const Names& names) const {
        const char* object = name_of(attribute_class_names, attribute.object_class, "");
        const std::array what{std::string(object),
                              fmt::format("TLV {} of {}", tlv_text(attribute.tlv_type), object),
                              fmt::format("bit {} of {}", bit_text(attribute.value), object),
                              fmt::format("a later {}", object)};
        const bool bit = attribute.kind == Attribute::Kind::bit;
        const std::array verbs{bit ? "cleared" : "dropped", "changed", "set"};
        return fmt::format("{} {} {} in the {} of {}{} (as sent in frame {})",
                           either_of(names.suspects, most_named), verbs.at(number(how)),
                           what.at(number(attribute.kind)), in_resv != 0 ? "Resv" : "Path", names.lsp,
                           names.to_leaf, proof.since);
    }
};

using AnswerModified = Definition<Rule::answer_modified>;
template <>
struct Definition<Rule::answer_modified> {
    static constexpr RuleInfo info{
        .id = "answer_modified",
        .severity = Severity::warning,
        .scope = Scope::network,
        .reference = "RFC 5420 section 7.3.1, RFC 6511 section 3",
        .summary = "A transit router changed what another router recorded",
        .meaning = R"(
            A hop that is in the Resv's recorded route on two links has another subobject 5 or another label
            on the upstream one, and the capture [proves](method.md#proof) that the downstream Resv stood at
            the time. The ingress is told something that the hop did not say.)",
        .router = "Each router between the two links.",
        .advice = "That it copies the recorded route as it came, and whether a policy there edits it.",
        .lookalikes = R"(
            Dropping hops, or the whole route, is lawful and gives no finding. A border router's policy may
            also edit a route (RFC 7570 section 3.2.1), which is why this is only a warning.)",
    };

    std::uint32_t of_label;
    Proof proof;

    [[nodiscard]] Evidence evidence() const { return frames_of(proof); }
    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format("{} changed the {} that {} recorded for {}{} (as sent in frame {})",
                           either_of(names.suspects, most_named), of_label != 0 ? "label" : "attributes",
                           names.other_router, names.lsp, names.to_leaf, proof.since);
    }
};

/// For a contradiction between two links that has been proved.
inline void report_modified(const Network& network, const Leaf& leaf, const Contradiction& found,
                            const Proof& proof, Bytes bytes, const Reporter& report) {
    using enum Contradiction::About;
    const Link& first = leaf.links.at(found.against);
    const Link& second = leaf.links.at(found.by);
    const bool in_resv = found.about != path_attributes;
    const RouterList suspects = in_resv ? network.route_map(leaf).between(second, first)
                                        : network.route_map(leaf).between(first, second);
    const Address& sender = in_resv ? suspects.front() : suspects.back();
    if (found.about == path_attributes || found.about == resv_attributes) {
        report(bytes,
               AttributeModified{found.change.attribute, found.change.how, static_cast<std::uint8_t>(in_resv),
                                 0, proof},
               sender, in_resv ? first.far_end() : first.id.hop, suspects);
    } else {
        report(bytes, AnswerModified{found.about == recorded_label ? 1U : 0U, proof}, sender, found.router,
               suspects);
    }
}

/// A difference that is not proved draws nothing: it is most often a change on its way.
inline void check_modified(const Network& network, const Leaf& leaf, const Contradiction& found,
                           const Arrival& arrival, Bytes bytes, const Reporter& report) {
    if (const Proof proof = proof_of(found, leaf.links.at(found.against), arrival)) {
        report_modified(network, leaf, found, proof, bytes, report);
    }
}

} // namespace rsvp_attr
