// A PathErr that refuses what its sender had no reason to refuse.
#pragma once

#include "dissector/rules/definition.h"

#include <algorithm>

namespace rsvp_attr {

using RejectionUnfounded = Definition<Rule::rejection_unfounded>;
template <>
struct Definition<Rule::rejection_unfounded> {
    static constexpr RuleInfo info{
        .id = "rejection_unfounded",
        .severity = Severity::warning,
        .scope = Scope::network,
        .reference = "RFC 5420 sections 4.2 and 5.2",
        .summary = "A router rejected an attribute that was not required",
        .meaning = R"(
            Error 29 or 30 names a TLV or bit that the Path into the error node holds neither in class 67 nor
            in required Hop Attributes. Or error 13 names class 197, which a router that does not know it
            must forward.)",
        .router = error_node,
        .advice = "That it passes on what it does not know in class 197, and that its error names the right "
                  "TLV or bit.",
        .lookalikes = "A later Path that the capture missed.",
    };

    std::uint16_t code;
    std::uint16_t value;
    Frame path_in;

    [[nodiscard]] Evidence evidence() const { return {path_in}; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format("{} rejected {} for {}, which {}", names.router, names.lsp,
                           error_value_text(static_cast<std::uint8_t>(code), value),
                           path_in != no_frame ? fmt::format("its Path in frame {} did not require", path_in)
                                               : "it must forward unread");
    }
};

using L3pidRefused = Definition<Rule::l3pid_refused>;
template <>
struct Definition<Rule::l3pid_refused> {
    static constexpr RuleInfo info{
        .id = "l3pid_refused",
        .severity = Severity::warning,
        .scope = Scope::mapping,
        .reference = "RFC 6511 section 2.2",
        .summary = "Egress refused the L3PID of an LSP that has its mapping",
        .meaning = R"(
            An egress that knows the OOB flag sends error 24/10 for an LSP that asked for OOB, over 5 s after
            BGP sent it the mapping. The mapping says what the LSP carries, and overrides the L3PID.)",
        .router = the_egress,
        .advice = "That it imported the route, and that it ignores the LABEL_REQUEST's L3PID once it has a "
                  "mapping.",
        .lookalikes = "A route that its policy did not accept.",
    };

    Frame mapping_in;

    [[nodiscard]] Evidence evidence() const { return {mapping_in}; }
    static FlagWord about() { return flag_oob; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format("Egress {} refused the L3PID of {} (24/10), though frame {} sent it the mapping",
                           names.router, names.lsp, mapping_in);
    }
};

/// `leaf` is null when the PathErr names none.
inline void check_unfounded(const Network& network, const Arrival& path_err, const Leaf* leaf,
                            const Reporter& report) {
    const ErrorSpec& error = path_err.message.error;
    const Address node(error.node);
    if (error.code() == error_unknown_class && error.value() >> 8 == class_attributes) {
        return report(error.object, RejectionUnfounded{error.code(), error.value(), no_frame}, node);
    }
    if (leaf == nullptr || (error.code() != error_unknown_tlv && error.code() != error_unknown_bit)) {
        return;
    }
    const auto names_it = [&](AttributesIndex index) {
        const AttributeSet& set = network.attributes()[index];
        return index == AttributesIndex::unknown || set.required.size() >= AttributeSet::most_bits ||
               (error.code() == error_unknown_tlv ? set.requires_tlv(error.value())
                                                  : std::ranges::binary_search(set.required, error.value()));
    };
    Frame path_in = no_frame;
    for (const Link& link : leaf->links) {
        const PathContent& path = link.path.content;
        const bool into_node = network.routers().same(path_err.scoped(node), link.far_end()) ||
                               (path.last_hop && node == leaf->address) ||
                               (path_err.source == node && path_err.destination == link.id.hop);
        if (!into_node || !link.path.live(path_err.time)) {
            continue;
        }
        // The error may be for the Path before a change.
        const ProofState& stood = link.path.attributes_proof;
        if (names_it(path.attributes) || names_it(path.required_of_hops) ||
            (!stood.original && path_err.time - stood.since < reaction_time)) {
            return;
        }
        path_in = link.path.message_in;
    }
    if (path_in != no_frame) {
        report(error.object, RejectionUnfounded{error.code(), error.value(), path_in}, node);
    }
}

inline void check_l3pid(const Network& network, const Arrival& path_err, const Leaf& leaf,
                        const MappingStatus& mapping, const Reporter& report) {
    const ErrorSpec& error = path_err.message.error;
    const ScopedAddress node = path_err.scoped(Address(error.node));
    if (!error.is(error_routing, routing_unsupported_l3pid) || mapping.state != Mapping::sent ||
        path_err.time - mapping.since <= reaction_time || !network.routers().same(node, leaf.address)) {
        return;
    }
    const auto knows = [&](const Address& address) {
        return network.egresses().known(leaf.address, path_err.scoped(address)).oob != no_frame;
    };
    const bool asked =
        std::ranges::any_of(leaf.links, [](const Link& link) { return (link.asked() & flag_oob) != 0; });
    if (asked && (leaf.status.oob == Verdict::acknowledged ||
                  std::ranges::any_of(network.routers().addresses_of(node), knows))) {
        report(error.object, L3pidRefused{mapping.frame}, node.address);
    }
}

} // namespace rsvp_attr
