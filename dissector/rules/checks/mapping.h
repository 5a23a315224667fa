// BGP carries the out-of-band mapping, as a PMSI Tunnel attribute that names a P2MP session.
#pragma once

#include "dissector/rules/definition.h"

#include <algorithm>

namespace rsvp_attr {

/// The time that RFC 6511 section 2.4 recommends an egress to wait.
inline constexpr Time mapping_wait = std::chrono::seconds(60);

using MappingMissing = Definition<Rule::mapping_missing>;
template <>
struct Definition<Rule::mapping_missing> {
    static constexpr RuleInfo info{
        .id = "mapping_missing",
        .severity = Severity::warning,
        .scope = Scope::mapping,
        .reference = "RFC 6511 sections 2.2 and 2.4",
        .summary = "No BGP route has told the leaf what its LSP is for",
        .meaning = R"(
            OOB was requested of a P2MP leaf, and its BGP sessions have been
            [complete](method.md#the-mapping), both for 60 s. No route to it has named the LSP, so it
            forwards none of the traffic.)",
        .router = "The BGP speaker that the finding names, then the ingress.",
        .advice = R"(
            That the ingress advertises the service with this tunnel, and that no export policy or
            route-target filter holds the route back.)",
        .lookalikes = R"(
            A second session on a link that was not captured; a mapping that is configured by hand.)",
    };

    Frame open_in;

    [[nodiscard]] Evidence evidence() const { return {open_in}; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format(
            "{} has sent leaf {} no valid route that names {} since their BGP session opened in "
            "frame {}, though OOB was requested",
            names.router, names.other_router, names.lsp, open_in);
    }
};

using MappingWithdrawn = Definition<Rule::mapping_withdrawn>;
template <>
struct Definition<Rule::mapping_withdrawn> {
    static constexpr RuleInfo info{
        .id = "mapping_withdrawn",
        .severity = Severity::warning,
        .scope = Scope::mapping,
        .reference = "RFC 6511 section 2.4",
        .summary = "The mapping was withdrawn while the LSP stands",
        .meaning = R"(
            The last route to the leaf that named the LSP was withdrawn or replaced at least 60 s ago, and
            the LSP is still signalled. The leaf's BGP sessions have been [complete](method.md#the-mapping)
            for as long.)",
        .router = "The BGP speaker that the finding names, then the ingress.",
        .advice = "Why the route went, and whether the service has moved to another tunnel.",
        .lookalikes = "A tunnel that is kept for later use; a second session that was not captured.",
    };

    Frame withdrawn_in;

    [[nodiscard]] Evidence evidence() const { return {withdrawn_in}; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format(
            "{} withdrew the mapping of {} from leaf {} in frame {}, yet the LSP is still signalled",
            names.router, names.lsp, names.other_router, withdrawn_in);
    }
};

using MappedNullLabel = Definition<Rule::mapped_null_label>;
template <>
struct Definition<Rule::mapped_null_label> {
    static constexpr RuleInfo info{
        .id = "mapped_null_label",
        .severity = Severity::warning,
        .scope = Scope::mapping,
        .reference = "RFC 6513 section 12.1.3, RFC 7117 section 5, RFC 7432 section 8.3.1.2",
        .summary = "A mapped LSP ends in a NULL label",
        .meaning = R"(
            BGP bound a service to the P2MP LSP over 5 s ago, yet the leaf's label is 0, 2 or 3, so it
            cannot tell which service a packet is for. This needs no RFC 6511 flag.)",
        .router = the_egress,
        .advice = R"(
            That it turns off PHP for this LSP: some routers need a setting or a tunnel interface for that.)",
        .lookalikes = "A leaf that does not import the route.",
        .explained_by = set_of_rules(Rule::flag_modified, Rule::null_label),
    };

    MplsLabel label;
    Frame mapping_in;

    [[nodiscard]] Evidence evidence() const { return {mapping_in}; }
    static FlagWord about() { return flag_non_php; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format("Egress {} gives {} for {}, which BGP mapped to a service in frame {}",
                           names.router, label_text(label, true), names.lsp, mapping_in);
    }
};

using TimeoutDespiteMapping = Definition<Rule::timeout_despite_mapping>;
template <>
struct Definition<Rule::timeout_despite_mapping> {
    static constexpr RuleInfo info{
        .id = "timeout_despite_mapping",
        .severity = Severity::note,
        .scope = Scope::mapping,
        .reference = "RFC 6511 section 2.4",
        .summary = "OOB time-out although the mapping was sent",
        .meaning = R"(
            The leaf reports error 25/12 over 5 s after a route that names the LSP was sent to it.)",
        .router = the_egress,
        .advice = "Its route targets and import policy.",
        .lookalikes = "A service that is not configured on that leaf.",
    };

    Frame mapping_in;

    [[nodiscard]] Evidence evidence() const { return {mapping_in}; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format("{} reports no mapping for {}, though BGP sent it one in frame {}", names.router,
                           names.lsp, mapping_in);
    }
};

using MappingReversed = Definition<Rule::mapping_reversed>;
template <>
struct Definition<Rule::mapping_reversed> {
    static constexpr RuleInfo info{
        .id = "mapping_reversed",
        .severity = Severity::note,
        .scope = Scope::mapping,
        .reference = "RFC 6514 section 5",
        .summary = "The tunnel identifier has its fields in reverse",
        .meaning = R"(
            The route matches the LSP only with the Extended Tunnel ID first and the P2MP ID last, as RFC
            6514's prose lists them. It still counts as the mapping.)",
        .router = the_ingress,
        .forwarded = true,
        .advice = "That the leaf reads the identifier in the same order.",
        .lookalikes = "The RFC can be read either way.",
    };

    Frame mapping_in;

    [[nodiscard]] Evidence evidence() const { return {mapping_in}; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format("{} names {} in frame {} with the fields in the reverse of the SESSION's order",
                           names.router, names.lsp, mapping_in);
    }
};

using MalformedPmsi = Definition<Rule::malformed_pmsi>;
template <>
struct Definition<Rule::malformed_pmsi> {
    static constexpr RuleInfo info{
        .id = "malformed_pmsi",
        .severity = Severity::warning,
        .scope = Scope::mapping,
        .reference = "RFC 6514 section 5",
        .summary = "A P2MP tunnel identifier has an impossible size",
        .meaning = R"(
            A PMSI Tunnel attribute of type 1 has an identifier of neither 12 nor 24 bytes. The route names
            no LSP, and its session no longer counts as complete.)",
        .router = "The router that first advertised the route: a reflector passes the attribute on.",
        .advice = "How it encodes the RSVP-TE P2MP SESSION.",
        .lookalikes = R"(
            RFC 6513 section 6.4.1 allows a SENDER_TEMPLATE too, but no RFC gives that a layout.)",
    };

    std::uint32_t size;

    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format("{} sent an RSVP-TE P2MP tunnel identifier of {} bytes, not 12 or 24",
                           names.router, size);
    }
};

using TreatedAsWithdrawn = Definition<Rule::treated_as_withdrawn>;
template <>
struct Definition<Rule::treated_as_withdrawn> {
    static constexpr RuleInfo info{
        .id = "treated_as_withdrawn",
        .severity = Severity::note,
        .scope = Scope::mapping,
        .reference = "RFC 7606 sections 3, 4 and 7",
        .summary = "A route that names a P2MP tunnel has a faulty attribute",
        .meaning = R"(
            The UPDATE lacks ORIGIN or AS_PATH, or an attribute has the wrong flags, length or value. Its
            receiver must treat the route as withdrawn, so it is no mapping, and it removes the one that it
            replaces.)",
        .router = "The BGP speaker that the finding names, or the one that first advertised the route.",
        .advice = "The attribute whose type the finding gives, and the receiver's log of malformed UPDATEs.",
        .lookalikes =
            "A receiver that is more lenient than the RFC, or an older one that resets the session.",
    };

    std::uint32_t attribute;
    std::uint32_t tunnel_id;

    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format(
            "{} sent a route for P2MP tunnel {} whose path attribute {} is malformed or missing, "
            "so it counts as withdrawn",
            names.router, tunnel_id, attribute);
    }
};

inline bool long_complete(const MappingStatus& mapping, Time now) {
    return mapping.complete_since && now - *mapping.complete_since >= mapping_wait;
}

inline bool long_sent(const MappingStatus& mapping, Time now) {
    return mapping.state == Mapping::sent && now - mapping.since > reaction_time;
}

/// Returns whether it fired.
inline bool check_mapping_missing(const Arrival& arrival, const Leaf& leaf, const MappingStatus& mapping,
                                  const Reporter& report) {
    const auto has_waited = [&](const Link& link) {
        return link.path.live(arrival.time) && (leaf.asked_on(link, arrival.time) & flag_oob) != 0 &&
               arrival.time - link.path.proof.since >= mapping_wait;
    };
    const bool missing = !mapping.ever_named && long_complete(mapping, arrival.time) &&
                         std::ranges::any_of(leaf.links, has_waited);
    if (missing) {
        report(arrival.message.bytes.sub(0, 8), MappingMissing{mapping.open_in}, mapping.speaker,
               leaf.address);
    }
    return missing;
}

inline void check_mapping_in_use(const Arrival& arrival, const Leaf& leaf, const Address& ingress,
                                 const MappingStatus& mapping, const Reporter& report) {
    const Bytes header = arrival.message.bytes.sub(0, 8);
    const LeafStatus& status = leaf.status;
    if (mapping.state == Mapping::withdrawn && long_complete(mapping, arrival.time) &&
        arrival.time - mapping.since >= mapping_wait) {
        report(header, MappingWithdrawn{mapping.frame}, mapping.speaker, leaf.address);
    }
    if (long_sent(mapping, arrival.time) && status.label.null && status.state == State::up &&
        status.non_php != Verdict::violated) {
        report(header, MappedNullLabel{status.label.value, mapping.frame}, leaf.address);
    }
    if (mapping.state == Mapping::sent && mapping.reversed) {
        report(header, MappingReversed{mapping.frame}, ingress);
    }
}

inline void check_timeout_despite_mapping(const Arrival& arrival, const Leaf& leaf,
                                          const MappingStatus& mapping, const Reporter& report) {
    if (arrival.message.error.oob_timeout() && long_sent(mapping, arrival.time)) {
        report(arrival.message.error.object, TimeoutDespiteMapping{mapping.frame}, leaf.address);
    }
}

} // namespace rsvp_attr
