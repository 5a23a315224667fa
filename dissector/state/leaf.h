// One destination of an LSP, over all the links on which it was seen.
#pragma once

#include "dissector/state/links.h"

namespace rsvp_attr {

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
    Time up_since{};
    Address address;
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
};

} // namespace rsvp_attr
