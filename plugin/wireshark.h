// Wireshark's headers, and every difference between its versions that the plugin has to bridge.
#pragma once

#include <glib.h>
#include <ws_version.h>

#include <epan/packet.h>

#include <epan/addr_resolv.h>
#include <epan/conversation_filter.h>
#include <epan/exceptions.h>
#include <epan/expert.h>
#include <epan/prefs.h>
#include <epan/proto_data.h>
#include <epan/stat_tap_ui.h>
#include <epan/tap.h>
#include <epan/tfs.h>
#include <wiretap/wtap.h>
#include <wsutil/filesystem.h>

#include <array>
#include <cstdint>
#include <vector>

#define RSVP_ATTR_WIRESHARK_SINCE(major, minor)                                                              \
    (WIRESHARK_VERSION_MAJOR * 100 + WIRESHARK_VERSION_MINOR >= (major)*100 + (minor))

#if !RSVP_ATTR_WIRESHARK_SINCE(4, 0)
#error "rsvp-attr needs Wireshark 4.0 or later"
#endif

#if RSVP_ATTR_WIRESHARK_SINCE(4, 4)
#include <wsutil/plugins.h>
#endif

#ifdef _WIN32
#define RSVP_ATTR_EXPORT extern "C" __declspec(dllexport)
#else
#define RSVP_ATTR_EXPORT extern "C" __attribute__((visibility("default")))
#endif

namespace rsvp_attr {

/// What every version accepts in an id that is not yet registered.
inline constexpr int unregistered = -1;

#if RSVP_ATTR_WIRESHARK_SINCE(4, 4)
using BooleanPreference = bool;
inline constexpr std::uint32_t plugin_kind = WS_PLUGIN_DESC_DISSECTOR;
#else
using BooleanPreference = gboolean;
inline constexpr std::uint32_t plugin_kind = 0; // No version before 4.4 asks.
#endif

/// After 4.0, conversation filters gained a user-data argument, and their test came to return bool.
template <typename Test = is_filter_valid_func>
struct ConversationFilter;

template <typename Result, typename... UserData>
struct ConversationFilter<Result (*)(packet_info*, UserData...)> {
    template <bool (*Applies)(packet_info*), char* (*Build)(packet_info*)>
    static void add(const char* protocol, const char* title) {
        register_conversation_filter(
            protocol, title, [](packet_info* pinfo, UserData...) -> Result { return Applies(pinfo); },
            [](packet_info* pinfo, UserData...) { return Build(pinfo); }, UserData{}...);
    }
};

/// From 4.6, the function that starts a `-z` option says whether it could. `Start` exits if it cannot.
template <void (*Start)(const char* argument)>
auto start_statistics(const char* argument, void* /*unused*/) {
    Start(argument);
#if RSVP_ATTR_WIRESHARK_SINCE(4, 6)
    return true;
#endif
}

/// The global plugin folder of this series. From 4.7, the caller names its environment variables' prefix.
inline const char* versioned_plugin_folder() {
#if RSVP_ATTR_WIRESHARK_SINCE(4, 7)
    return get_plugins_dir_with_version("WIRESHARK");
#else
    return get_plugins_dir_with_version();
#endif
}

/// Where a tree line's bytes begin. The member is signed before 4.7, and unsigned from then on.
inline std::int64_t start_of(const field_info& line) {
    return line.start;
}

/// The earlier frames that hold fragments of this one's packet. They moved from the packet to the frame
/// in 4.2.
inline std::vector<std::uint32_t> fragment_frames(const packet_info* pinfo) {
    std::vector<std::uint32_t> frames;
    const auto add = [](void* number, void* all) {
        static_cast<std::vector<std::uint32_t>*>(all)->push_back(GPOINTER_TO_UINT(number));
    };
#if RSVP_ATTR_WIRESHARK_SINCE(4, 2)
    if (pinfo->fd->dependent_frames != nullptr) {
        GList* numbers = g_hash_table_get_keys(pinfo->fd->dependent_frames);
        g_list_foreach(numbers, add, &frames);
        g_list_free(numbers);
    }
#else
    g_slist_foreach(pinfo->dependent_frames, add, &frames);
#endif
    return frames;
}

// The library exports the Flow Graph's functions, but the SDK leaves out their header. So the members that we
// touch are laid out here. Wireshark allocates both structures, and each goes on past what is shown.

/// Check the layout against a new series' epan/sequence_analysis.h before raising this.
inline constexpr bool flow_layout_known = !RSVP_ATTR_WIRESHARK_SINCE(4, 7);
inline constexpr std::size_t most_flow_columns = 40;
using FlowFlag = BooleanPreference; ///< Both became bool in 4.4.

struct FlowItem {
    std::uint32_t frame;
    address source;
    std::uint16_t source_port;
    address destination;
    std::uint16_t destination_port;
    char* label;
    char* time;
    char* comment;
    std::uint16_t conversation;
    unsigned foreground;
    unsigned background;
    FlowFlag coloured;
    FlowFlag shown;
    std::array<unsigned, 2> columns;
    std::uint16_t line_width;
};

struct FlowList {
    const char* name;
    FlowFlag any_address;
    int conversations;
    GQueue* items;
};

extern "C" {
WS_DLL_PUBLIC void register_seq_analysis(const char* name, const char* title, int protocol, const char* tap,
                                         unsigned tap_flags, tap_packet_cb add_packet);
/// Null for a packet with no addresses.
WS_DLL_PUBLIC FlowItem* sequence_analysis_create_sai_with_addresses(packet_info* pinfo, FlowList* list);
}

/// Runs C++ code that Wireshark has called, and says whether it finished. A C++ exception that reached
/// Wireshark would abort it. `work` must call nothing that can throw one of Wireshark's, which are longjmp.
template <typename Work>
bool guarded(Work&& work) noexcept {
    try {
        work();
        return true;
    } catch (...) {
        return false;
    }
}

} // namespace rsvp_attr
