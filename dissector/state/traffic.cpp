#include "dissector/state/traffic.h"

namespace rsvp_attr {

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
    const auto of_same_tunnel = [&](LspIndex other) {
        return network.lsp(other).key->session == answer.descriptor.key.session;
    };
    use.to_egress = answer.own || (answer.has_no_route() && resv.sender() == answer.leaf.address);
    if (use.grant != no_grant) {
        const Grant& held = grants[use.grant];
        const bool same = held.key->label == given.value() &&
                          (resv.hop == nullptr || held.key->hop == resv.hop->reversed());
        if (same && (held.stands() || resv.hop == nullptr)) {
            return;
        }
        if (same) { // It has lost the label to another LSP, and yet it is refreshed.
            bool contested = false;
            grants.each_at(*held.key, resv.frame, [&](GrantIndex each) {
                contested = contested || !of_same_tunnel(grants[each].lsp);
            });
            if (contested) {
                grants.give_up(*held.key, resv.frame);
            }
            use.tied = !grants.names_no_tunnel(*held.key);
        }
        unbind_label(grants, link, resv.frame);
    }
    if (resv.hop == nullptr || !answer.is_packet_label(given) || given.value() < first_ordinary_label) {
        return;
    }
    Lsp& lsp = network.lsp(answer.subject.lsp);
    while (lsp.last_grant != no_grant && !grants[lsp.last_grant].stands()) {
        lsp.last_grant = grants[lsp.last_grant].previous_of_lsp;
    }
    use.grant = grants.hold({resv.hop->reversed(), given.value()},
                            {.since = resv.time,
                             .lsp = answer.subject.lsp,
                             .only_leaf = answer.subject.leaf,
                             .resv_in = resv.frame,
                             .previous_of_lsp = lsp.last_grant,
                             .upstream = link.id.hop},
                            of_same_tunnel);
    if (use.grant != no_grant) {
        use.tied = true;
        use.frames_before = grants[use.grant].frames;
        lsp.last_grant = grants[use.grant].holders == 1 ? use.grant : lsp.last_grant;
    }
}

} // namespace rsvp_attr
