# The part that needs no Wireshark header, so that it can be tested and fuzzed on its own.
add_library(rsvp_attr_view STATIC
    capture.cpp
    view/attribute_view.cpp
    view/datagram_view.cpp
    view/fields.cpp
    view/filters.cpp
    view/finding_view.cpp
    view/join_view.cpp
    view/lsp_view.cpp
    view/outline.cpp
    view/request_view.cpp
    view/route_view.cpp
    view/tunnel_view.cpp)
target_link_libraries(rsvp_attr_view PUBLIC rsvp_attr_core)

# Its `using enum` would reach the files behind it.
set_source_files_properties(view/fields.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(RSVP_ATTR_SANITIZE)
    return()
endif()

add_library(rsvp_attr MODULE
    conversation.cpp
    datagram.cpp
    flow.cpp
    framing.cpp
    hook.cpp
    lean.cpp
    names.cpp
    plugin.cpp
    statistics_dialogs.cpp
    statistics_text.cpp
    tree.cpp
    visit.cpp)
target_link_libraries(rsvp_attr PRIVATE rsvp_attr_view ${WIRESHARK_TARGET})
# Read together with its callers, clang-tidy cannot tell that an outline has readings only when there is a tree.
set_source_files_properties(tree.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
optimise_across_files(rsvp_attr rsvp_attr_view)
# Laid out so that WIRESHARK_PLUGIN_DIR can point at build/plugins.
set_target_properties(rsvp_attr PROPERTIES
    PREFIX ""
    LIBRARY_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/plugins/${WIRESHARK_PLUGIN_SUBDIR}>")

# Hidden visibility does not cover the standard library's templates.
if(APPLE)
    target_link_options(rsvp_attr PRIVATE "LINKER:-exported_symbol,_plugin_*")
elseif(NOT WIN32)
    target_link_options(rsvp_attr PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map"
        "LINKER:--no-undefined")
endif()
