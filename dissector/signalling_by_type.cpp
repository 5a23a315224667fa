// What each type of message does to the leaves that it names.
#include "dissector/rules/rulebook.h"
#include "dissector/signalling.h"
#include "dissector/state/disputes.h"
#include "dissector/state/life.h"
#include "dissector/state/message_id_tracker.h"
#include "dissector/state/traffic.h"

#include <unordered_set>

namespace rsvp_attr {

void Signalling::take_path(const Arrival& path) {
    if (path.subject().lsp == no_lsp || !path.message.hop.known()) {
        return;
    }
    PathFollower follower(network_, path);
    bool waits = false;
    const std::uint16_t pairing =
        path.repeated == nullptr ? outcome_.pair_with(no_frame) : LeafSnapshot::absent;
    for (LeafSnapshot& snapshot : snapshots()) {
        if (snapshot.subject.leaf == no_leaf || !follower.admits(snapshot.subject.leaf)) {
            continue;
        }
        snapshot.repeated_from = path.repeated_from();
        if (const auto seen = follower.follow(snapshot.named_leaf)) {
            snapshot.pairing = pairing;
            snapshot.link = seen->link.index;
            if (outcome_.wants_events) {
                outcome_.events.push_back(path_event(path, snapshot.subject, seen->link));
            }
            const std::vector<Contradiction> found = check_path(*seen, findings_);
            record_contradictions(network_.leaf(snapshot.subject.leaf), seen->link, found, path);
            in_doubt_ = in_doubt_ || !found.empty();
            waits = waits || seen->link.state == LinkState::pending;
        }
    }
    if (waits && path.repeated == nullptr) {
        links_.note_waiting(path);
    }
    if (path.message.descriptors.front().key.p2mp && path.repeated == nullptr) {
        prune_sub_group(path);
    }
}

/// A leaf that its sub-group's Path leaves out is torn down (RFC 4875 section 7.2.1).
void Signalling::prune_sub_group(const Arrival& path) {
    const Descriptor& sender = path.message.descriptors.front();
    if (sender.leaf_count == 0) {
        return;
    }
    const LinkId id = LinkId::of(path.message, path.destination);
    const LspIndex lsp = path.subject().lsp;
    for (const LeafIndex leaf : network_.sub_groups().members({lsp, id.hop, sender.sub_group})) {
        const Link* link = network_.leaf(leaf).links.find(id);
        // One that it names has been refreshed, unless the Path is out of date; the tear is then out of date
        // too.
        if (link == nullptr || link->id != id || link->path.digest == path.numbering.digest ||
            (link = follow_path_tear(network_, path, leaf)) == nullptr) {
            continue;
        }
        outcome_.snapshots.push_back({.subject = {lsp, leaf},
                                      .type = msg_path_tear,
                                      .message = static_cast<std::uint16_t>(outcome_.messages)});
        if (outcome_.wants_events) {
            outcome_.events.push_back(ending_event(path, {lsp, leaf}, link));
            outcome_.events.back().type = msg_path_tear;
        }
    }
}

void Signalling::take_resv(const Arrival& resv) {
    const LinkId id = LinkId::of(resv.message, resv.destination);
    MessageIdTracker ids(network_.kept(), resv);
    for (LeafSnapshot& snapshot : snapshots()) {
        if (snapshot.subject.leaf == no_leaf) {
            continue;
        }
        Leaf& leaf = network_.leaf(snapshot.subject.leaf);
        Link* link = network_.lsps().link_of(leaf, id);
        if (!ids.admits(link)) {
            continue;
        }
        snapshot.repeated_from = resv.repeated_from();
        const bool stands = link != nullptr && !link->torn() && follows(resv.message);
        if (stands) {
            link = &answer_link(network_, *link, resv, snapshot.descriptor, snapshot.named_leaf);
            confirm_disputes(link->resv.proof, resv, ids.hold(link->resv));
        }
        const Answer answer(network_, resv, snapshot.descriptor, snapshot.named_leaf, link);
        if (answer.path != nullptr && resv.repeated == nullptr) {
            snapshot.pairing = outcome_.pair_with(answer.path->path.message_in);
            snapshot.link = answer.path->index;
        }
        if (stands) {
            bind_label(network_, *link, answer);
        }
        if (stands && outcome_.wants_events) {
            outcome_.events.push_back(resv_event(answer));
        }
        if (!answer.readable() || answer.outdated()) {
            in_doubt_ = true;
            continue;
        }
        if (answer.overruled_by == nullptr) {
            snapshot.label = answer.label;
            snapshot.label.offset = resv.repeated != nullptr ? snapshot.entry : snapshot.label.offset;
        }
        if (follows(resv.message)) {
            const Ruling ruling = check_answer(answer, findings_);
            record_answer(network_, answer, ruling);
            in_doubt_ = in_doubt_ || !ruling.contradictions.empty() || answer.overruled_by != nullptr;
        }
        record_label(leaf, answer);
    }
}

/// A P2MP tear or PathErr that names no leaf is for its whole sub-group (RFC 4875 sections 7.2 and 11).
void Signalling::add_sub_groups(const Arrival& arrival) {
    const Address hop = LinkId::of(arrival.message, arrival.destination).hop;
    const std::vector<LeafSnapshot> named(snapshots().begin(), snapshots().end());
    outcome_.snapshots.resize(first_snapshot_);
    // So that a message full of descriptors cannot multiply the leaves.
    std::unordered_set<SubGroups::Key, KeyedHash> done;
    for (LeafSnapshot snapshot : named) {
        outcome_.snapshots.push_back(snapshot);
        const Descriptor& descriptor = arrival.message.descriptors[snapshot.descriptor];
        const SubGroups::Key group{snapshot.subject.lsp, hop, descriptor.sub_group};
        if (descriptor.leaf_count != 0 || !done.insert(group).second) {
            continue;
        }
        for (const LeafIndex leaf : network_.sub_groups().members(group)) {
            snapshot.subject.leaf = leaf;
            outcome_.snapshots.push_back(snapshot);
        }
    }
}

/// A Notify that names no leaf of a P2MP LSP is for the leaf that sent it.
void Signalling::add_notifier(const Arrival& notify) {
    const Address node(notify.message.error.node);
    for (LeafSnapshot& snapshot : snapshots()) {
        Subject& about = snapshot.subject;
        if (about.leaf == no_leaf) {
            about.leaf = network_.lsps().find_leaf(about.lsp, node);
            about.leaf =
                about.leaf != no_leaf ? about.leaf : network_.egress_addresses().leaf_with(about.lsp, node);
        }
    }
}

void Signalling::take_tear(const Arrival& tear) {
    add_sub_groups(tear);
    for (const LeafSnapshot& snapshot : snapshots()) {
        if (snapshot.subject.leaf == no_leaf) {
            continue;
        }
        const bool of_path = tear.message.type == msg_path_tear;
        const Link* link =
            (of_path ? follow_path_tear : follow_resv_tear)(network_, tear, snapshot.subject.leaf);
        if (link != nullptr && of_path) {
            check_path_tear(network_, tear, snapshot.subject, findings_);
        }
        if (link != nullptr && outcome_.wants_events) {
            outcome_.events.push_back(ending_event(tear, snapshot.subject, link));
        }
    }
}

/// One ERROR_SPEC covers every LSP and leaf that the message names, and is reported even if it names none.
void Signalling::take_error(const Arrival& arrival) {
    const ErrorSpec& error = arrival.message.error;
    const bool followed = follows(arrival.message) && !error.object.empty();
    for (const LeafSnapshot& snapshot : snapshots()) {
        check_error(arrival, snapshot.subject, followed ? &network_.lsp(snapshot.subject.lsp) : nullptr,
                    findings_);
    }
    if (snapshots().empty()) {
        check_error(arrival, {}, nullptr, findings_);
    }
    if (!followed) {
        return;
    }
    if (arrival.message.type == msg_path_err) {
        add_sub_groups(arrival);
        for (const LeafSnapshot& snapshot : snapshots()) {
            if (snapshot.subject.leaf != no_leaf || snapshots().size() == 1) {
                check_path_error(network_, arrival, snapshot.subject, findings_);
            }
        }
    } else if (arrival.message.type == msg_notify) {
        add_notifier(arrival);
    }
    for (const LeafSnapshot& snapshot : snapshots()) {
        if (snapshot.subject.leaf == no_leaf) {
            continue;
        }
        const Link* link = follow_error(network_, arrival, snapshot.subject.leaf);
        if (outcome_.wants_events) {
            outcome_.events.push_back(ending_event(arrival, snapshot.subject, link));
        }
    }
    if (arrival.message.type != msg_resv_err && error.oob_timeout()) {
        network_.egresses().learn({}, arrival.scoped(Address(error.node)), {.oob = arrival.frame});
    }
}

} // namespace rsvp_attr
