#include "dissector/state/numbering.h"

namespace rsvp_attr {

void number_lsps(Network& network, const Message& message, const PacketInfo& packet, Numbering& numbering) {
    numbering.lsps.assign(message.descriptors.size(), no_lsp);
    numbering.leaves.assign(message.leaves.size(), no_leaf);
    const bool path = message.type == msg_path && message.whole();
    numbering.routes = path ? network.routes().routes_of(message) : nullptr;
    numbering.attributes = path ? network.attributes().of_path(message) : AttributesIndex::empty;
    numbering.required_of_hops =
        path ? network.attributes().required_of_hops(message) : AttributesIndex::empty;
    numbering.digest = keyed_hash(std::as_bytes(message.bytes.span()));
    // Damaged bytes would look like new LSPs.
    const bool trusted = message.checksum == Checksum::accepted;
    for (std::size_t index = 0; index < message.descriptors.size(); ++index) {
        const Descriptor& descriptor = message.descriptors[index];
        if (!descriptor.names_lsp()) {
            continue;
        }
        const LspKey key = descriptor.key.in(packet.network);
        const LspIndex lsp = trusted ? network.lsps().lsp_index(key) : network.lsps().find_lsp(key);
        if (lsp == no_lsp) {
            continue;
        }
        numbering.lsps[index] = lsp;
        network.lsp(lsp).judged |=
            message.as_sent() && (message.type == msg_path || message.type == msg_resv);
        if (Lsp& named = network.lsp(lsp); trusted && named.name_frame == no_frame && !message.name.empty()) {
            named.name = message.name.chars();
            named.name_frame = packet.frame;
        }
        for (std::uint32_t at = descriptor.first_leaf; at < descriptor.first_leaf + descriptor.leaf_count;
             ++at) {
            const Address address = message.leaves[at].address();
            numbering.leaves[at] =
                trusted ? network.lsps().leaf_index(lsp, address) : network.lsps().find_leaf(lsp, address);
        }
    }
}

} // namespace rsvp_attr
