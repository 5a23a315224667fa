#include "dissector/leaf_review.h"

#include "dissector/rules/rulebook.h"

namespace rsvp_attr {

void LeafReview::place(LeafIndex leaf, const PacketInfo& now) {
    if (network_.leaf(leaf).status.tunnel == no_tunnel) {
        for (const LeafIndex backup : network_.tunnels().place(leaf)) {
            findings_.review({network_.leaf(backup).lsp, backup}, now);
        }
    }
}

void LeafReview::finish(LeafSnapshot& snapshot, const PacketInfo& now, bool followed) {
    const Subject about = snapshot.subject;
    Leaf& leaf = network_.leaf(about.leaf);
    place(about.leaf, now);
    const bool tried = followed && (snapshot.type == msg_path || snapshot.type == msg_path_err);
    if (const std::optional<TunnelChange> change = follow_tunnel(network_, about.leaf, now, tried)) {
        check_tunnel(network_, *change, now, findings_);
        outcome_.tunnel_changes.push_back(*change);
    }
    snapshot.status = network_.status(leaf, now.time);
    if (followed) {
        leaf.loss = check_leaf(network_, about, snapshot.status, now, findings_).value_or(leaf.loss);
        findings_.review(about, now);
    }
}

} // namespace rsvp_attr
