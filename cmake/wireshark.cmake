# Finds the Wireshark SDK and sets:
#   WIRESHARK_TARGET         what to link with
#   WIRESHARK_SERIES         such as 4.0
#   WIRESHARK_PLUGIN_SUBDIR  such as 4.0/epan
#   WIRESHARK_PLUGIN_ROOT    the global plugin folder, without that
#   WIRESHARK_DATA_ROOT      the global configuration folder
find_package(PkgConfig REQUIRED)
pkg_check_modules(GLIB REQUIRED IMPORTED_TARGET glib-2.0>=2.58)
pkg_check_modules(WIRESHARK IMPORTED_TARGET wireshark>=4.0)

if(WIRESHARK_FOUND)
    set(WIRESHARK_TARGET PkgConfig::WIRESHARK)
    pkg_get_variable(versioned_plugins wireshark plugindir)
    set(data_root "${WIRESHARK_PREFIX}/share/wireshark")
else()
    # An SDK built from source on Windows has a CMake package and no pkg-config file.
    find_package(Wireshark CONFIG QUIET)
    if(NOT Wireshark_FOUND)
        message(FATAL_ERROR "No SDK for Wireshark 4.0 or later was found. On Debian, tools/run installs it.")
    endif()
    set(WIRESHARK_TARGET epan PkgConfig::GLIB)
    set(WIRESHARK_VERSION "${Wireshark_VERSION}")
    set(versioned_plugins "${Wireshark_PLUGIN_INSTALL_DIR}")
    cmake_path(SET data_root NORMALIZE "${versioned_plugins}/../..")
endif()

string(REGEX MATCH "^[0-9]+\\.[0-9]+" WIRESHARK_SERIES "${WIRESHARK_VERSION}")
set(WIRESHARK_PLUGIN_SUBDIR "${WIRESHARK_SERIES}/epan")
if(APPLE)
    string(REPLACE "." "-" WIRESHARK_PLUGIN_SUBDIR "${WIRESHARK_PLUGIN_SUBDIR}")
endif()

cmake_path(GET versioned_plugins PARENT_PATH plugin_root)
set(WIRESHARK_PLUGIN_ROOT "${plugin_root}" CACHE PATH "Wireshark's global plugin folder, without the version")
set(WIRESHARK_DATA_ROOT "${data_root}" CACHE PATH "Wireshark's global configuration folder")
