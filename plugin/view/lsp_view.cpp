#include "plugin/view/lsp_view.h"

#include "dissector/report/finding_text.h"
#include "dissector/text/words.h"
#include "plugin/view/request_view.h"
#include "plugin/view/tunnel_view.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace rsvp_attr {
namespace {

/// A Srefresh holds no route to set beside the request.
void outline_answers(Outline& outline, const LspView& view, const LeafSnapshot& snapshot, Bytes bytes) {
    const Message& resv = view.message;
    if (resv.type != msg_resv || snapshot.named_leaf >= resv.leaves.size()) {
        return;
    }
    const Route* route = resv.route(resv.leaves[snapshot.named_leaf].recorded_route);
    outline_request(outline, view.network.attributes()[snapshot.status.attributes],
                    route != nullptr ? resv.hops_of(*route) : std::span<const Hop>(), bytes);
}

void outline_leaf(Outline& outline, const LspView& view, const LeafSnapshot& snapshot, Bytes bytes) {
    const LeafStatus& status = snapshot.status;
    const char* non_php = name_of(status.non_php);
    const char* oob = name_of(status.oob);
    const Address& address = view.network.leaf(snapshot.subject.leaf).address;
    const auto branch =
        outline.derive(Field::leaf, bytes, address.text())
            .label(
                [&] { return fmt::format(", {}, non-PHP {}, OOB {}", name_of(status.state), non_php, oob); })
            .open();
    outline.derive(Field::leaf_ipv4, bytes, address);
    if (status.name != NameIndex::of_lsp) {
        outline.derive(Field::leaf_name, bytes,
                       tunnel_name(view.network, snapshot.subject.lsp, status.name, view.frame));
    }
    outline.derive(Field::verdict_non_php, bytes, non_php).derive(Field::verdict_oob, bytes, oob);
    if (const EgressLabel& label = snapshot.label; label.source != EgressLabel::Source::unknown) {
        outline
            .derive(label.known() ? Field::egress_label : Field::presumed_label,
                    view.datagram.sub(label.offset, 4), label.value)
            .label([&] {
                return label.null ? fmt::format(" ({})", name_of(null_labels, number(label.value), "")) : "";
            });
    }
    outline_answers(outline, view, snapshot, bytes);
    outline.derive(Field::state, bytes, name_of(status.state));
    outline_tunnel(outline, snapshot, view.network, view.frame, bytes);
    if (snapshot.type == msg_resv) {
        outline.derive(Field::verdict_mapping, bytes, name_of(status.mapping));
        if (status.mapping_in != no_frame) {
            outline.derive(Field::mapping_in, bytes, status.mapping_in);
        }
        outline.derive(Field::verdict_traffic, bytes, name_of(status.traffic))
            .derive(Field::verdict_ping, bytes, name_of(status.ping));
    }
    if (status.last_error_in != no_frame) {
        const RsvpError& error = view.network.error(status.last_error);
        const auto under_error = outline.derive(Field::last_error, bytes, error_text(error)).open();
        outline.derive(Field::last_error_code, bytes, error.code)
            .derive(Field::last_error_value, bytes, error.value)
            .derive(Field::last_error_in, bytes, status.last_error_in);
    }
}

/// `snapshots` are those of one descriptor, which `bytes` stand for.
void outline_lsp(Outline& outline, const LspView& view, std::span<const LeafSnapshot> snapshots,
                 Bytes bytes) {
    const LspIndex index = snapshots.front().subject.lsp;
    const Message& message = view.message;
    const auto branch = outline.derive(Field::lsp, bytes, index)
                            .label([&] { return lsp_identity(view.network.lsp(index)); })
                            .open();
    if (const std::string name = tunnel_name(view.network, index, NameIndex::of_lsp, view.frame);
        !name.empty()) {
        outline.derive(Field::lsp_name, message.name.empty() ? bytes : message.name, name);
    }
    std::uint16_t linked = LeafSnapshot::absent;
    for (const LeafSnapshot& snapshot : snapshots) {
        if (snapshot.pairing != LeafSnapshot::absent && snapshot.pairing != linked) {
            linked = snapshot.pairing;
            if (const Frame frame = view.outcome.paired_frames[linked]; frame != no_frame) {
                outline.derive(message.type == msg_resv ? Field::path_in : Field::resv_in, bytes, frame);
            }
        }
        if (snapshot.subject.leaf != no_leaf && !outline.full()) {
            const bool named =
                snapshot.repeated_from == no_frame && snapshot.named_leaf < message.leaves.size();
            outline_leaf(outline, view, snapshot,
                         named ? message.leaves[snapshot.named_leaf].address_bytes : bytes);
        }
    }
}

/// `snapshots` are those of the messages that this entry repeats.
void outline_entry(Outline& outline, const LspView& view, std::span<const LeafSnapshot> snapshots,
                   Bytes entry) {
    const auto what = [&]() -> std::string {
        if (snapshots.empty()) {
            return " (repeats no message that is known)";
        }
        const LeafSnapshot& first = snapshots.front();
        const std::string name =
            tunnel_name(view.network, first.subject.lsp, first.status.name, view.frame, name_in_sentence);
        return fmt::format(" ({} of LSP {}{}{})", name_of(message_names, first.type, ""), first.subject.lsp,
                           name.empty() ? "" : " \"" + name + '"',
                           first.subject.lsp == snapshots.back().subject.lsp ? "" : " and others");
    };
    const auto branch = outline.add(Field::refresh_id, entry).label(what).open();
    for (Frame linked = no_frame; !snapshots.empty();) {
        const LeafSnapshot& first = snapshots.front();
        if (std::exchange(linked, first.repeated_from) != first.repeated_from) {
            outline.derive(Field::refresh_message_in, entry, linked);
        }
        const auto end = std::ranges::find_if(snapshots, [&](const LeafSnapshot& each) {
            return each.subject.lsp != first.subject.lsp || each.repeated_from != linked;
        });
        outline_lsp(outline, view, {snapshots.begin(), end}, entry);
        snapshots = {end, snapshots.end()};
    }
}

} // namespace

std::string lsp_identity(const Lsp& lsp) {
    return fmt::format(" ({}tunnel {}, LSP ID {}, from {}{})", lsp.key->p2mp ? "P2MP " : "",
                       lsp.key->session.tunnel_id, lsp.key->lsp_id, lsp.key->sender.text(),
                       network_suffix(lsp.key->network));
}

std::span<const LeafSnapshot> take(std::span<const LeafSnapshot>& snapshots,
                                   std::uint16_t LeafSnapshot::*member, std::size_t value) {
    std::size_t count = 0;
    while (count < snapshots.size() && snapshots[count].*member == value) {
        ++count;
    }
    const std::span<const LeafSnapshot> taken = snapshots.first(count);
    snapshots = snapshots.subspan(count);
    return taken;
}

void LspView::outline_failed(Outline& outline, std::span<const LeafSnapshot> snapshots) const {
    const std::size_t drawn = std::min(snapshots.size(), max_tunnels_drawn);
    for (std::size_t at = 0; at < drawn; ++at) {
        outline_lsp(outline, *this, snapshots.subspan(at, 1), datagram);
    }
    if (drawn == snapshots.size()) {
        return;
    }
    outline.derive(Field::not_shown, datagram, 0).label([&] {
        return fmt::format("{} more LSPs failed here, and are not shown", snapshots.size() - drawn);
    });
    for (const LeafSnapshot& snapshot : snapshots.subspan(drawn)) {
        outline.derive(Field::tunnel, datagram, tunnel_of(snapshot, network)).hide_if(true);
    }
}

void LspView::outline(Outline& outline, std::span<const LeafSnapshot> snapshots) const {
    if (message.type == msg_hello) {
        return outline_failed(outline, snapshots);
    }
    for (const IdObject& list : message.id_lists) {
        list.each([&](MessageId, Bytes entry) {
            outline_entry(outline, *this, take(snapshots, &LeafSnapshot::entry, entry.offset()), entry);
        });
    }
    for (std::size_t index = 0; index < message.descriptors.size(); ++index) {
        if (const auto own = take(snapshots, &LeafSnapshot::descriptor, index); !own.empty()) {
            outline_lsp(outline, *this, own, message.descriptors[index].sender_object);
        }
    }
}

} // namespace rsvp_attr
