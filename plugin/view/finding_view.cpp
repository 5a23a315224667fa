#include "plugin/view/finding_view.h"

#include "dissector/report/finding_text.h"
#include "dissector/report/router_names.h"
#include "dissector/text/outage_words.h"

#include <fmt/format.h>

#include <algorithm>

namespace rsvp_attr {
namespace {

void outline_suspects(Outline& outline, const Finding& finding, const Network& network, Bytes bytes) {
    const RouterList suspects = suspects_of(finding, network);
    outline.derive(Field::router_ipv4, bytes, finding.suspect()).hide_if(suspects.size() > 1);
    for (const Address& suspect : suspects) {
        outline.derive(Field::suspect_ipv4, bytes, suspect).hide_if(suspects.size() == 1);
    }
    if (suspects.size() > 1) {
        const LspIndex lsp = finding.subject.lsp;
        const RouterNames names(network, lsp != no_lsp ? network.lsp(lsp).key->network : provider_network);
        std::vector<std::string> named;
        for (const Address& suspect : suspects) {
            named.push_back(names.text(suspect));
        }
        outline.derive(Field::next_capture, bytes, next_capture(named));
    }
}

void outline_details(Outline& outline, const FindingView& view, const Finding& finding, Bytes bytes) {
    outline.derive(Field::severity, bytes, name_of(info(finding.rule).severity));
    if (const Frame later = view.hindsight.cleared_in(finding, view.frame, view.network); later != no_frame) {
        outline.derive(Field::cleared_in, bytes, later);
    }
    if (const Frame later = view.hindsight.corrected_in(finding, view.frame); later != no_frame) {
        outline.derive(Field::corrected_in, bytes, later).label([] {
            return " (which names other routers)";
        });
    }
    outline_suspects(outline, finding, view.network, bytes);
    outline.derive(Field::advice, bytes, info(finding.rule).advice.text());
    for (const Frame cited : finding.evidence(view.frame)) {
        outline.derive(Field::evidence, bytes, cited);
    }
}

/// The analysis sets no limit on these.
bool is_one_too_many(const Outline& outline, Rule rule) {
    return info(rule).scope == Scope::tunnel && outline.findings_in_frame(rule) >= max_tunnels_drawn;
}

/// It is an expert item too, or Expert Information would seem to list them all.
void outline_left_out(Outline& outline, Rule rule, std::span<const Finding> findings) {
    const std::string text =
        fmt::format("{} more like this in the same frame are not shown: see Statistics > RSVP-TE Tunnels",
                    std::ranges::count(findings, rule, &Finding::rule));
    outline.finding(rule, {}, text).label([&] { return fmt::format(" ({})", text); });
}

} // namespace

void FindingView::outline(Outline& outline, std::span<const Finding> findings) const {
    LspIndex waited_for = no_lsp;
    for (std::size_t at = 0; at < findings.size(); ++at) {
        const Finding& finding = findings[at];
        if (is_one_too_many(outline, finding.rule)) {
            if (outline.findings_in_frame(finding.rule) == max_tunnels_drawn) {
                outline_left_out(outline, finding.rule, findings.subspan(at));
            }
            continue;
        }
        const Bytes bytes = datagram.sub(finding.offset, finding.length);
        outline.finding(finding.rule, bytes,
                        outline.wants(Detail::messages) ? finding_text(finding, network, frame) : "");
        if (!outline.wants(Detail::values)) {
            continue;
        }
        const auto branch =
            outline.label([&] { return fmt::format(" ({})", info(finding.rule).summary); }).open();
        outline_details(outline, *this, finding, bytes);
        if (const auto wait = finding.oob_wait(); wait && finding.subject.lsp != waited_for) {
            outline.derive(Field::oob_wait, bytes, wait->count());
            waited_for = finding.subject.lsp;
        }
    }
}

} // namespace rsvp_attr
