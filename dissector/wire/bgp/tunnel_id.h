// The identifier of an RSVP-TE P2MP tunnel in a PMSI Tunnel attribute (RFC 6514 section 5).
//
// The RFC lists its fields in one order and refers to the SESSION object, which has the other. So an
// identifier is kept as bytes, and a SESSION is turned into one in each order.
#pragma once

#include "dissector/wire/rsvp/message.h"

#include <algorithm>
#include <compare>

namespace rsvp_attr {

class TunnelId {
public:
    TunnelId() = default;
    /// Nothing unless it has 12 or 24 bytes.
    static std::optional<TunnelId> read(Bytes identifier, NetworkIndex network) {
        if (identifier.size() != 12 && identifier.size() != 24) {
            return std::nullopt;
        }
        TunnelId id;
        id.network_ = network;
        id.append(identifier);
        return id.without_reserved();
    }
    static TunnelId of(const LspKey& lsp, bool reversed) {
        const Session& session = lsp.session;
        const std::array<std::uint8_t, 4> middle{0, 0, static_cast<std::uint8_t>(session.tunnel_id >> 8),
                                                 static_cast<std::uint8_t>(session.tunnel_id)};
        TunnelId id;
        id.network_ = lsp.network;
        id.append((reversed ? session.extended_id : session.endpoint).bytes());
        id.append(Bytes(middle));
        id.append((reversed ? session.endpoint : session.extended_id).bytes());
        return id.without_reserved();
    }

    /// As read in the order of the SESSION object.
    [[nodiscard]] Session session() const {
        const Bytes bytes({octets_.data(), size_});
        return {Address(bytes.sub(0, 4)), Address(bytes.from(8)), bytes.u16(6)};
    }
    auto operator<=>(const TunnelId&) const = default; // NOLINT(modernize-use-nullptr): Clang 14 is mistaken

private:
    void append(Bytes bytes) {
        std::ranges::copy(bytes.span(), octets_.begin() + size_);
        size_ = static_cast<std::uint16_t>(size_ + bytes.size());
    }
    TunnelId& without_reserved() {
        octets_[4] = octets_[5] = 0;
        return *this;
    }

    std::array<std::uint8_t, 24> octets_{};
    std::uint16_t size_ = 0;
    NetworkIndex network_ = provider_network;
};

} // namespace rsvp_attr
