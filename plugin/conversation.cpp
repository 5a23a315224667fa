// The Conversation Filter entries that select a frame's LSPs.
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

bool has_lsp(packet_info* pinfo) {
    char* filter = lsp_filter<false>(pinfo);
    const bool found = filter != nullptr;
    g_free(filter);
    return found;
}

} // namespace

void register_lsp_conversation() {
    ConversationFilter<>::add<has_lsp, lsp_filter<false>>(protocol_name, "RSVP-TE LSP");
    ConversationFilter<>::add<has_lsp, lsp_filter<true>>(protocol_name,
                                                         "RSVP-TE LSP with its mapping and traffic");
}

} // namespace rsvp_attr
