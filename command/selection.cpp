#include "command/selection.h"

#include "dissector/text/words.h"

#include <glib.h>

#include <algorithm>
#include <set>

namespace rsvp_attr {
namespace {

/// A tunnel is a SESSION, so that an LSP whose name was never seen goes with its siblings.
auto session_of(const LspRecord& lsp) {
    return std::tuple(lsp.tunnel_id, lsp.extended_id,
                      lsp.p2mp_id.empty() ? lsp.leaves.at(0).address : lsp.p2mp_id);
}

bool matches(std::uint32_t tunnel_id, const std::string& name, const std::string& pattern) {
    return pattern == std::to_string(tunnel_id) ||
           (!name.empty() && g_pattern_match_simple(pattern.c_str(), name.c_str()) != FALSE);
}

bool matches(const LspRecord& lsp, const std::string& pattern) {
    return matches(lsp.tunnel_id, lsp.name, pattern) ||
           std::ranges::any_of(lsp.leaves, [&](const LeafRecord& leaf) {
               return matches(lsp.tunnel_id, leaf.name, pattern);
           });
}

} // namespace

bool is_wanted(const FindingRecord& finding, const Options& options) {
    const auto names_it = [&](const std::string& each) {
        return matches(finding.tunnel_id, finding.tunnel_name, printable(each));
    };
    const bool in_tunnel = finding.subject.lsp != no_lsp ? std::ranges::any_of(options.tunnels, names_it)
                                                         : finding.router.empty();
    return !options.ignored.contains(finding.rule) && (options.tunnels.empty() || in_tunnel);
}

std::optional<Problem> narrow(Digest& digest, const std::vector<std::string>& wanted) {
    std::optional<Problem> problem;
    std::set<decltype(session_of(digest.lsps.front()))> sessions;
    for (const std::string& each : wanted) {
        const std::string pattern = printable(each);
        bool found = false;
        for (const LspRecord& lsp : digest.lsps) {
            if (matches(lsp, pattern)) {
                sessions.insert(session_of(lsp));
                found = true;
            }
        }
        if (!found && !problem) {
            problem = Problem("no tunnel in it has the ID or name \"" + pattern + '"',
                              "Run with --lsps in place of --tunnel to list them. Only a Path shows a name.");
        }
    }
    // A tunnel may span several sessions.
    for (const TunnelRecord& tunnel : digest.tunnels) {
        const auto is_chosen = [&](LspIndex lsp) { return sessions.contains(session_of(*digest.lsp(lsp))); };
        if (std::ranges::any_of(tunnel.lsps, is_chosen)) {
            std::ranges::for_each(tunnel.lsps,
                                  [&](LspIndex lsp) { sessions.insert(session_of(*digest.lsp(lsp))); });
        }
    }
    std::erase_if(digest.lsps, [&](const LspRecord& lsp) { return !sessions.contains(session_of(lsp)); });
    std::erase_if(digest.tunnels,
                  [&](const TunnelRecord& tunnel) { return digest.lsp(tunnel.latest.lsp) == nullptr; });
    // What the capture lost may have been the tunnel's.
    std::erase_if(digest.findings, [&](const Digest::Finding& finding) {
        return finding.subject.lsp != no_lsp ? digest.lsp(finding.subject.lsp) == nullptr
                                             : !finding.router.empty();
    });
    return problem;
}

} // namespace rsvp_attr
