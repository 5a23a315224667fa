add_library(rsvp_attr_core STATIC
    analyzer.cpp
    message_cache.cpp
    report/clock_offsets.cpp
    report/digest.cpp
    report/finding_text.cpp
    report/flow_graph.cpp
    report/flow_text.cpp
    report/history.cpp
    report/lsp_table.cpp
    report/record_writer.cpp
    report/records.cpp
    report/router_names.cpp
    report/router_table.cpp
    report/sightings.cpp
    report/tables.cpp
    report/timelines.cpp
    rules/catalog.cpp
    rules/findings.cpp
    rules/rulebook.cpp
    signalling.cpp
    state/answer.cpp
    state/bgp/restart.cpp
    state/bgp/routes_sent.cpp
    state/bgp/session.cpp
    state/bgp/sessions.cpp
    state/bgp/stream.cpp
    state/disputes.cpp
    state/event.cpp
    state/grants.cpp
    state/hash.cpp
    state/kept_messages.cpp
    state/leaf.cpp
    state/life.cpp
    state/link.cpp
    state/links.cpp
    state/lsp_store.cpp
    state/message_id_tracker.cpp
    state/network.cpp
    state/numbering.cpp
    state/path_routes.cpp
    state/paths.cpp
    state/pings.cpp
    state/pseudowires.cpp
    state/traffic.cpp
    state/verdicts.cpp
    text/hosts_file.cpp
    text/words.cpp
    wire/address.cpp
    wire/bgp/attributes.cpp
    wire/bgp/message.cpp
    wire/bgp/routes.cpp
    wire/data_link.cpp
    wire/icmp.cpp
    wire/mpls/lsp_ping.cpp
    wire/mpls/pseudowire.cpp
    wire/rsvp/datagram.cpp
    wire/rsvp/egress.cpp
    wire/rsvp/objects.cpp
    wire/rsvp/route.cpp
    wire/rsvp/tlv.cpp
    wire/rsvp/tlv_value.cpp)
target_include_directories(rsvp_attr_core PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(rsvp_attr_core SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
target_compile_definitions(rsvp_attr_core PUBLIC RSVP_ATTR_VERSION="${PROJECT_VERSION}")
target_link_libraries(rsvp_attr_core PRIVATE nlohmann_json::nlohmann_json)
target_link_libraries(rsvp_attr_core PUBLIC fmt::fmt $<$<BOOL:${WIN32}>:ws2_32>)
optimise_across_files(rsvp_attr_core)
