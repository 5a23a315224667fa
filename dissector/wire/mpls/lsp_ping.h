// An MPLS echo request or reply (RFC 8029 section 3, RFC 6425).
#pragma once

#include "dissector/wire/rsvp/message.h"

namespace rsvp_attr {

inline constexpr std::uint16_t lsp_ping_port = 3503;

inline constexpr std::uint8_t reply_is_egress = 3;

inline constexpr auto return_codes = std::to_array<Named>({
    {0, "No return code"},
    {1, "Malformed echo request"},
    {2, "TLV not understood"},
    {reply_is_egress, "Replying router is an egress for the FEC"},
    {4, "No mapping for the FEC"},
    {5, "Downstream mapping mismatch"},
    {6, "Upstream interface index unknown"},
    {8, "Label switched"},
    {9, "Label switched but no MPLS forwarding"},
    {10, "Mapping for the FEC is not the given label"},
    {11, "No label entry"},
    {12, "Protocol not associated with the interface"},
    {13, "Premature termination"},
    {14, "See the DDMAP TLV"},
    {15, "Label switched with FEC change"},
});

struct LspPing {
    bool is_reply = false;
    std::uint8_t return_code = 0;
    std::uint32_t handle = 0;
    std::uint32_t sequence = 0;
    std::array<std::uint32_t, 2> sent{}; ///< The sender's timestamp.
    std::optional<LspKey> lsp{};         ///< The first RSVP FEC of its Target FEC Stack.
    Address responder{};                 ///< The one P2MP leaf that is to answer.

    /// Nothing if it is neither a request nor a reply.
    static std::optional<LspPing> read(Bytes bytes);

    /// A router on the way answers, as in a traceroute.
    [[nodiscard]] bool from_transit() const {
        return return_code == 0 || return_code == 6 || return_code == 8 || return_code == 14 ||
               return_code == 15;
    }
    /// The replying router does not hold the label for this LSP.
    [[nodiscard]] bool finds_label_wrong() const {
        return return_code == 4 || (return_code >= 9 && return_code <= 12);
    }
};

} // namespace rsvp_attr
