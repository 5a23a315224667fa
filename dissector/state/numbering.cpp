#include "dissector/state/numbering.h"

namespace rsvp_attr {

void number_lsps(Network& network, const Message& message, Frame frame, Numbering& numbering) {
    numbering.lsps.assign(message.descriptors.size(), no_lsp);
    numbering.leaves.assign(message.leaves.size(), no_leaf);
    for (std::size_t index = 0; index < message.descriptors.size(); ++index) {
        const Descriptor& descriptor = message.descriptors[index];
        const LspIndex lsp = descriptor.names_lsp() ? network.lsp_index(descriptor.key) : no_lsp;
        if (lsp == no_lsp) {
            continue;
        }
        numbering.lsps[index] = lsp;
        if (Lsp& named = network.lsp(lsp); named.name_frame == no_frame && !message.name.empty()) {
            named.name = message.name.chars();
            named.name_frame = frame;
        }
        for (std::uint32_t at = descriptor.first_leaf; at < descriptor.first_leaf + descriptor.leaf_count;
             ++at) {
            const LeafIndex leaf = numbering.leaves[at] =
                network.leaf_index(lsp, message.leaves[at].address());
            if (leaf != no_leaf && message.type == msg_path && message.whole() && !message.name.empty()) {
                network.name_leaf(network.leaf(leaf), message.name.chars());
            }
        }
    }
}

} // namespace rsvp_attr
