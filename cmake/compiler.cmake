# How every target is compiled.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Parsing the same headers again for each small file would take most of the build.
option(CMAKE_UNITY_BUILD "Compile several source files at a time" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 24 CACHE STRING "How many files to compile at a time; 0 for a whole target")

# Switching branches then costs no second compile. -DCMAKE_CXX_COMPILER_LAUNCHER= turns it off.
find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE_PROGRAM})
endif()

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

if(MSVC)
    add_compile_options(/W4 /utf-8 $<$<BOOL:${RSVP_ATTR_WERROR}>:/WX>)
    add_compile_definitions(NOMINMAX)
else()
    add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wold-style-cast
        -Wformat=2 -Wnon-virtual-dtor -Wimplicit-fallthrough $<$<BOOL:${RSVP_ATTR_WERROR}>:-Werror>)
endif()

if(RSVP_ATTR_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
    if(RSVP_ATTR_FUZZ)
        # Edges alone. Tracing each comparison as well costs more than the code that it traces.
        add_compile_options(-fsanitize-coverage=inline-8bit-counters,pc-table -g1 -O1)
    else()
        # Optimising takes far longer than it would save in one run of the tests.
        add_compile_options(-g1 -O0)
    endif()
    # Reused vectors keep their capacity, where ASan alone would miss an index past the size.
    add_compile_definitions(_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=address,undefined)
endif()

# The path that every message takes crosses many small files. Only GCC can mix such objects with others.
function(optimise_across_files)
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT RSVP_ATTR_SANITIZE)
        set_target_properties(${ARGV} PROPERTIES INTERPROCEDURAL_OPTIMIZATION_RELEASE ON)
        # With machine code beside it, any other program links in a moment, instead of optimising it all again.
        foreach(target IN LISTS ARGV)
            get_target_property(type ${target} TYPE)
            if(type STREQUAL "STATIC_LIBRARY" AND NOT WIN32)
                target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-ffat-lto-objects>)
                target_link_options(${target} INTERFACE
                    $<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>:-fno-lto>)
            endif()
        endforeach()
    endif()
endfunction()
