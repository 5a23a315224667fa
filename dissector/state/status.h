#pragma once

#include "dissector/state/ids.h"
#include "dissector/state/names.h"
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
    return verdict_names[static_cast<std::size_t>(verdict)];
}

constexpr bool unmet(Verdict verdict) {
    return verdict == Verdict::unacknowledged || verdict == Verdict::violated;
}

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
    Verdict non_php = Verdict::unknown;
    Verdict oob = Verdict::unknown;
    bool torn_down = false;  ///< A PathTear has ended it on every link where a Path was seen.
    std::uint8_t unused = 0; ///< Fills the padding, so that the bytes can be hashed.

    Verdict& on(FlagWord flag) { return flag == flag_non_php ? non_php : oob; }
    [[nodiscard]] Verdict on(FlagWord flag) const { return flag == flag_non_php ? non_php : oob; }
    bool operator==(const LeafStatus&) const = default;
};

/// The flags that have a verdict.
inline constexpr std::array judged_flags{flag_non_php, flag_oob};

} // namespace rsvp_attr
