#include "dissector/leaf_review.h"

#include "dissector/rules/rulebook.h"

#include <algorithm>

namespace rsvp_attr {

void LeafReview::place(LeafIndex leaf, const PacketInfo& now) {
    if (network_.leaf(leaf).status.tunnel == no_tunnel) {
        for (const LeafIndex backup : network_.tunnels().place(leaf)) {
            ++network_.leaf(backup).revision;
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

void LeafReview::finish_resting(LeafSnapshot& snapshot, const PacketInfo& now) {
    const Leaf& leaf = network_.leaf(snapshot.subject.leaf);
    const LeafStatus& was = snapshot.status;
    const Tunnel& tunnel = network_.tunnels()[was.tunnel];
    const bool carries_the_tunnel = !tunnel.up.empty() && tunnel.up.back() == snapshot.subject.leaf &&
                                    leaf.next_backup == no_leaf && tunnel.state == was.tunnel_state &&
                                    tunnel.on_backup == was.on_backup;
    const bool never_pinged = leaf.pinged_in == no_frame && network_.lsp(leaf.lsp).pinged_in == no_frame;
    const bool same_traffic = std::ranges::all_of(leaf.links, [&](const Link& link) {
        const LabelUse& use = link.label_use;
        const bool known_to_flow = leaf.links.size() == 1 &&
                                   was.traffic == (use.to_egress ? Traffic::at_egress : Traffic::in_transit);
        return use.grant == no_grant || known_to_flow || !network_.grants()[use.grant].log;
    });
    if (!carries_the_tunnel || !never_pinged || !same_traffic || findings_.any_doubt(snapshot.subject.leaf)) {
        finish(snapshot, now);
    }
}

} // namespace rsvp_attr
