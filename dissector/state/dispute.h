// A Path or Resv, and a later message that no lawful router sends while the first stands. docs/method.md
// gives the two standards by which that becomes proof.
#pragma once

#include "dissector/state/ids.h"
#include "dissector/state/path_attributes.h"
#include "dissector/state/time.h"
#include "dissector/wire/address.h"
#include "dissector/wire/mpls/label.h"
#include "dissector/wire/rsvp/registry.h"

#include <memory>
#include <vector>

namespace rsvp_attr {

/// The longest that a lawful change takes to spread: 5.25 times a refresh period of 45 s, rounded up.
inline constexpr Time spreading_time = std::chrono::seconds(240);

struct Contradiction {
    enum class About : std::uint8_t {
        request,
        non_php_echo,
        oob_echo,
        label,           // These four are held against a Path's request,
        path_attributes, // this against the rest of its attributes,
        resv_attributes,
        recorded_attributes,
        recorded_label, // and these against a Resv.
    };

    About about{};
    LinkIndex against = no_link; ///< The link of the message that stands.
    LinkIndex by = no_link;      ///< The link of the later message.
    Address router{};
    FlagWord flags = 0; ///< The other request, or the echo that is missing.
    MplsLabel label{};
    AttributeChange change{};
    Frame knowledge_in = no_frame;
    bool first_on_link = false; ///< It is the first Path, or the first Resv, on its link.

    [[nodiscard]] bool by_path() const { return about == About::request || about == About::path_attributes; }
};

/// The frames that show a message to have stood while it was contradicted.
struct Proof {
    enum class Standard : std::uint32_t { unproved, set_up, confirmed };

    Standard standard = Standard::unproved;
    Frame since = no_frame;        ///< The first message that said it.
    Frame kept_message = no_frame; ///< The message whose MESSAGE_ID was refreshed.
    Frame refresh_before = no_frame;
    Frame contradiction = no_frame;
    Frame contradiction_message = no_frame; ///< What it repeats, if it is a Srefresh.
    Frame refresh_between = no_frame;       ///< Without a MESSAGE_ID, as is the next.
    Frame contradiction_again = no_frame;
    Frame refresh_after = no_frame;

    explicit operator bool() const { return standard != Standard::unproved; }
};

struct Dispute {
    Contradiction contradiction;
    Proof proof;
    Time contradicted{};
    bool awaits_refresh = false;
    bool id_suffices = false; ///< The MESSAGE_ID had stood long enough, so seeing it again is proof.
    bool withdrawn = false;   ///< The contradicting message has changed since.
    bool just_proved = false; ///< By the latest refresh.
};

/// What a proof remembers of something that a Path or Resv keeps saying.
struct ProofState {
    std::unique_ptr<std::vector<Dispute>> disputes; ///< Null for none.
    Time since{};                                   ///< When it was first said.
    Time settled = Time::min();                     ///< When its last change has had time to spread.
    Frame since_in = no_frame;
    bool original = false;       ///< It is as it was when first seen.
    std::uint8_t challenges = 0; ///< By matter: what was seen before it suggests that it was a change.

    [[nodiscard]] std::span<const Dispute> open_disputes() const {
        return disputes ? std::span<const Dispute>(*disputes) : std::span<const Dispute>();
    }
    [[nodiscard]] bool has_changed() const { return settled != Time::min(); }
    [[nodiscard]] bool settling(Time now) const { return now < settled; }
    [[nodiscard]] bool challenged(Contradiction::About about) const {
        return (challenges >> number(about) & 1U) != 0;
    }
    void challenge(Contradiction::About about) {
        challenges |= static_cast<std::uint8_t>(1U << number(about));
    }
    /// It is said for the first time, or for the first time again.
    void restart(Frame frame, Time time) {
        original = since_in == no_frame;
        disputes.reset();
        since_in = frame;
        since = time;
    }
};

} // namespace rsvp_attr
