#include "plugin/view/filters.h"

#include "plugin/view/join_view.h"

#include <fmt/format.h>

namespace rsvp_attr {

std::string signalling_filter(LspIndex lsp) {
    return fmt::format("rsvp_attr.lsp == {}", lsp);
}

std::string story_filter(LspIndex lsp, const Network& network) {
    std::string filter = fmt::format("{0} || rsvp_attr.traffic.lsp == {1} || rsvp_attr.ping.lsp == {1}",
                                     signalling_filter(lsp), lsp);
    if (const LspKey& key = *network.lsp(lsp).key; key.p2mp) {
        filter += fmt::format(R"( || rsvp_attr.mapping.session in {{"{}", "{}"}})",
                              session_text(TunnelId::of(key, false)), session_text(TunnelId::of(key, true)));
    }
    return filter;
}

std::string leaf_filter(Subject subject, const Network& network) {
    const bool one_of_many = subject.leaf != no_leaf && network.lsp(subject.lsp).key->p2mp;
    return signalling_filter(subject.lsp) +
           (one_of_many
                ? fmt::format(R"( && rsvp_attr.leaf == "{}")", network.leaf(subject.leaf).address.text())
                : "");
}

std::string tunnel_filter(const std::set<TunnelIndex>& tunnels) {
    std::string list;
    for (const TunnelIndex tunnel : tunnels) {
        list += fmt::format("{}{}", list.empty() ? "" : ", ", number(tunnel));
    }
    return tunnels.size() == 1 ? "rsvp_attr.tunnel == " + list : "rsvp_attr.tunnel in {" + list + "}";
}

} // namespace rsvp_attr
