// An MPLS echo request or reply (RFC 8029 section 3, RFC 6425, RFC 6426).
#pragma once

#include "dissector/wire/rsvp/message.h"

namespace rsvp_attr {

inline constexpr std::uint16_t lsp_ping_port = 3503;

/// The associated channel that carries it without IP.
inline constexpr std::uint16_t lsp_ping_channel = 0x25;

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

struct ReturnCode {
    std::uint8_t code = 0;
    /// The FEC or label that it is about, counted from 1 at the bottom of the stack; 0 does not say.
    std::uint8_t depth = 0;

    /// A router on the way answers, as in a traceroute.
    [[nodiscard]] bool from_transit() const {
        return code == 0 || code == 6 || code == 8 || code == 14 || code == 15;
    }
    [[nodiscard]] bool is_failure() const { return code != reply_is_egress && !from_transit(); }
    /// The replying router does not hold the label.
    [[nodiscard]] bool finds_label_wrong() const { return code == 4 || (code >= 9 && code <= 12); }
    /// Its depth counts labels, and not FECs (RFC 8029 section 4.4).
    [[nodiscard]] bool counts_labels() const { return code == 9 || code == 11; }
};

struct LspPing {
    bool is_reply = false;
    bool wants_reply = false;
    std::uint32_t handle = 0;
    std::uint32_t sequence = 0;
    std::array<std::uint32_t, 2> sent{}; ///< The sender's timestamp.
    ReturnCode result{};                 ///< Where the header refers to the DDMAPs, their first failure.
    /// The first failure in the DDMAPs of a bud, which is an egress and has other leaves behind it.
    std::optional<ReturnCode> branch_failure{};
    std::optional<LspKey> lsp{};  ///< The first RSVP FEC of its Target FEC Stack.
    std::uint16_t fecs_above = 0; ///< In that stack, as are the next.
    std::uint16_t fecs_below = 0;
    Address named_leaf{};  ///< Only routers on the way to this P2MP leaf are to answer.
    Address named_node{};  ///< Only the router with this address is to answer.
    Address source_node{}; ///< Without IP, the Node_ID of its sender.

    /// Nothing if it is neither a request nor a reply.
    static std::optional<LspPing> read(Bytes bytes);
};

} // namespace rsvp_attr
