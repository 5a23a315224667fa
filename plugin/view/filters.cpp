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
                              session_text(TunnelId::of(key.session, false)),
                              session_text(TunnelId::of(key.session, true)));
    }
    return filter;
}

} // namespace rsvp_attr
