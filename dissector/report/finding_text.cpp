#include "dissector/report/finding_text.h"

#include "dissector/text/words.h"

#include <fmt/format.h>

namespace rsvp_attr {
namespace {

std::string lsp_text(const Finding& finding, const Network& network, std::uint32_t frame) {
    const Subject subject = finding.subject;
    if (subject.lsp == none) {
        return "an unidentified LSP";
    }
    const Lsp& lsp = network.lsp(subject.lsp);
    const std::string name = tunnel_name(network, subject.lsp, finding.name, frame, name_in_sentence);
    if (!name.empty()) {
        return fmt::format("\"{}\"", name);
    }
    return fmt::format("tunnel {} LSP {} from {}", lsp.key->session.tunnel_id, lsp.key->lsp_id,
                       lsp.key->sender.text());
}

const char* cause_text(Cause cause) {
    switch (cause) {
    case Cause::no_tlv:
        return "an attribute object with no TLV";
    case Cause::tlvs_do_not_fit:
        return "TLVs that fit neither length convention";
    case Cause::ragged_flags:
        return "attribute flags that are not whole 32-bit words";
    case Cause::no_path:
        return "no Path was seen";
    case Cause::settling:
        return "the request changed lately";
    case Cause::stitching:
        return "stitching was agreed too";
    case Cause::joined_hop:
        return "the echo may be the previous router's";
    case Cause::stale_upstream:
        return "the upstream Path is stale";
    case Cause::detour:
        return "this Path is a detour";
    case Cause::order_unknown:
        return "the order of the links is unknown";
    case Cause::downstream_came_first:
        return "the downstream Path came first; clocks may be skewed";
    case Cause::no_route:
        return "no recorded route";
    case Cause::path_key:
        return "a Path Key in place of the egress";
    default:
        return "";
    }
}

std::string sentence(const Finding& finding, const std::string& lsp, const std::string& leaf) {
    const std::string router = finding.router.text();
    const std::uint32_t value = finding.value;
    const std::int64_t detail = finding.detail;
    const char* flags = request_text(value);
    const char* cause = cause_text(finding.cause);

    const std::string asked =
        finding.cited != 0 ? fmt::format(" (requested in frame {})", finding.cited) : "";
    const auto sent = [&](const std::string& what) {
        return fmt::format("{} sent {} for {}", router, what, lsp);
    };

    switch (finding.rule) {
    case Rule::oob_timeout:
        return fmt::format("{} received no OOB mapping for {}", router, lsp) +
               (finding.cited != 0
                    ? fmt::format(" within {:.3f} s{}", static_cast<double>(detail) / 1e9, asked)
                    : "");
    case Rule::attributes_rejected:
        return fmt::format("{} rejected {} with error {}: it does not know {}", router, lsp, detail,
                           error_value_text(static_cast<std::uint8_t>(detail), value));
    case Rule::flag_modified:
        return fmt::format(
            "The request of {}{} changed between {}, which sent {} in frame {}, and {}, which sent {}", lsp,
            leaf, finding.other_router.text(), request_text(static_cast<FlagWord>(detail)), finding.cited,
            router, flags);
    case Rule::flag_mismatch:
        return fmt::format(
            "For {}{}, {} sent {} but {} sent {} in frame {}; no proof of a change in transit, as {}", lsp,
            leaf, router, flags, finding.other_router.text(), request_text(static_cast<FlagWord>(detail)),
            finding.cited, cause);
    case Rule::oob_timeout_unrequested:
        return fmt::format("{} reported an OOB time-out for {}, but no Path seen asked for OOB", router, lsp);
    case Rule::tear_after_unmet_request:
        return sent("a PathTear") +
               fmt::format("{} after its request for {} went unmet in frame {}", leaf, flags, finding.cited);
    default:
        break;
    }
    return {};
}

} // namespace

std::string tunnel_name(const Network& network, std::uint32_t lsp, NameIndex name, std::uint32_t frame,
                        std::size_t max_size) {
    return network.lsp(lsp).name_frame <= frame ? printable(network.name(lsp, name), max_size) : "";
}

std::string with_reference(const std::string& text, const RuleInfo& rule) {
    return *rule.reference == '\0' ? text : fmt::format("{} [{}]", text, rule.reference);
}

std::string finding_text(const Finding& finding, const Network& network, std::uint32_t frame) {
    const Subject subject = finding.subject;
    const bool one_of_many = subject.leaf != none && network.lsp(subject.lsp).key->p2mp;
    const Names names{finding.router.text(), finding.other_router.text(), lsp_text(finding, network, frame),
                      one_of_many ? " to " + network.leaf(subject.leaf).address.text() : ""};
    std::string text = finding.sentence(names);
    text = text.empty() ? sentence(finding, names.lsp, names.to_leaf) : text;
    return with_reference(text, info(finding.rule));
}

} // namespace rsvp_attr
