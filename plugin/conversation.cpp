// The Conversation Filter entry that selects every message of a frame's LSPs.
#include "plugin/plugin.h"

namespace rsvp_attr {
namespace {

/// The caller frees the filter; null when the frame names no LSP.
char* lsp_filter(packet_info* pinfo) {
    char* result = nullptr;
    guarded([&] {
        std::string filter;
        if (const auto& capture = open_capture()) {
            for (const LspIndex lsp : capture->lsps_in(Frame{pinfo->num})) {
                filter += (filter.empty() ? "rsvp_attr.lsp == " : " || rsvp_attr.lsp == ") +
                          std::to_string(number(lsp));
            }
        }
        result = filter.empty() ? nullptr : g_strdup(filter.c_str());
    });
    return result;
}

bool names_lsp(packet_info* pinfo) {
    char* filter = lsp_filter(pinfo);
    const bool found = filter != nullptr;
    g_free(filter);
    return found;
}

} // namespace

void register_lsp_conversation() {
    ConversationFilter<>::add<names_lsp, lsp_filter>(protocol_name, "RSVP-TE LSP");
}

} // namespace rsvp_attr
