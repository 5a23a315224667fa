// What is known of one leaf on one link.
#pragma once

#include "dissector/state/grants.h"
#include "dissector/state/link_state.h"
#include "dissector/state/neighbours.h"
#include "dissector/state/path_routes.h"
#include "dissector/state/soft_state.h"
#include "dissector/wire/rsvp/message.h"

#include <memory>

namespace rsvp_attr {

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

/// All of a Path that the answer depends on. The Path has changed when these have.
struct PathParameters {
    Request request;
    LabelKind label_kind = LabelKind::mpls;
    bool has_rro = false;
    bool egress_control = false;

    bool operator==(const PathParameters&) const = default;
};

/// What a Path said for one leaf.
struct PathContent {
    std::shared_ptr<const PathRoutes> routes;
    PathParameters parameters;
    AttributesIndex attributes = AttributesIndex::empty;
    AttributesIndex required_of_hops = AttributesIndex::empty;
    FlagWord asked_before = 0; ///< Until the last change.
    SubGroup sub_group;
    bool first_leaf = false; ///< The ERO is this leaf's.
    bool last_hop = false;   ///< That ERO has one strict hop left.
    bool detour = false;     ///< It has a DETOUR object (RFC 4090 section 4.2).
};

/// What a Resv said for one leaf.
struct ResvContent {
    RecordedRoute route;
    MplsLabel label{};
    AttributesIndex attributes = AttributesIndex::empty;
    EgressLabel egress_label; ///< Set with `echoed`, as is the next.
    bool shows_egress = false;
    std::optional<FlagWord> echoed; ///< Nothing until a Resv has been judged as an answer.
    bool protection_in_use = false; ///< Some hop of the route says so.
};

struct PathState : SoftState {
    PathContent content;
    /// Apart from `proof`, so that a change of another attribute does not unsettle the request.
    ProofState attributes_proof;
};

struct ResvState : SoftState {
    ResvContent content;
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
    /// Forgets the frames so far.
    void restart(const Grants& grants) {
        tied = grant != no_grant;
        frames_before = tied ? grants[grant].frames : 0;
        past_frames = 0;
        reached_egress = false;
    }
};

/// One attempt to hold the LSP on a link, from the Path that made it pending.
struct Life {
    Time began = -max_time;
    Time silent_since{};      ///< From when the lack of a Resv counts.
    std::uint8_t paths = 0;   ///< Up to as many as an answer may take.
    bool again = false;       ///< An earlier life was seen to end.
    bool set_up_seen = false; ///< Its first Path was no refresh of one from before the capture.
};

struct Link {
    PathState path;
    ResvState resv;
    Neighbour* neighbour = nullptr; ///< Null past the limit on neighbours.
    Life life;
    Time changed{}; ///< When its state last did.
    Frame changed_in = no_frame;
    Failure failure; ///< Its last.
    LinkId id;
    LabelUse label_use;
    LinkIndex index = no_link;
    std::uint32_t path_sequence = 0;  ///< Higher for a later Path, even within a frame.
    std::uint32_t state_sequence = 0; ///< Likewise, for a later change of state.
    LinkState state = LinkState::unknown;

    /// A link may be known by its Resv alone.
    [[nodiscard]] bool has_path() const { return path.seen(); }
    [[nodiscard]] bool torn() const { return is_torn(state); }
    [[nodiscard]] Address far_end() const { return neighbour != nullptr ? neighbour->far_end : Address{}; }
    /// Its far end has sent a Resv or refused a Path, so the capture holds what comes upstream.
    [[nodiscard]] bool replied() const { return resv.seen() || failure.error_in != no_frame; }
    [[nodiscard]] bool uses_ids() const { return path.held_id || resv.held_id; }
    [[nodiscard]] const PathParameters& parameters() const { return path.content.parameters; }
    [[nodiscard]] FlagWord asked() const { return parameters().request.asked(); }
    [[nodiscard]] bool differs_from(const Link& other) const { return asked() != other.asked(); }
    /// Their Paths show it, surely enough for an error to rest on.
    [[nodiscard]] bool upstream_of(const Link& other) const;
    /// The same, by whatever their Paths or Resvs show.
    [[nodiscard]] bool precedes(const Link& other) const;

    [[nodiscard]] Time lifetime() const { return has_path() ? path.lifetime() : resv.lifetime(); }
    /// The latest Path or Resv.
    [[nodiscard]] Time heard() const {
        return path.refreshed_in > resv.refreshed_in ? path.refreshed : resv.refreshed;
    }
    [[nodiscard]] bool refreshed(Time now) const { return abs(now - heard()) <= lifetime(); }
    /// Its Path's last change may still be spreading.
    [[nodiscard]] bool settling(Time now) const { return path.proof.settling(now); }
    /// `other` has yet to hear of a change that has only just been made here.
    [[nodiscard]] bool just_overtook(const Link& other, Time now) const {
        return path.proof.has_changed() && abs(now - path.proof.since) <= moment &&
               other.asked() == path.content.asked_before;
    }
};

} // namespace rsvp_attr
