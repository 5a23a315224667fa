// A message as it passed the capture point, with the numbers of the LSPs and leaves that it names.
#pragma once

#include "dissector/state/ids.h"
#include "dissector/state/link.h"
#include "dissector/wire/mpls/pseudowire.h"
#include "dissector/wire/rsvp/datagram.h"

namespace rsvp_attr {

/// Where and when a packet was captured.
struct PacketInfo {
    Address source;
    Address destination;
    Frame frame = no_frame;
    Time time{};
    NetworkIndex network = provider_network; ///< The Analyzer sets it.

    [[nodiscard]] ScopedAddress scoped(const Address& address) const { return {network, address}; }
};

enum class Protocol : std::uint8_t { rsvp, bgp, lsp_ping, lsp_ping_without_ip, icmp };

struct Datagram : PacketInfo {
    Payload payload; ///< For BGP, the TCP segment.
    Protocol protocol = Protocol::rsvp;
    /// The hop that it crossed, where that is known and no tunnel hides it.
    std::optional<DataLinkHop> hop{};
    LabelStack labels{};
    std::uint8_t ip_ttl = 0;       ///< Zero when it is not known.
    std::uint16_t source_port = 0; ///< Of an LSP ping, as is the next.
    std::uint16_t destination_port = 0;
    std::optional<PseudowireFrame> pseudowire{}; ///< Set if it is a customer's.
};

/// Past a limit, an entry is `no_lsp` or `no_leaf`.
struct Numbering {
    std::vector<LspIndex> lsps;                          ///< For each of a message's descriptors.
    std::vector<LeafIndex> leaves;                       ///< For each of its named leaves.
    std::shared_ptr<const PathRoutes> routes;            ///< Of a whole Path.
    AttributesIndex attributes = AttributesIndex::empty; ///< Likewise, as is the next.
    AttributesIndex required_of_hops = AttributesIndex::empty;
    std::uint64_t digest = 0; ///< Of its bytes.
};

struct Arrival : PacketInfo {
    const Message& message;
    const Numbering& numbering;
    const DataLinkHop* hop = nullptr;      ///< Set if it came unlabelled, straight from its sender.
    const KeptMessage* repeated = nullptr; ///< Set when a Srefresh entry stands for the message.
    Bytes entry{};                         ///< That entry.

    [[nodiscard]] Frame repeated_from() const { return repeated != nullptr ? repeated->frame : no_frame; }
    /// A Path keeps the ingress as its IP source, so RSVP_HOP comes first.
    [[nodiscard]] const Address& sender() const { return message.hop.known() ? message.hop : source; }
    /// What an object of the given descriptor, standing behind the given named leaf, is about.
    [[nodiscard]] Subject subject(std::uint32_t descriptor = 0, std::uint32_t leaf = none) const {
        const Descriptor& owner = message.descriptors[descriptor];
        leaf = owner.key.p2mp ? leaf : owner.first_leaf;
        return {numbering.lsps[descriptor], leaf == none ? no_leaf : numbering.leaves[leaf]};
    }
};

/// Notes the time and the R of a Path or Resv, or of the Srefresh entry that repeats it.
inline void note_refresh(SoftState& state, const Arrival& arrival) {
    state.refreshed = arrival.time;
    state.refreshed_in = arrival.frame;
    state.message_in = arrival.repeated != nullptr ? state.message_in : arrival.frame;
    state.refresh_ms = arrival.message.refresh_ms != 0 ? arrival.message.refresh_ms : default_refresh_ms;
    state.digest = arrival.numbering.digest;
}

} // namespace rsvp_attr
