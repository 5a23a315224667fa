// What the plugin tells rsvp-attr-check about a capture: one record to a line, as it is learnt. The format is
// private to one release, which is why the command insists on its own plugin. All text is printable.
#pragma once

#include "dissector/rules/finding.h"
#include "dissector/state/status.h"

#include <variant>

namespace rsvp_attr {

/// The `-z` argument that makes the plugin write records.
inline constexpr const char* records_option = "rsvp_attr,private-records";

// What may follow it, each after a comma.
inline constexpr std::string_view wants_promptness = ",prompt"; ///< Findings and news are flushed.
inline constexpr std::string_view wants_leanness = ",lean"; ///< Only what can carry signalling is dissected.
inline constexpr std::string_view wants_routes = ",routes"; ///< Each leaf has its route.
inline constexpr std::string_view wants_timelines =
    ",timelines";                                         ///< It has the rest of its TimelineRecord too.
inline constexpr std::string_view wants_names = ",names"; ///< Routers are named from `names_file`.
inline constexpr std::string_view wants_sightings = ",sightings"; ///< To compare merged files' clocks.

/// A hosts file, in the folder in which tshark runs.
inline constexpr const char* names_file = "router-names";

/// Written at once, so that a tshark that dies later is told from a plugin that never ran.
struct StartRecord {
    std::string version;
    std::string plugin_folder; ///< Where tshark loaded its plugins from.
};

/// The first finding of one rule on one LSP and leaf.
struct FindingRecord {
    Rule rule{};
    Subject subject{};
    Frame first_frame = no_frame;
    std::vector<Frame> evidence{}; ///< The earlier frames that it cites.
    std::string message{};
    std::string router{}; ///< Empty when there is none to look at.
    std::string other_router{};
    FlagWord about = 0;
    std::string tunnel_name{}; ///< For choosing among findings before the LSPs have been told of.
    std::uint32_t tunnel_id = 0;
    std::int64_t time = 0; ///< Of its first frame, in nanoseconds since 1970; zero when no frame holds it.
    std::vector<std::string> suspects{}; ///< Their addresses, in route order.
    bool revises = false;                ///< It takes the place of the record of the same rule and subject.
    NetworkIndex network = provider_network;
};

/// Only with `wants_promptness`: what has since become of a finding. Each outage is news, and so is its end.
struct NewsRecord {
    FindingRecord finding; ///< With the frame, the time and the sentence of the news.
    bool over = false;
};

struct ErrorRecord {
    std::uint32_t code = 0;
    std::uint32_t value = 0;
    std::string text;
    std::string node;
};

struct HopRecord {
    std::string address; ///< Empty for a Path Key.
    std::optional<MplsLabel> label;
    bool same_router = false;                ///< As the hop before it.
    std::vector<std::uint32_t> attributes{}; ///< The bits that it reported.
};

/// A captured link, as its latest Path and Resv showed it.
struct LinkRecord {
    std::string from;
    std::string to;                 ///< Empty when it is not known.
    std::optional<FlagWord> asked;  ///< Nothing without a Path.
    std::optional<FlagWord> echoed; ///< Nothing unless a Resv showed the egress's hops.
    std::optional<MplsLabel> label;
    std::optional<std::uint32_t> frames; ///< Nothing unless its label could be tied to it.
    std::uint32_t routers_behind = 0;    ///< By the RROs; zero when it is not known.
    std::uint32_t routers_ahead = 0;
    State state = State::unknown;
    bool last_hop = false;
};

/// A message that changed something, with the refreshes of it.
struct ChangeRecord {
    Frame frame = no_frame;
    std::int64_t time = 0;
    std::string from;
    std::string type;
    std::string content;
    std::uint32_t repeats = 0;
};

struct TimelineRecord {
    std::vector<HopRecord> route;  ///< The latest that a Resv recorded.
    std::vector<LinkRecord> links; ///< Those of its latest way, from the ingress on.
    std::vector<ChangeRecord> changes;
    std::uint32_t changes_left_out = 0;
    std::string bgp_speaker;
    std::int64_t mapping_time = 0;
    std::vector<std::uint32_t> requested; ///< The bits in class 197 of the latest Path.
    std::vector<std::uint32_t> required;  ///< Those in class 67.
};

struct LeafRecord {
    LeafIndex index = no_leaf;
    std::string address;
    std::string name;
    LeafStatus status;
    ErrorRecord last_error{}; ///< If the status has one.
    bool oob_timed_out = false;
    std::uint64_t labelled_frames = 0;
    TimelineRecord timeline{};
    bool closed_with_mapping = false;
    bool replaced = false;
};

/// Written when the capture has ended, in order of index.
struct LspRecord {
    LspIndex index = no_lsp;
    std::string name; ///< Empty when none was seen.
    std::string sender;
    std::string extended_id;
    std::string p2mp_id; ///< Empty for a P2P LSP.
    std::uint32_t tunnel_id = 0;
    std::uint32_t lsp_id = 0;
    std::vector<LeafRecord> leaves; ///< In order of index.
    bool judged = false;            ///< A whole Path or Resv named it.
    NetworkIndex network = provider_network;
};

struct OutageRecord {
    Frame frame = no_frame;
    std::int64_t began = 0; ///< In nanoseconds since 1970, as is the next.
    std::int64_t ended = 0;
    Frame ended_in = no_frame; ///< With none, it lasts.
    Cause cause{};
    ErrorRecord error{};
    Frame error_in = no_frame; ///< With none, there is no error.
    std::vector<std::string> suspects{};
    std::string reason{}; ///< As failure_text gives it.
    Subject subject{};    ///< The leaf that failed.
};

constexpr bool is_outage(Rule rule) {
    return rule == Rule::setup_failed || rule == Rule::tunnel_lost;
}

/// The one that fires when an outage begins for this cause.
constexpr Rule rule_of(Cause cause) {
    return cause == Cause::refused || cause == Cause::unanswered ? Rule::setup_failed : Rule::tunnel_lost;
}

/// A tunnel's state from this time until the next phase.
struct PhaseRecord {
    std::int64_t time = 0;
    TunnelState state = TunnelState::unknown;
    bool on_backup = false;
    bool left_out = false; ///< It stands for many phases, which were not kept.
};

/// Written after the LSPs, in order of index. An index is missing if its tunnel turned out to be part of
/// another.
struct TunnelRecord {
    TunnelIndex index = no_tunnel;
    std::string name; ///< Empty when none was seen.
    std::uint32_t tunnel_id = 0;
    std::string ingress;
    std::string leaf;
    std::vector<LspIndex> lsps; ///< With the backups.
    Subject latest{};           ///< The leaf that gives it its state.
    TunnelState state = TunnelState::unknown;
    bool on_backup = false;
    bool came_up = false;
    bool p2mp = false;
    std::uint32_t outage_count = 0; ///< More than are listed, past a limit.
    std::vector<OutageRecord> outages{};
    std::vector<PhaseRecord> phases{}; ///< Only with `wants_timelines`.
};

/// A router that a finding names, and that the capture shows to have several addresses.
struct RouterRecord {
    NetworkIndex network = provider_network;
    std::vector<std::string> addresses;
};

/// The earlier frames that hold parts of a frame's packet.
struct FragmentsRecord {
    Frame frame = no_frame;
    std::vector<Frame> parts;
};

struct Moment {
    Frame frame = no_frame;
    std::int64_t time = 0;
};

/// The time that the frames of one of the capture's interfaces cover.
struct SpanRecord {
    std::uint32_t interface_id = 0;
    Moment first;
    std::int64_t last = 0;
};

struct RequestRecord {
    Moment since;
    FlagWord flags = 0;
};

/// One leaf on one link, as one of the capture's interfaces saw it.
struct SightingRecord {
    std::uint32_t interface_id = 0;
    LinkIndex link = no_link;
    std::string hop; ///< The same for every leaf on that link.
    std::uint32_t refresh_ms = 0;
    Moment first;
    std::vector<RequestRecord> requests; ///< Each differs from the one before.
    std::vector<LinkIndex> upstream;
};

struct SightingsRecord {
    LspIndex lsp = no_lsp;
    std::vector<SightingRecord> sightings;
};

struct LimitRecord {
    Topic topic{};
    std::string message;
    Frame frame = no_frame;
};

struct EndRecord {
    std::uint32_t frames = 0;
    bool has_packets = false; ///< Some frame had an address, so the file is surely a capture.
    std::uint64_t messages = 0;
    std::uint64_t cut = 0;               ///< Paths and Resvs that the capture cut short.
    std::uint64_t damaged = 0;           ///< Those whose checksum was wrong.
    std::uint64_t unmatched_entries = 0; ///< Srefresh entries that repeat no known message.
    std::uint64_t unseen_messages = 0;   ///< The messages that they stand for, and that never came.
    std::vector<LimitRecord> limits;
    std::vector<std::uint32_t> counts; ///< For each FindingRecord, the frames on which it fired.
    std::vector<Frame> cleared_in;     ///< Likewise, the frame that showed it to be over, if it is.
    std::int64_t first_time = 0;       ///< Of the earliest RSVP message, in nanoseconds since 1970.
    std::int64_t last_time = 0;        ///< Of the latest packet that was analysed.
};

using Record = std::variant<StartRecord, FindingRecord, FragmentsRecord, LspRecord, EndRecord, SpanRecord,
                            SightingsRecord, TunnelRecord, RouterRecord, NewsRecord>;

/// One line, with no newline.
std::string encode(const Record& record);
/// Nothing if the line is no record.
std::optional<Record> decode(std::string_view line);

} // namespace rsvp_attr
