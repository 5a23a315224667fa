// The command's end of the records: all that the plugin said of one capture.
#pragma once

#include "dissector/report/records.h"
#include "dissector/report/router_names.h"

#include <functional>
#include <map>

namespace rsvp_attr {

struct Digest {
    /// The findings of one rule on one LSP and leaf.
    struct Finding : FindingRecord {
        std::uint32_t count = 1;
        Frame cleared_in = no_frame;     ///< With none, it is open.
        std::optional<Rule> caused_by{}; ///< The command decides this.

        /// It is not cleared, or it is a loss of packets, which have been lost whatever came after.
        [[nodiscard]] bool counts() const { return cleared_in == no_frame || rule == Rule::traffic_lost; }
    };

    std::string plugin_folder;
    EndRecord totals;
    std::vector<LspRecord> lsps;       ///< In order of index.
    std::vector<TunnelRecord> tunnels; ///< Likewise.
    std::vector<Finding> findings;     ///< By first frame.
    std::map<Frame, std::vector<Frame>> fragments;
    std::vector<SpanRecord> spans; ///< Only of merged files, as is the next.
    std::vector<SightingsRecord> sightings;
    std::vector<RouterRecord> routers;
    std::map<std::pair<NetworkIndex, std::string>, std::size_t>
        router_places;    ///< By each of their addresses.
    bool started = false; ///< The plugin was running.
    bool complete = false;

    /// Null if there is none.
    [[nodiscard]] const LspRecord* lsp(LspIndex index) const;
    [[nodiscard]] const LeafRecord* leaf(Subject subject) const;
    [[nodiscard]] const TunnelRecord* tunnel(TunnelIndex index) const;
    /// All of one router's, if a finding names it; otherwise this one alone.
    [[nodiscard]] std::vector<std::string> addresses_of(NetworkIndex network,
                                                        const std::string& address) const;
};

class DigestReader {
public:
    /// If set, it is told of each finding as it comes, and of the news.
    std::function<void(const NewsRecord&)> on_finding;
    /// Takes the next piece of tshark's output. Lines before the first record are skipped, and all is ignored
    /// after the first line that is out of place.
    void add(std::string_view piece);
    /// An incomplete digest has no LSPs and no findings.
    Digest finish();

private:
    bool add_line();
    bool take(StartRecord&& start);
    bool take(FindingRecord&& finding);
    [[nodiscard]] bool take(const NewsRecord& news) const;
    bool take(FragmentsRecord&& fragments);
    bool take(SpanRecord&& span);
    bool take(SightingsRecord&& sightings);
    bool take(LspRecord&& lsp);
    bool take(TunnelRecord&& tunnel);
    bool take(RouterRecord&& router);
    bool take(EndRecord&& end);

    Digest digest_;
    std::string line_;
    bool reading_ = true;
};

/// As error_text gives it; empty when there is none.
std::string last_error_text(const LeafRecord& leaf, const RouterNames& names);

} // namespace rsvp_attr
