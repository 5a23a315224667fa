// Ownership of what GLib allocates.
#pragma once

#include <glib.h>

#include <memory>
#include <string>
#include <vector>

namespace rsvp_attr {

template <auto Free>
struct FreedBy {
    template <typename Object>
    void operator()(Object* object) const {
        Free(object);
    }
};

template <typename Object, auto Free>
using GlibPtr = std::unique_ptr<Object, FreedBy<Free>>;

/// Each of these copies its argument, which may be null, and frees it.
inline std::string take(char* text) {
    const GlibPtr<char, g_free> owner(text);
    return text != nullptr ? text : "";
}

inline std::string take(GError* error) {
    const GlibPtr<GError, g_error_free> owner(error);
    return error != nullptr ? error->message : "";
}

inline std::vector<std::string> take(char** texts) {
    const GlibPtr<char*, g_strfreev> owner(texts);
    return {texts, texts + (texts != nullptr ? g_strv_length(texts) : 0)};
}

} // namespace rsvp_attr
