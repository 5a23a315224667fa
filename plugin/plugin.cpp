// The symbols that Wireshark loads, the protocol, its preferences, and the life of a capture file.
#include "plugin/plugin.h"

namespace rsvp_attr {

int proto_rsvp_attr = unregistered;
int tap_rsvp_attr = unregistered;

namespace {

constexpr Settings defaults;
/// Wireshark's own type for a switch differs between versions, so those are copied.
struct Switch {
    bool Settings::*setting;
    const char* name;
    const char* title;
    const char* description;
    BooleanPreference value = defaults.*setting;
};

auto switches = std::to_array<Switch>({
    {&Settings::across_packets, "analyze", "Analyze across packets",
     "Compare each Resv with its Path, and each Path with those on other links. When off, only the rules for "
     "one message apply."},
    {&Settings::check_checksum, "check_checksum", "Check the RSVP checksum",
     "Do not judge a message whose checksum is wrong. Turn it off for anonymised captures."},
    {&Settings::follow_bgp, "follow_bgp", "Follow BGP", "Find the routes that map a P2MP LSP to a service."},
    {&Settings::follow_traffic, "follow_traffic", "Follow labelled traffic and LSP ping",
     "Tie each labelled frame and each LSP ping to its LSP."},
});
Settings preferred{.name_of_router = name_of_router};

std::shared_ptr<Capture> current_capture;

/// Wireshark calls this for each file that it opens, on a reload, and after a preference has changed.
void begin_file() {
    current_capture.reset();
    for (const Switch& each : switches) {
        preferred.*each.setting = static_cast<bool>(each.value);
    }
    guarded([] { current_capture = std::make_shared<Capture>(preferred); });
}

void end_file() {
    current_capture.reset();
}

void register_preferences() {
    module_t* module = prefs_register_protocol(proto_rsvp_attr, nullptr);
    for (Switch& each : switches) {
        prefs_register_bool_preference(module, each.name, each.title, each.description, &each.value);
    }
    prefs_register_uint_preference(module, "max_lsps", "Most LSPs to follow",
                                   "Further LSPs get only the rules for one message.", 10,
                                   &preferred.max_lsps);
    prefs_register_uint_preference(module, "max_leaves", "Most P2MP leaves to follow",
                                   "Over all LSPs. It also limits the egresses remembered to know a flag.",
                                   10, &preferred.max_leaves);
    prefs_register_uint_preference(module, "max_links", "Most links to follow for one leaf",
                                   "Paths on further links are not compared.", 10,
                                   &preferred.max_links_per_leaf);
    prefs_register_uint_preference(module, "max_message_ids", "Most MESSAGE_IDs to follow",
                                   "A Srefresh of further ones renews nothing.", 10,
                                   &preferred.max_message_ids);
    prefs_register_uint_preference(module, "max_routes", "Most BGP routes to follow",
                                   "Of those that name a tunnel. Past it, mappings are unknown.", 10,
                                   &preferred.max_routes);
}

void register_protocol() {
    proto_rsvp_attr = proto_register_protocol(protocol_title, "RSVP-ATTR", protocol_name);
    tap_rsvp_attr = register_tap(protocol_name);
    register_fields();
    register_preferences();
    register_init_routine(begin_file);
    register_cleanup_routine(end_file);
    register_lsp_conversation();
    register_flow_graph();
    register_statistics_text();
    register_statistics_dialogs();
}

} // namespace

const std::shared_ptr<Capture>& open_capture() {
    return current_capture;
}

} // namespace rsvp_attr

RSVP_ATTR_EXPORT const char plugin_version[] = RSVP_ATTR_VERSION; // NOLINT(modernize-avoid-c-arrays): C ABI
RSVP_ATTR_EXPORT const int plugin_want_major = WIRESHARK_VERSION_MAJOR;
RSVP_ATTR_EXPORT const int plugin_want_minor = WIRESHARK_VERSION_MINOR;

RSVP_ATTR_EXPORT std::uint32_t plugin_describe() {
    return rsvp_attr::plugin_kind;
}

RSVP_ATTR_EXPORT void plugin_register() {
    static const proto_plugin plugin{rsvp_attr::register_protocol, rsvp_attr::install_hooks};
    proto_register_plugin(&plugin);
}
