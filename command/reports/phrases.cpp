#include "command/reports/phrases.h"

#include "command/glib_ptr.h"
#include "command/hosts.h"
#include "command/reports/tunnel_phrases.h"
#include "dissector/text/outage_words.h"
#include "dissector/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <ctime>

namespace rsvp_attr {
namespace {

/// Such as "; --expect oob is not met: 2 failed, 1 timed out".
std::string reasons(std::span<const Unmet> all) {
    std::map<Expectation, std::map<std::string, std::size_t>> counts;
    for (const Unmet& unmet : all) {
        ++counts[unmet.expected][unmet.brief];
    }
    std::string text;
    for (const auto& [expected, briefs] : counts) {
        text += fmt::format("; --expect {} is not met:", name_of(expected));
        for (const auto& [brief, count] : briefs) {
            text += fmt::format("{} {} {}", text.ends_with(':') ? "" : ",", count, brief);
        }
    }
    return text;
}

std::string named_lsp(const Judgement& judgement, const LspRecord& lsp, const std::string& name) {
    return fmt::format("LSP {}{} (tunnel {}, LSP ID {}, from {}{})", lsp.index,
                       name.empty() ? "" : " \"" + name + '"', lsp.tunnel_id, lsp.lsp_id,
                       judgement.router_text(lsp.network, lsp.sender), network_suffix(lsp.network));
}

} // namespace

std::string counted(std::uint64_t count, const char* noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string iso_time(std::int64_t nanoseconds) {
    const auto seconds = std::chrono::floor<std::chrono::seconds>(Time(nanoseconds));
    const std::time_t whole = seconds.count();
    std::tm parts{};
    if (nanoseconds == 0 || gmtime_r(&whole, &parts) == nullptr) {
        return {};
    }
    return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}.{:06}Z", parts.tm_year + 1900, parts.tm_mon + 1,
                       parts.tm_mday, parts.tm_hour, parts.tm_min, parts.tm_sec,
                       (Time(nanoseconds) - seconds).count() / 1000);
}

const char* result_word(Result result) {
    return std::array{"PASS", "FAIL", "NOT JUDGED"}[static_cast<std::size_t>(result)];
}

std::string totals_text(const Judgement& judgement) {
    const Digest& digest = judgement.digest();
    if (!digest.complete) {
        return {};
    }
    const auto of = [&](Severity severity) {
        const auto count = std::ranges::count_if(digest.findings, [&](const Digest::Finding& each) {
            return each.counts() && info(each.rule).severity == severity;
        });
        return counted(static_cast<std::uint64_t>(count), name_of(severity));
    };
    const std::string tunnels = tunnel_counts({&judgement, 1});
    return fmt::format("{}{}, {}, {}{} in {} of {}{}", tunnels.empty() ? "" : tunnels + "; ",
                       of(Severity::error), of(Severity::warning), of(Severity::note),
                       judgement.ignored() != 0 ? fmt::format(" ({} ignored)", judgement.ignored()) : "",
                       counted(digest.totals.messages, "message"), counted(digest.lsps.size(), "LSP"),
                       reasons(judgement.unmet()));
}

std::string unseen_text(const Digest& digest) {
    const std::uint64_t unseen = digest.totals.unseen_messages;
    return unseen == 0 ? ""
                       : "Not seen: " + counted(unseen, "message") +
                             " that Srefresh repeats, as the capture began too late or missed them";
}

std::string cleared_text(const Summary& summary) {
    std::size_t count = 0;
    for (const Fault& fault : summary.cleared) {
        count += fault.findings.size();
    }
    return count == 0 ? ""
                      : "Cleared: " + counted(count, "finding") + " that the capture later showed to be over";
}

std::string ending_text(const Digest::Finding& finding) {
    return finding.cleared_in == no_frame
               ? ""
               : fmt::format("{} in frame {}", finding.counts() ? "Packets got through again" : "Cleared",
                             finding.cleared_in);
}

std::string lsp_title(const Judgement& judgement, const LspRecord& lsp) {
    return named_lsp(judgement, lsp, lsp.name);
}

std::string subject_title(const Judgement& judgement, Subject subject) {
    const Digest& digest = judgement.digest();
    const LspRecord* lsp = digest.lsp(subject.lsp);
    if (const LeafRecord* leaf = digest.leaf(subject)) {
        return named_lsp(judgement, *lsp, leaf->name) + " to " +
               judgement.router_text(lsp->network, leaf->address);
    }
    return lsp != nullptr ? lsp_title(judgement, *lsp) : "";
}

std::string charges(const Suspect& router) {
    return (router.errors != 0 ? counted(router.errors, "error") : "") +
           (router.errors != 0 && router.warnings != 0 ? " and " : "") +
           (router.warnings != 0 ? counted(router.warnings, "warning") : "") +
           (router.lsps != 0 ? " on " + counted(router.lsps, "LSP") : "");
}

std::string finding_sentence(const FindingRecord& finding, const Options& options) {
    const RouterNames names = names_in(options.hosts, finding.network);
    std::vector<std::string> suspects;
    std::ranges::transform(finding.suspects, std::back_inserter(suspects),
                           [&](const std::string& each) { return names.text(Address::from_text(each)); });
    const std::string who = suspects.size() > 1 ? who_it_is(suspects) : "";
    return finding.message + (finding.message.find(who) == std::string::npos ? ". " + who : "");
}

std::string finding_sentence(const Judgement& judgement, const FindingRecord& finding) {
    const OutageRecord* outage = outage_of(judgement.digest(), finding);
    return outage != nullptr
               ? outage_sentence(judgement, *tunnel_of(judgement.digest(), finding.subject), *outage)
               : finding_sentence(finding, judgement.options());
}

std::string about_router(const Suspect& router) {
    constexpr std::size_t most_addresses = 8;
    if (router.suspects.size() > 1) {
        return "The capture cannot tell which. " + router.next_step();
    }
    const std::size_t shown = std::min(router.addresses.size(), most_addresses);
    std::string text;
    for (std::size_t at = 1; at < shown; ++at) {
        text += (at == 1 ? "It also has " : ", ") + router.addresses[at];
    }
    return text + (shown < router.addresses.size()
                       ? fmt::format(" and {} more", router.addresses.size() - shown)
                       : "");
}

std::string explained_text(const Fault& fault) {
    std::string text;
    for (const auto& [rule, count] : fault.explains) {
        text += fmt::format("{}{} {}", text.empty() ? "Also explains: " : ", ", count, info(rule).id);
    }
    return text;
}

std::string plain(const Prose& prose) {
    const GlibPtr<GRegex, g_regex_unref> markup(
        g_regex_new(R"(`|\[(?=[^\]]*\]\()|\]\([^)]*\))", {}, {}, nullptr));
    return take(g_regex_replace_literal(markup.get(), prose.text().c_str(), -1, 0, "", {}, nullptr));
}

bool is_down(const LeafRecord& leaf) {
    return !leaf.replaced && (leaf.status.state == State::failed || leaf.status.state == State::pending);
}

std::string state_text(const Judgement& judgement, Subject subject) {
    const LeafRecord& leaf = *judgement.digest().leaf(subject);
    const std::string error = last_error_text(
        leaf, names_in(judgement.options().hosts, judgement.digest().lsp(subject.lsp)->network));
    const std::string state =
        leaf.status.state == State::pending ? "no Resv was seen" : name_of(leaf.status.state);
    return error.empty()
               ? state
               : fmt::format("{}; last error {} in frame {}", state, error, leaf.status.last_error_in);
}

const Digest::Finding* worst_finding(const Judgement& judgement, Subject subject) {
    const Digest::Finding* worst = nullptr;
    for (const Subject each : {subject, Subject{subject.lsp}}) {
        for (const Digest::Finding& finding : judgement.findings_on(each)) {
            if (finding.counts() &&
                (worst == nullptr || info(finding.rule).severity > info(worst->rule).severity)) {
                worst = &finding;
            }
        }
    }
    return worst;
}

Cells leaf_cells(const Judgement& judgement, const LspRecord& lsp, const LeafRecord& leaf) {
    const LeafStatus& status = leaf.status;
    const Digest::Finding* worst = worst_finding(judgement, {lsp.index, leaf.index});
    return {number(lsp.index),
            leaf.name.empty() ? "-" : leaf.name,
            judgement.router_text(lsp.network, lsp.sender),
            judgement.router_text(lsp.network, leaf.address),
            lsp.tunnel_id,
            lsp.lsp_id,
            std::string(name_of(status.state)) + (leaf.replaced ? ", replaced" : ""),
            name_of(status.non_php),
            name_of(status.oob),
            label_text(status.label),
            name_of(status.mapping),
            name_of(status.traffic),
            name_of(status.ping),
            worst != nullptr
                ? fmt::format("{}: {}", name_of(info(worst->rule).severity), info(worst->rule).id)
                : "-"};
}

} // namespace rsvp_attr
