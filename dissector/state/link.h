// What is known of one leaf on one link.
#pragma once

#include "dissector/state/dispute.h"
#include "dissector/state/grants.h"
#include "dissector/state/kept_messages.h"
#include "dissector/state/status.h"
#include "dissector/state/time.h"
#include "dissector/wire/rsvp/message.h"

#include <memory>

namespace rsvp_attr {

/// A route's addresses, reduced to one hash for each of its suffixes, so that comparing costs one step.
class RouteSuffixes {
public:
    void assign(std::span<const Hop> hops);
    [[nodiscard]] bool empty() const { return suffixes_.empty(); }
    [[nodiscard]] std::uint64_t hash() const { return empty() ? 0 : suffixes_.back(); }
    /// An absent route is a suffix of nothing.
    [[nodiscard]] bool proper_suffix_of(const RouteSuffixes& other) const {
        return !empty() && suffixes_.size() < other.suffixes_.size() &&
               other.suffixes_[suffixes_.size() - 1] == suffixes_.back();
    }
    bool operator==(const RouteSuffixes& other) const {
        return suffixes_.size() == other.suffixes_.size() && hash() == other.hash();
    }

private:
    std::vector<std::uint64_t> suffixes_; ///< Shortest first.
};

/// The RRO and ERO of a Path, shared among leaves and LSPs. One that cannot be read is empty.
struct PathRoutes {
    RouteSuffixes recorded;
    RouteSuffixes ahead;

    bool operator==(const PathRoutes&) const = default;
};

/// A link, as the RSVP_HOP of a Path names it. Parallel unnumbered links share the address (RFC 3477).
struct LinkId {
    Address hop; ///< Of its upstream end.
    std::uint32_t handle = 0;
    std::uint32_t interface_hash = 0; ///< Of the IF_ID TLVs; zero when there are none.

    /// Messages that go upstream are sent to the link's address, and return the rest.
    static LinkId of(const Message& message, const Address& destination);
    /// Whether a message with this id may be on `link`, given that it may have left parts out.
    [[nodiscard]] bool fits(const LinkId& link) const {
        return hop == link.hop && (handle == 0 || handle == link.handle) &&
               (interface_hash == 0 || interface_hash == link.interface_hash);
    }
    bool operator==(const LinkId&) const = default;
};

/// All of a Path that the answer depends on.
struct Terms {
    Request request;
    LabelKind label_kind = LabelKind::mpls;
    bool has_rro = false;
    bool egress_control = false;

    bool operator==(const Terms&) const = default;
};

/// The latest MESSAGE_ID in one direction.
struct HeldId {
    std::shared_ptr<KeptMessage> message; ///< Null after a tear.
    Time since{};
    std::optional<MessageId> id;
};

struct HeldIds {
    HeldId path;
    HeldId resv;
};

/// The frames that have crossed a link under the labels granted for it.
struct LabelUse {
    GrantIndex grant = no_grant;
    std::uint32_t frames_before = 0; ///< The grant's count when this link joined it.
    std::uint32_t past_frames = 0;   ///< Under earlier grants.
    bool tied = false;               ///< Some label has been tied to the link.
    bool to_egress = false;          ///< The latest Resv was the egress's own.
    bool reached_egress = false;     ///< Under an earlier grant.

    [[nodiscard]] std::uint32_t frames(const Grants& grants) const {
        return past_frames + (grant != no_grant ? grants[grant].frames - frames_before : 0);
    }
    [[nodiscard]] bool at_egress(const Grants& grants) const {
        return reached_egress || (to_egress && frames(grants) != past_frames);
    }
};

/// The longest that a lawful change takes to spread: 5.25 times a refresh period of 45 s, rounded up.
inline constexpr Time spreading_time = std::chrono::seconds(240);

struct Link {
    static constexpr std::uint32_t default_refresh_ms = 30'000; // RFC 2205 section 3.7

    std::shared_ptr<const PathRoutes> routes;
    std::unique_ptr<HeldIds> ids;                   ///< Null without refresh reduction.
    std::unique_ptr<std::vector<Dispute>> disputes; ///< Of the Path that stands; null for none.
    Time seen{};                                    ///< The latest Path.
    Time heard{};                                   ///< The latest Path or Resv.
    Time since{};                                   ///< The first Path with these terms.
    Time settled = Time::min();                     ///< When the last change of terms has had time to spread.
    LinkId id;
    Terms terms;
    LabelUse label_use;
    LinkIndex index = no_link;
    std::uint32_t refresh_ms = default_refresh_ms;
    Frame frame = no_frame;           ///< Of the latest Path; a link may be known by its Resv alone.
    Frame seen_in = no_frame;         ///< The same, or a later Srefresh that repeats it.
    Frame request_frame = no_frame;   ///< Of the first Path with this request.
    std::uint32_t sequence = 0;       ///< Higher for a later Path, even within a frame.
    std::uint32_t state_sequence = 0; ///< Likewise, for a later change of state.
    FlagWord asked_before = 0;        ///< Until the last change.
    FlagWord echoed = 0;              ///< By the latest Resv.
    SubGroup sub_group;
    State state = State::unknown;
    bool first_leaf = false;         ///< The ERO is this leaf's.
    bool last_hop = false;           ///< That ERO has one strict hop left.
    bool first_terms = false;        ///< Its Path is as it was when first seen.
    bool request_challenged = false; ///< Another link had another request before that.
    bool answer_challenged = false;  ///< A Resv had left the request unmet before that.
    bool answered = false;
    bool ended = true; ///< No Path stands.
    bool torn = false; ///< A PathTear came after the latest Path.

    [[nodiscard]] bool has_path() const { return frame != no_frame; }
    [[nodiscard]] std::span<const Dispute> open_disputes() const {
        return disputes ? std::span<const Dispute>(*disputes) : std::span<const Dispute>();
    }
    /// The Path that a Srefresh can repeat, if there is one.
    [[nodiscard]] const KeptMessage* kept_path() const { return ids ? ids->path.message.get() : nullptr; }
    /// Its Path has been NACKed, or belongs to an epoch that has ended.
    [[nodiscard]] bool void_path() const { return kept_path() != nullptr && !kept_path()->in_force(); }
    [[nodiscard]] FlagWord asked() const { return terms.request.asked(); }
    [[nodiscard]] bool differs_from(const Link& other) const { return asked() != other.asked(); }
    [[nodiscard]] bool upstream_of(const Link& other) const;

    /// (K + 0.5) * 1.5 * R with K = 3 (RFC 2205 section 3.7).
    [[nodiscard]] Time lifetime() const { return std::chrono::microseconds(refresh_ms) * 5250; }
    /// Ages count both ways, since merged captures can go back in time.
    [[nodiscard]] bool live(Time now) const { return !ended && abs(now - seen) <= lifetime(); }
    [[nodiscard]] bool refreshed(Time now) const { return abs(now - heard) <= lifetime(); }
    /// The next refresh is not yet overdue.
    [[nodiscard]] bool fresh(Time now) const {
        return abs(now - seen) <= std::chrono::microseconds(refresh_ms) * 1500;
    }
    /// `other` has yet to hear of a change that has only just been made here.
    [[nodiscard]] bool just_overtook(const Link& other, Time now) const {
        return has_changed() && abs(now - since) <= moment && other.asked() == asked_before;
    }
    [[nodiscard]] bool has_changed() const { return settled != Time::min(); }
    [[nodiscard]] bool settling(Time now) const { return now < settled; }
};

} // namespace rsvp_attr
