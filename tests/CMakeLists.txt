find_package(Catch2 QUIET)
if(NOT Catch2_FOUND)
    message(STATUS "Catch2 was not found, so the tests are not built")
    add_test(NAME "Catch2 is installed" COMMAND ${CMAKE_COMMAND} -E false)
    return()
endif()
include(Catch)

# Test code is large and runs once, so optimising it would only slow the build.
if(NOT MSVC AND NOT RSVP_ATTR_FUZZ)
    add_compile_options(-O0)
endif()

add_library(test_support STATIC
    fuzz/choices.cpp
    fuzz/hosts_target.cpp
    fuzz/invariants.cpp
    fuzz/join_targets.cpp
    fuzz/message_target.cpp
    fuzz/sequence_target.cpp
    fuzz/steps.cpp
    support/answer_cases.cpp
    support/bgp.cpp
    support/failures.cpp
    support/generated.cpp
    support/lab.cpp
    support/mapping_cases.cpp
    support/message_cases.cpp
    support/network_cases.cpp
    support/octets.cpp
    support/packet.cpp
    support/pcap.cpp
    support/ping.cpp
    support/ping_cases.cpp
    support/scenarios.cpp
    support/transit_cases.cpp
    support/tunnel_cases.cpp)
target_link_libraries(test_support PUBLIC rsvp_attr_view)
target_compile_definitions(test_support PUBLIC RSVP_ATTR_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

if(RSVP_ATTR_FUZZ)
    # Only the product's coverage should steer the fuzzer. The unit tests run this code under the sanitizers.
    target_compile_options(test_support PRIVATE -fno-sanitize=all)
    add_executable(fuzz-seeds fuzz/seeds.cpp)
    target_link_libraries(fuzz-seeds PRIVATE test_support)
    foreach(target message sequence bgp ping hosts)
        add_executable(fuzz-${target} fuzz/entry.cpp)
        target_compile_definitions(fuzz-${target} PRIVATE RSVP_ATTR_FUZZ_TARGET=fuzz_${target})
        target_link_libraries(fuzz-${target} PRIVATE test_support -fsanitize=fuzzer)
    endforeach()
    return()
endif()

add_executable(write-generated support/regenerate.cpp)
target_link_libraries(write-generated PRIVATE test_support)
add_custom_target(regenerate COMMAND write-generated)

add_library(catch_main OBJECT support/catch_main.cpp)
target_include_directories(catch_main PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(catch_main PUBLIC Catch2::Catch2)

file(GLOB unit_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(unit-tests ${unit_sources})
target_link_libraries(unit-tests PRIVATE test_support catch_main)
catch_discover_tests(unit-tests TEST_PREFIX "unit: ")

if(RSVP_ATTR_SANITIZE)
    return()
endif()

add_library(built_products INTERFACE)
target_link_libraries(built_products INTERFACE rsvp_attr_sandbox)
target_compile_definitions(built_products INTERFACE
    RSVP_ATTR_BUILT_PLUGIN="$<TARGET_FILE:rsvp_attr>"
    RSVP_ATTR_BUILT_COMMAND="$<TARGET_FILE:rsvp-attr-check>")
add_dependencies(built_products rsvp-attr-check)

file(GLOB e2e_sources CONFIGURE_DEPENDS e2e/*.cpp)
add_executable(e2e-tests ${e2e_sources})
target_link_libraries(e2e-tests PRIVATE test_support built_products catch_main nlohmann_json::nlohmann_json)
catch_discover_tests(e2e-tests TEST_PREFIX "e2e: ")
add_test(NAME "e2e: each way of installing gives a working copy"
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/e2e/install_test.sh ${PROJECT_BINARY_DIR})

# They write millions of packets, so they have an optimised packet builder of their own. It must not meet
# test_support's in one link.
add_executable(benchmarks bench/main.cpp bench/meter.cpp bench/workloads.cpp
    support/bgp.cpp support/failures.cpp support/octets.cpp support/packet.cpp support/pcap.cpp support/ping.cpp)
target_compile_options(benchmarks PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-O2>)
target_link_libraries(benchmarks PRIVATE built_products rsvp_attr_core)
