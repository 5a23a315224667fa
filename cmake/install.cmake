# Installation and the Debian package.
include(GNUInstallDirs)

install(TARGETS rsvp-attr-check RUNTIME DESTINATION bin)
install(TARGETS rsvp_attr LIBRARY DESTINATION ${RSVP_ATTR_PRIVATE_DIR})
install(FILES command/rsvp-attr-check.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
# Without the pages that speak of the source tree.
install(DIRECTORY docs test-captures DESTINATION ${CMAKE_INSTALL_DOCDIR}
    REGEX "/(architecture|install|performance)\\.md$" EXCLUDE)

# Where Wireshark's own copy goes depends on the prefix, which `cmake --install --prefix` can still change.
install(CODE "
    set(plugin_file [[$<TARGET_FILE_NAME:rsvp_attr>]])
    set(private_dir [[${RSVP_ATTR_PRIVATE_DIR}]])
    set(plugin_subdir [[${WIRESHARK_PLUGIN_SUBDIR}]])
    set(global_plugins [[${WIRESHARK_PLUGIN_ROOT}]])
    set(global_data [[${WIRESHARK_DATA_ROOT}]])
    set(wireshark_prefix [[${WIRESHARK_PREFIX}]])
    set(profile [[${PROJECT_SOURCE_DIR}/plugin/profile/RSVP-TE]])
    include([[${CMAKE_CURRENT_LIST_DIR}/install_for_wireshark.cmake]])")

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The rsvp-attr project" CACHE STRING "The Debian package's Maintainer")
set(CPACK_PACKAGE_DESCRIPTION "Decodes the LSP attribute objects of RSVP-TE (RFC 5420) and checks the non-PHP
and out-of-band mapping rules of RFC 6511, in Wireshark, in tshark and in CI.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION net)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS wireshark)
# The library's package is named for its series, so that dependency holds the plugin to its Wireshark.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "tshark (>= ${WIRESHARK_SERIES}), tshark (<< ${WIRESHARK_SERIES}.9999)")
include(CPack)
