# Run at install time: puts the plugin and the profile where Wireshark looks for them.
cmake_policy(VERSION 3.22)

get_filename_component(prefix "${CMAKE_INSTALL_PREFIX}" ABSOLUTE)
get_filename_component(personal_prefix "$ENV{HOME}/.local" ABSOLUTE)
set(plugins "${prefix}/lib/wireshark/plugins")
set(profiles "${prefix}/share/wireshark/profiles")
set(keep_profile FALSE)

if(prefix MATCHES "^/usr(/local)?$" OR prefix STREQUAL wireshark_prefix)
    set(plugins "${global_plugins}")
    set(profiles "${global_data}/profiles")
elseif(prefix STREQUAL personal_prefix)
    set(settings "$ENV{HOME}/.config/wireshark")
    if(NOT "$ENV{XDG_CONFIG_HOME}" STREQUAL "")
        set(settings "$ENV{XDG_CONFIG_HOME}/wireshark")
    endif()
    # Wireshark uses the old folder only while the new one does not exist; creating it would hide the old.
    if(NOT EXISTS "${settings}" AND EXISTS "$ENV{HOME}/.wireshark")
        set(settings "$ENV{HOME}/.wireshark")
    endif()
    set(profiles "${settings}/profiles")
    if(EXISTS "$ENV{DESTDIR}${profiles}/RSVP-TE")
        set(keep_profile TRUE)
    endif()
else()
    message(STATUS "Wireshark does not look under ${prefix}. rsvp-attr-check works from there; for tshark "
        "and the GUI, link ${plugins}/${plugin_subdir}/${plugin_file} into your personal plugin folder")
endif()

# From the command's copy, so that the two are the same bytes, stripped or not.
file(INSTALL "$ENV{DESTDIR}${prefix}/${private_dir}/${plugin_file}" DESTINATION "${plugins}/${plugin_subdir}")
if(keep_profile)
    message(STATUS "Keeping your profile, which you may have changed: ${profiles}/RSVP-TE")
else()
    file(INSTALL "${profile}" DESTINATION "${profiles}")
endif()
