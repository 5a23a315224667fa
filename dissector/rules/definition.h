// What the files under checks/ share.
#pragma once

#include "dissector/rules/findings.h"
#include "dissector/text/outage_words.h"
#include "dissector/text/words.h"
#include "dissector/wire/mpls/label.h"

#include <fmt/format.h>

namespace rsvp_attr {

/// Long enough for a router to act on what it has been sent.
inline constexpr Time reaction_time = std::chrono::seconds(5);

/// Wireshark cuts a long line, so a sentence names only so many suspects. Reports list them all.
inline constexpr std::size_t most_named = 4;

/// " (requested in frame 7)", or nothing.
inline std::string requested(Frame frame) {
    return frame != no_frame ? fmt::format(" (requested in frame {})", frame) : "";
}

/// " in frame 9 (frame 12 shows the Path unchanged)", or nothing.
inline std::string confirmation(const Proof& proof) {
    return proof.standard == Proof::Standard::confirmed
               ? fmt::format(" in frame {} (frame {} shows the Path unchanged)", proof.contradiction,
                             proof.refresh_after)
               : "";
}

inline Evidence frames_of(const Proof& proof, Frame more = no_frame) {
    return {proof.since,
            more,
            proof.kept_message,
            proof.refresh_before,
            proof.contradiction_message,
            proof.contradiction,
            proof.refresh_between,
            proof.contradiction_again,
            proof.refresh_after};
}

inline constexpr Prose the_sender = "The router that sent the message.";
inline constexpr Prose sender_or_origin = R"(
    The router that sent the message, or the one that first wrote the object: transit routers forward it
    unread.)";
inline constexpr Prose the_ingress = "The ingress.";
inline constexpr Prose the_egress = "The egress.";
inline constexpr Prose error_node = "The error node, which the finding names.";
inline constexpr Prose damage_on_the_way =
    "None in the protocol. With no checksum sent, bytes damaged on the way look the same.";
inline constexpr Prose newer_rfc = "An RFC newer than this plugin's copy of the IANA registries.";

} // namespace rsvp_attr
