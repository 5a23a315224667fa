#include "dissector/state/traffic.h"

namespace rsvp_attr {
namespace {

/// Whether the leaf's egress sent the Resv. A bud sends the routes of the leaves behind it too, and the RRO
/// may be one of theirs (RFC 4875 section 4.5). It begins with the sender all the same.
bool sent_by_egress(const Answer& answer) {
    const Message& message = answer.resv.message;
    const auto is_egress = [&](const Address& address) {
        return address == answer.leaf.address ||
               (answer.egress && std::ranges::any_of(answer.sure_hops(), [&](const Hop& hop) {
                    return !hop.hidden() && hop.address() == address;
                }));
    };
    if (answer.own || is_egress(answer.resv.sender())) {
        return true;
    }
    const Route* rro = answer.descriptor.key.p2mp ? message.route(answer.descriptor.rro) : nullptr;
    return rro != nullptr && rro->sound() && rro->hop_count != 0 &&
           is_egress(message.hops_of(*rro).front().address());
}

/// Whether a Resv renews `held`, and does not give another label or show another hop.
bool renews(const Answer& answer, const Grant& held) {
    const Arrival& resv = answer.resv;
    if (held.key->label != answer.descriptor.label.value()) {
        return false;
    }
    // Linux shows one packet on each interface that it passes, such as a bond and its member.
    return resv.hop == nullptr || held.key->hop.matches(resv.hop->reversed()) ||
           (resv.hop->basis != DataLinkHop::Basis::addresses && abs(resv.time - held.refreshed) <= moment);
}

void tie_label(Network& network, Link& link, const Answer& answer, const LabelOnHop& key) {
    Grants& grants = network.grants();
    Lsp& lsp = network.lsp(answer.subject.lsp);
    while (lsp.last_grant != no_grant && !grants[lsp.last_grant].stands()) {
        lsp.last_grant = grants[lsp.last_grant].previous_of_lsp;
    }
    LabelUse& use = link.label_use;
    use.grant = grants.hold(key, {.session = &lsp.key->session,
                                  .since = answer.resv.time,
                                  .refreshed = answer.resv.time,
                                  .lsp = answer.subject.lsp,
                                  .only_leaf = answer.subject.leaf,
                                  .resv_in = answer.resv.frame,
                                  .previous_of_lsp = lsp.last_grant,
                                  .upstream = link.id.hop});
    if (use.grant != no_grant) {
        use.tied = true;
        use.frames_before = grants[use.grant].frames;
        lsp.last_grant = grants[use.grant].holders == 1 ? use.grant : lsp.last_grant;
    }
}

/// A leaf may answer a ping from any of its addresses.
void note_egress_addresses(EgressAddresses& addresses, const Answer& answer, bool from_egress) {
    const auto note = [&](const Address& address, bool sure) {
        if (address.known() && address != answer.leaf.address) {
            addresses.note(answer.subject, address, sure);
        }
    };
    if (from_egress) {
        note(answer.resv.sender(), true);
    }
    for (const Hop& hop : answer.egress ? answer.egress->hops : std::span<const Hop>()) {
        note(hop.address(), &hop >= answer.sure_hops().data());
    }
}

} // namespace

void unbind_label(Grants& grants, Link& link, Frame frame) {
    LabelUse& use = link.label_use;
    if (use.grant != no_grant) {
        use.reached_egress = use.at_egress(grants);
        use.past_frames = use.frames(grants);
        grants.release(use.grant, frame);
        use.grant = no_grant;
    }
}

void bind_label(Network& network, Link& link, const Answer& answer) {
    const Arrival& resv = answer.resv;
    const Label& given = answer.descriptor.label;
    Grants& grants = network.grants();
    LabelUse& use = link.label_use;
    use.to_egress = sent_by_egress(answer);
    if (answer.descriptor.key.p2mp && resv.repeated == nullptr && network.settings().follow_traffic) {
        note_egress_addresses(network.egress_addresses(), answer, use.to_egress);
    }
    if (use.grant != no_grant && renews(answer, grants[use.grant])) {
        Grant& held = grants[use.grant];
        held.refreshed = resv.time;
        // A Srefresh names no hop, and stands for the Resv that did.
        if (held.stands() || (resv.hop == nullptr && resv.repeated == nullptr)) {
            return;
        }
        // It has lost the label to another LSP, and yet it is refreshed.
        unbind_label(grants, link, resv.frame);
        if (grants.contest(*held.key, *held.session, resv.frame)) {
            use = {.to_egress = use.to_egress}; // What was counted may have been any tunnel's.
            return;
        }
        return tie_label(network, link, answer, *held.key);
    }
    unbind_label(grants, link, resv.frame);
    if (resv.hop != nullptr && !resv.hop->to_group() && answer.is_packet_label(given) &&
        given.value() >= first_ordinary_label) {
        tie_label(network, link, answer, {resv.hop->reversed(), given.value()});
    }
}

} // namespace rsvp_attr
