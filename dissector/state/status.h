#pragma once

#include "dissector/state/ids.h"
#include "dissector/wire/address.h"
#include "dissector/wire/mpls/label.h"
#include "dissector/wire/rsvp/registry.h"

namespace rsvp_attr {

enum class Verdict : std::uint8_t {
    unknown,
    not_requested,
    unanswered,
    acknowledged,
    unacknowledged,
    violated
};

inline constexpr auto verdict_names =
    std::to_array({"unknown", "not_requested", "unanswered", "acknowledged", "unacknowledged", "violated"});

constexpr const char* name_of(Verdict verdict) {
    return verdict_names.at(number(verdict));
}

/// The egress has acknowledged the flag, or need not.
constexpr bool is_met(Verdict verdict) {
    return verdict == Verdict::acknowledged || verdict == Verdict::not_requested;
}

constexpr bool unmet(Verdict verdict) {
    return verdict == Verdict::unacknowledged || verdict == Verdict::violated;
}

/// Whether a leaf is up, on one link or as a whole.
enum class State : std::uint8_t { unknown, pending, up, failed, closed };

constexpr const char* name_of(State state) {
    return std::array{"unknown", "pending", "up", "failed", "closed"}.at(number(state));
}

/// Why a leaf failed.
enum class Cause : std::uint8_t { refused, unanswered, preempted, error, torn, timed_out, neighbour_lost };

constexpr const char* name_of(Cause cause) {
    return std::array{"refused", "unanswered", "preempted", "error", "torn", "timed_out", "neighbour_lost"}
        .at(number(cause));
}

enum class TunnelState : std::uint8_t { unknown, pending, up, down, closed };

constexpr const char* name_of(TunnelState state) {
    return std::array{"unknown", "pending", "up", "down", "closed"}.at(number(state));
}

/// Whether BGP has told a leaf what its LSP is for.
enum class Mapping : std::uint8_t { unknown, sent, advertised, withdrawn, missing };

constexpr const char* name_of(Mapping mapping) {
    return std::array{"unknown", "sent", "advertised", "withdrawn", "missing"}.at(number(mapping));
}

/// How far frames under a leaf's labels were seen to get.
enum class Traffic : std::uint8_t { unknown, none_seen, in_transit, at_egress };

constexpr const char* name_of(Traffic traffic) {
    return std::array{"unknown", "none_seen", "in_transit", "at_egress"}.at(number(traffic));
}

/// What came of a leaf's latest LSP ping.
enum class Ping : std::uint8_t { never, unanswered, ok, failed };

constexpr const char* name_of(Ping ping) {
    return std::array{"none", "unanswered", "ok", "failed"}.at(number(ping));
}

/// An ERROR_SPEC, as it is remembered.
struct RsvpError {
    Address node;
    std::uint8_t code = 0;
    std::uint16_t value = 0;

    bool operator==(const RsvpError&) const = default;
};

enum class ErrorIndex : std::uint32_t {};

struct Failure {
    ErrorIndex error{};
    Frame error_in = no_frame; ///< With none, no RSVP error explains it.
    SuspectsIndex suspects = no_suspects;
    Cause cause{};
};

struct EgressLabel {
    enum class Source : std::uint8_t {
        unknown,
        route,    ///< The recorded route shows that it is the egress's.
        presumed, ///< There is no route, but the LABEL is NULL or the leaf itself sent it.
    };

    MplsLabel value{};
    std::uint16_t offset = 0; ///< In the datagram that showed it.
    Source source = Source::unknown;
    bool null = false;

    [[nodiscard]] bool known() const { return source == Source::route; }
    bool operator==(const EgressLabel&) const = default;
};

/// What the evidence so far says of one leaf.
struct LeafStatus {
    EgressLabel label;
    NameIndex name = NameIndex::of_lsp; ///< The latest that its Paths gave.
    Frame mapping_in = no_frame;        ///< The UPDATE that gave `mapping`.
    ErrorIndex last_error{};
    Frame last_error_in = no_frame; ///< With none, there has been no error.
    TunnelIndex tunnel = no_tunnel;
    AttributesIndex attributes = AttributesIndex::empty; ///< Of its latest Path.
    Verdict non_php = Verdict::unknown;
    Verdict oob = Verdict::unknown;
    State state = State::unknown;
    Mapping mapping = Mapping::unknown;
    Traffic traffic = Traffic::unknown;
    Ping ping = Ping::never;
    TunnelState tunnel_state = TunnelState::unknown;
    bool on_backup = false;               ///< Its tunnel is.
    bool backup = false;                  ///< It protects another LSP, and is no way of its tunnel.
    std::array<std::uint8_t, 2> unused{}; ///< Fills the padding, so that the bytes can be hashed.
    bool torn_down = false;               ///< A PathTear has ended it on the link that gives its state.

    Verdict& on(FlagWord flag) { return flag == flag_non_php ? non_php : oob; }
    [[nodiscard]] Verdict on(FlagWord flag) const { return flag == flag_non_php ? non_php : oob; }
    bool operator==(const LeafStatus&) const = default;
};

/// The flags that have a verdict.
inline constexpr std::array judged_flags{flag_non_php, flag_oob};

} // namespace rsvp_attr
