// A router must reject a Path that requires what it does not know.
#pragma once

#include "dissector/rules/definition.h"
#include "dissector/state/answer.h"

#include <algorithm>

namespace rsvp_attr {

using UnknownRequiredAccepted = Definition<Rule::unknown_required_accepted>;
template <>
struct Definition<Rule::unknown_required_accepted> {
    static constexpr RuleInfo info{
        .id = "unknown_required_accepted",
        .severity = Severity::note,
        .scope = Scope::answer,
        .reference = "RFC 5420 sections 5 and 5.2",
        .summary = "A router accepted a required attribute that IANA does not list",
        .meaning = R"(
            Since it was first seen, the Path on a link has had an unassigned bit or an unregistered TLV in
            class 67. A Resv answers it, and no error has been seen for the leaf. A router that does not know
            the attribute must reject the Path, so the ingress may rely on something that no router does.)",
        .router = "The router that sent the Resv.",
        .advice = "Whether it knows the attribute. If not, that it reads class 67 and sends error 29 or 30.",
        .lookalikes = R"(
            A private extension, or an RFC newer than this plugin's copy of the IANA registries. A Resv that
            stands from before the attribute was added, if the capture missed the change and the PathErr.)",
    };

    std::uint32_t is_bit;
    std::uint32_t value; ///< The bit's number, or the TLV's type.
    Frame path_in;

    [[nodiscard]] Evidence evidence() const { return {path_in}; }
    [[nodiscard]] std::string sentence(const Names& names) const {
        return fmt::format("{} accepted {}, whose Path in frame {} requires the {} {}", names.router,
                           names.lsp, path_in, is_bit != 0 ? "unassigned bit" : "unregistered TLV", value);
    }
};

inline bool is_required_and_unlisted(const Attribute& attribute) {
    using Kind = Attribute::Kind;
    return attribute.object_class == class_required_attributes &&
           (attribute.kind == Kind::bit
                ? attribute.value >= flag_registry.size()
                : attribute.kind == Kind::tlv && find_named(tlv_registry, attribute.tlv_type) == nullptr);
}

inline void check_required(const Answer& answer, const Reporter& report) {
    const PathState& path = answer.link->path;
    // A rejected change leaves the old Resv standing, so only the first attributes on a link count.
    if (!path.attributes_proof.original || !path.live(answer.resv.time) ||
        answer.leaf.status.last_error_in != no_frame) {
        return;
    }
    const std::vector<Attribute>& all = report.network().attributes()[path.content.attributes].all;
    if (const auto unlisted = std::ranges::find_if(all, is_required_and_unlisted); unlisted != all.end()) {
        const bool bit = unlisted->kind == Attribute::Kind::bit;
        report(answer.descriptor.sender_object,
               UnknownRequiredAccepted{bit ? 1U : 0U, bit ? unlisted->value : unlisted->tlv_type,
                                       path.attributes_proof.since_in});
    }
}

} // namespace rsvp_attr
