// One destination of an LSP, over all the links on which it was seen.
#pragma once

#include "dissector/state/links.h"

namespace rsvp_attr {

/// The latest PathErr that was more than a notice.
struct PathError {
    Time time{};
    ErrorIndex index{};
    Frame frame = no_frame;
};

/// Where its packets were last found not to arrive.
struct Loss {
    LinkIndex link = no_link;
    Frame first_lost = no_frame;
    Frame found_in = no_frame;
};

struct Leaf {
    Links links;
    LeafStatus status;
    LspIndex lsp = no_lsp;
    LeafIndex previous_in_lsp = no_leaf;
    Frame answer_frame = no_frame;   ///< The latest Resv that left a request unmet.
    LinkIndex label_link = no_link;  ///< Of the Resv that showed `status.label`.
    LinkIndex violated_on = no_link; ///< The link of the latest Resv that was found wrong.
    FlagWord violating_echo = 0;     ///< What that Resv echoed.
    Frame first_frame = no_frame;    ///< Of the first message that gave it a state.
    Frame up_frame = no_frame;       ///< When it last came up.
    Frame pinged_in = no_frame;      ///< The latest ping for this leaf alone.
    Frame answered_ping = no_frame;  ///< The latest ping that it has answered.
    LeafIndex protects = no_leaf;    ///< For the leaf of a backup LSP (RFC 4090).
    LeafIndex next_backup = no_leaf; ///< Of a protected leaf its last, and of a backup the one before.
    Failure repaired_by;             ///< The PathErr 25/3 since it came up, if any.
    Loss loss;
    PathError path_error;
    std::uint32_t revision = 0; ///< It rises with each packet that may have changed more than its times.
    Time up_since{};
    Address address;
    std::optional<State> counted_as; ///< In its tunnel; nothing for a backup.
    bool links_dropped = false;
    std::optional<bool> mapped_at_close; ///< Set while it is closed.
    bool mapping_overdue = false;        ///< It was once found to be missing, and has not been seen since.
    bool oob_timed_out = false;          ///< Error 25/12 has named it since it was last set up.

    /// The Path that a Resv on `own`, sent to `destination`, answers: that link's, or else the latest with
    /// that address, or else the latest.
    [[nodiscard]] const Link* answered_link(const Link* own, const Address& destination) const;

    /// The flags that its Paths ask for on the links that are live at `now`.
    [[nodiscard]] FlagWord asked(Time now) const;
    /// What `link` asks for, less what a newer change elsewhere has withdrawn.
    [[nodiscard]] FlagWord asked_on(const Link& link, Time now) const;
    [[nodiscard]] bool stands() const;
    /// With what silence has done since its last message.
    [[nodiscard]] State current_state(Time now) const;
    /// It is a backup LSP's, or only its detours have been seen.
    [[nodiscard]] bool is_backup() const;
    /// A repair point has moved its traffic onto a backup.
    [[nodiscard]] bool on_backup() const;
};

} // namespace rsvp_attr
