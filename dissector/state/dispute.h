// A Path, and a later message that no lawful router sends while that Path stands. docs/method.md gives the
// two standards by which that becomes proof.
#pragma once

#include "dissector/state/ids.h"
#include "dissector/state/time.h"
#include "dissector/wire/address.h"
#include "dissector/wire/mpls/label.h"
#include "dissector/wire/rsvp/registry.h"

namespace rsvp_attr {

struct Contradiction {
    enum class About : std::uint8_t { request, non_php_echo, oob_echo, label };

    About about{};
    LinkIndex against = no_link; ///< The link of the Path.
    LinkIndex by = no_link;      ///< The link of the later message.
    Address router{};
    FlagWord flags = 0; ///< The other request, or the echo that is missing.
    MplsLabel label{};
    Frame knowledge_in = no_frame;
    bool first_on_link = false; ///< It is the first Path, or the first Resv, on its link.
};

/// The frames that show a Path to have stood while it was contradicted.
struct Proof {
    enum class Standard : std::uint32_t { unproved, set_up, confirmed };

    Standard standard = Standard::unproved;
    Frame request = no_frame;      ///< The first Path with these terms.
    Frame path_message = no_frame; ///< The Path whose MESSAGE_ID was refreshed.
    Frame path_before = no_frame;
    Frame contradiction = no_frame;
    Frame contradiction_message = no_frame; ///< What it repeats, if it is a Srefresh.
    Frame path_between = no_frame;          ///< Without a MESSAGE_ID, as is the next.
    Frame contradiction_again = no_frame;
    Frame path_after = no_frame;

    explicit operator bool() const { return standard != Standard::unproved; }
};

struct Dispute {
    Contradiction contradiction;
    Proof proof;
    Time contradicted{};
    bool awaits_path = false;
    bool id_suffices = false; ///< The Path's MESSAGE_ID had stood long enough, so seeing it again is proof.
    bool withdrawn = false;   ///< The contradicting message has changed since.
    bool just_proved = false; ///< By the latest Path.
};

} // namespace rsvp_attr
