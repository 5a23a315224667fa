// The symbols that Wireshark loads, the protocol, its preferences, and the life of a capture file.
#include "plugin/plugin.h"

namespace rsvp_attr {

int proto_rsvp_attr = unregistered;
int tap_rsvp_attr = unregistered;

namespace {

constexpr Settings defaults;
BooleanPreference pref_across_packets = defaults.across_packets;
unsigned pref_max_lsps = defaults.max_lsps;
unsigned pref_max_leaves = defaults.max_leaves;
unsigned pref_max_links = defaults.max_links_per_leaf;

std::shared_ptr<Capture> capture;

/// Wireshark calls this for each file that it opens, on a reload, and after a preference has changed.
void begin_file() {
    capture.reset();
    guarded([] {
        capture = std::make_shared<Capture>(Settings{.across_packets = static_cast<bool>(pref_across_packets),
                                                     .max_lsps = pref_max_lsps,
                                                     .max_leaves = pref_max_leaves,
                                                     .max_links_per_leaf = pref_max_links});
    });
}

void end_file() {
    capture.reset();
}

void register_preferences() {
    module_t* module = prefs_register_protocol(proto_rsvp_attr, nullptr);
    prefs_register_bool_preference(
        module, "analyze", "Analyze across packets",
        "Compare each Resv with its Path, and each Path with those on other links. "
        "When off, only the rules for one message apply.",
        &pref_across_packets);
    prefs_register_uint_preference(module, "max_lsps", "Most LSPs to follow",
                                   "Further LSPs get only the rules for one message.", 10, &pref_max_lsps);
    prefs_register_uint_preference(module, "max_leaves", "Most P2MP leaves to follow",
                                   "Over all LSPs. It also limits the egresses remembered to know a flag.",
                                   10, &pref_max_leaves);
    prefs_register_uint_preference(module, "max_links", "Most links to follow for one leaf",
                                   "Paths on further links are not compared.", 10, &pref_max_links);
}

void register_protocol() {
    proto_rsvp_attr = proto_register_protocol(protocol_title, "RSVP-ATTR", protocol_name);
    tap_rsvp_attr = register_tap(protocol_name);
    register_fields();
    register_preferences();
    register_init_routine(begin_file);
    register_cleanup_routine(end_file);
    register_lsp_conversation();
    register_statistics_text();
    register_statistics_dialogs();
}

} // namespace

const std::shared_ptr<Capture>& open_capture() {
    return capture;
}

} // namespace rsvp_attr

RSVP_ATTR_EXPORT const char plugin_version[] = RSVP_ATTR_VERSION; // NOLINT(modernize-avoid-c-arrays): C ABI
RSVP_ATTR_EXPORT const int plugin_want_major = WIRESHARK_VERSION_MAJOR;
RSVP_ATTR_EXPORT const int plugin_want_minor = WIRESHARK_VERSION_MINOR;

RSVP_ATTR_EXPORT std::uint32_t plugin_describe() {
    return rsvp_attr::plugin_kind;
}

RSVP_ATTR_EXPORT void plugin_register() {
    static const proto_plugin plugin{rsvp_attr::register_protocol, rsvp_attr::hook_rsvp};
    proto_register_plugin(&plugin);
}
