// The Conversation Filter entries that select a frame's LSPs or tunnels.
#include "plugin/plugin.h"
#include "plugin/view/filters.h"

namespace rsvp_attr {
namespace {

/// The caller frees the filter; null when the frame has no LSP.
template <bool WholeStory>
char* lsp_filter(packet_info* pinfo) {
    char* result = nullptr;
    guarded([&] {
        std::string filter;
        if (const auto& capture = open_capture()) {
            for (const LspIndex lsp : capture->lsps_in(Frame{pinfo->num})) {
                filter += (filter.empty() ? "" : " || ") +
                          (WholeStory ? story_filter(lsp, capture->network()) : signalling_filter(lsp));
            }
        }
        result = filter.empty() ? nullptr : g_strdup(filter.c_str());
    });
    return result;
}

char* tunnels_filter(packet_info* pinfo) {
    char* result = nullptr;
    guarded([&] {
        const auto& capture = open_capture();
        const std::set<TunnelIndex> tunnels =
            capture ? capture->tunnels_in(Frame{pinfo->num}) : std::set<TunnelIndex>();
        result = tunnels.empty() ? nullptr : g_strdup(tunnel_filter(tunnels).c_str());
    });
    return result;
}

template <char* (*Filter)(packet_info*)>
bool has_filter(packet_info* pinfo) {
    char* filter = Filter(pinfo);
    const bool found = filter != nullptr;
    g_free(filter);
    return found;
}

} // namespace

void register_lsp_conversation() {
    ConversationFilter<>::add<has_filter<lsp_filter<false>>, lsp_filter<false>>(protocol_name, "RSVP-TE LSP");
    ConversationFilter<>::add<has_filter<lsp_filter<false>>, lsp_filter<true>>(
        protocol_name, "RSVP-TE LSP with its mapping and traffic");
    ConversationFilter<>::add<has_filter<tunnels_filter>, tunnels_filter>(protocol_name, "RSVP-TE tunnel");
}

} // namespace rsvp_attr
