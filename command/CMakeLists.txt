# The tests and the benchmarks start Wireshark's programs the same way.
add_library(rsvp_attr_sandbox STATIC tshark/process.cpp tshark/sandbox.cpp tshark/signals.cpp)
target_link_libraries(rsvp_attr_sandbox PUBLIC rsvp_attr_core PkgConfig::GLIB)
target_compile_definitions(rsvp_attr_sandbox PUBLIC
    RSVP_ATTR_WIRESHARK_SERIES="${WIRESHARK_SERIES}"
    RSVP_ATTR_PLUGIN_SUBDIR="${WIRESHARK_PLUGIN_SUBDIR}"
    RSVP_ATTR_PLUGIN_FILE="$<TARGET_FILE_NAME:rsvp_attr>")

add_executable(rsvp-attr-check
    clocks.cpp
    evidence.cpp
    expectations.cpp
    hosts.cpp
    judge.cpp
    judgement.cpp
    main.cpp
    options.cpp
    outputs.cpp
    replace_file.cpp
    reports/attribute_grid.cpp
    reports/drawing.cpp
    reports/html.cpp
    reports/json.cpp
    reports/junit.cpp
    reports/phrases.cpp
    reports/route_tree.cpp
    reports/strips.cpp
    reports/text.cpp
    reports/tunnel_phrases.cpp
    selection.cpp
    summary.cpp
    terminal.cpp
    time_shift.cpp
    troubled_tunnels.cpp
    tshark/capture_file.cpp
    tshark/excerpt.cpp
    tshark/merge.cpp
    tshark/pcapng.cpp
    tshark/tshark.cpp)
target_link_libraries(rsvp-attr-check PRIVATE rsvp_attr_sandbox nlohmann_json::nlohmann_json)
target_compile_definitions(rsvp-attr-check PRIVATE RSVP_ATTR_PRIVATE_DIR="../${RSVP_ATTR_PRIVATE_DIR}")
set_target_properties(rsvp-attr-check PROPERTIES RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}>")
add_dependencies(rsvp-attr-check rsvp_attr)

# The HTML report's files go into the command, so that it needs none beside it.
find_path(MUSTACHE_INCLUDE_DIR kainjow/mustache.hpp REQUIRED)
foreach(kind html css js)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS reports/page/page.${kind})
    file(READ reports/page/page.${kind} page_${kind})
endforeach()
configure_file(reports/page/files.cpp.in page_files.cpp @ONLY)
target_sources(rsvp-attr-check PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/page_files.cpp)
target_include_directories(rsvp-attr-check SYSTEM PRIVATE ${MUSTACHE_INCLUDE_DIR})
