# shellcheck shell=bash disable=SC2154  # the variables of setup.sh, fetch.sh and sdk.sh
# Sourced by tools/windows: builds the DLL, checks it, and packs it to be unpacked into %APPDATA%\Wireshark.

# A DLL that is missing on a user's machine makes Wireshark refuse the plugin.
check_dll() {
    local headers imports strangers exports
    headers=$("$mingw-objdump" --private-headers "$1")
    imports=$(sed -n 's/^\tDLL Name: //p' <<<"$headers")
    strangers=$(grep -vixE '(libwireshark|libwsutil|glib-2\.0-0|kernel32|ws2_32|api-ms-win-crt-[a-z0-9-]+)\.dll' \
        <<<"$imports" || true)
    [[ -z $strangers ]] || die "$1 needs what neither Wireshark nor Windows 10 brings: ${strangers//$'\n'/ }"
    [[ $imports == *api-ms-win-crt-stdio* ]] || die "$1 does not use the UCRT"
    exports=$(awk '/^\[Ordinal\/Name Pointer\]/, /^$/ { if (/^\t\[/) print $NF }' <<<"$headers" | xargs)
    [[ $exports == "plugin_describe plugin_register plugin_version plugin_want_major plugin_want_minor" ]] ||
        die "$1 exports: $exports"
}

# make_zip SERIES [CMAKE_OPTION...]: sets $zip.
make_zip() {
    local series=$1 folder=$build-windows/$1 plugin=plugins/$1/epan/rsvp_attr.dll roots version
    kept "wireshark-$series" make_wireshark_sdk "$series"
    roots="$kept;$libraries"
    # CMake would remember the headers of an earlier SDK.
    grep -qsF "=$roots" "$folder/CMakeCache.txt" || rm -rf "$folder"
    build_in "$folder" rsvp_attr --toolchain "$project/cmake/mingw.cmake" "-DCMAKE_FIND_ROOT_PATH=$roots" "${@:2}"
    check_dll "$folder/$plugin"

    version=$(sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' "$folder/CMakeCache.txt")
    zip=$(realpath "$build-windows")/rsvp-attr-$version-wireshark-$series-win64.zip
    rm -rf "$folder/zip"
    install -D "$folder/$plugin" "$folder/zip/$plugin"
    (
        cd "$folder/zip" || exit
        mkdir profiles rsvp-attr
        cp -R "$project/plugin/profile/RSVP-TE" profiles/
        cp "$project/test-captures/null-label.pcap" rsvp-attr/
        cp "$project/LICENSE" rsvp-attr/LICENSE.txt
        cp -R "$libraries/licences" "$compiler/licences" rsvp-attr/
        sed "s/@VERSION@/$version/g; s/@SERIES@/$series/g; s/\$/\r/" "$project/tools/lib/windows/README.txt.in" \
            >README-rsvp-attr.txt
        cmake -E tar cf "$zip" --format=zip -- *
    )
}
