cmake_minimum_required(VERSION 3.22)
project(rsvp-attr VERSION 0.3.0 LANGUAGES CXX
    DESCRIPTION "Wireshark plugin and CI check for RSVP-TE LSP attributes")

option(BUILD_TESTING "Build the tests, the benchmarks and the fuzz targets (needs Catch2)" ON)
option(RSVP_ATTR_WERROR "Make compiler warnings fatal" OFF)
option(RSVP_ATTR_SANITIZE "Build only the core and its tests, under ASan and UBSan" OFF)
option(RSVP_ATTR_FUZZ "With RSVP_ATTR_SANITIZE and Clang: link the fuzz targets with libFuzzer" OFF)

include(cmake/compiler.cmake)

find_package(fmt 9 REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)
if(NOT RSVP_ATTR_SANITIZE)
    include(cmake/wireshark.cmake)
endif()

add_subdirectory(dissector)
add_subdirectory(plugin)
if(WIN32)
    return() # The command and the tests need POSIX.
endif()
if(NOT RSVP_ATTR_SANITIZE)
    # Under the prefix: the copy of the plugin that belongs to the installed command.
    set(RSVP_ATTR_PRIVATE_DIR lib/rsvp-attr)
    add_subdirectory(command)
    include(cmake/install.cmake)
endif()

if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
