# shellcheck shell=bash disable=SC2154  # the variables of fetch.sh
# Sourced by tools/windows: makes the headers and import libraries for Windows out of Debian's Linux packages.

mingw=x86_64-w64-mingw32
# The suite that has each series of Wireshark.
declare -A suite_of=([4.0]=bookworm [4.4]=trixie [4.6]=forky)

# import_library NAME DLL: writes lib/libNAME.dll.a for the symbols on standard input, as nm lists them.
import_library() {
    mkdir -p lib
    # Without the quotes, dlltool takes GLib's name for a syntax error, and still exits 0.
    awk -v dll="$2" 'BEGIN { print "LIBRARY \"" dll "\"\nEXPORTS" } { print $NF, ($(NF - 1) ~ /[BDR]/ ? "DATA" : "") }' \
        >"lib/$1.def"
    "$mingw-dlltool" --input-def "lib/$1.def" --output-lib "lib/lib$1.dll.a"
}

symbols_of() {
    nm --dynamic --defined-only --without-symbol-versions debian/usr/lib/x86_64-linux-gnu/"$1".so.*.*
}

# Everything but Wireshark. GLib is the oldest of the suites', so that the plugin asks for nothing newer.
make_libraries() {
    unpack_debs bookworm libglib2.0-dev libglib2.0-0 libfmt-dev libxxhash-dev nlohmann-json3-dev
    mkdir -p lib/pkgconfig lib/cmake/fmt share licences
    mv debian/usr/include .
    mv debian/usr/share/cmake share/
    local package
    for package in libfmt-dev libxxhash-dev nlohmann-json3-dev; do
        cp "debian/usr/share/doc/$package/copyright" "licences/${package%-dev}.txt"
    done

    # Windows has a 32-bit long, so whatever has 64 bits becomes long long.
    sed -E '
        /^typedef .* g(u?int64|s?size|u?intptr);/s/ long / long long /
        /define G_G(U?INT64|S?SIZE|U?INTPTR)_(MODIFIER|FORMAT)/s/"l/"ll/
        /define G_GU?INT64_CONSTANT/s/L\)$/LL)/
        /define G_M(AX|IN)S?SIZE/s/LONG$/INT64/
        /POINTER/s/\(g(u?)long\)/(g\1int64)/
        /define GLIB_SIZEOF_LONG/s/8/4/
        /define GU?LONG_TO_/s/64/32/
        s/define G_OS_UNIX/define G_OS_WIN32\n#define G_PLATFORM_WIN32/
        s/IMPL_POSIX/IMPL_WIN32/
        s/typedef int GPid/typedef void *GPid/
        /define G_MODULE_SUFFIX/s/so/dll/
        /define G_DIR_SEPARATOR/s|/|\\\\|
        /define G_SEARCHPATH_SEPARATOR/s/:/;/
        /define (GLIB_HAVE_ALLOCA_H|GLIB_USING_SYSTEM_PRINTF|G_VA_COPY_AS_ARRAY|G_HAVE_GNUC_VISIBILITY)/d
    ' debian/usr/lib/x86_64-linux-gnu/glib-2.0/include/glibconfig.h >include/glib-2.0/glibconfig.h
    symbols_of libglib-2.0 | import_library glib-2.0 glib-2.0-0.dll
    grep -E '^(Name|Description|Version):' debian/usr/lib/x86_64-linux-gnu/pkgconfig/glib-2.0.pc >lib/pkgconfig/glib-2.0.pc
    printf '%s\n' "Cflags: -I$PWD/include/glib-2.0" "Libs: -L$PWD/lib -lglib-2.0" >>lib/pkgconfig/glib-2.0.pc

    cp debian/usr/lib/x86_64-linux-gnu/cmake/fmt/fmt-config-version.cmake lib/cmake/fmt/
    printf '%s\n' "add_library(fmt::fmt INTERFACE IMPORTED)" \
        "target_include_directories(fmt::fmt INTERFACE [[$PWD/include]])" \
        "target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)" >lib/cmake/fmt/fmt-config.cmake
    rm -rf debian
}

# make_wireshark_sdk SERIES
make_wireshark_sdk() {
    local library description=debian/usr/lib/x86_64-linux-gnu/pkgconfig/wireshark.pc
    unpack_debs "${suite_of[$1]}" lib{wireshark,wiretap,wsutil}-dev '?name("^lib(wireshark|wsutil)[0-9]+$")'
    grep -q "^Version: $1\." "$description" || die "Debian ${suite_of[$1]} no longer has Wireshark $1"
    mv debian/usr/include .
    for library in wireshark wsutil; do
        symbols_of "lib$library" | import_library "$library" "lib$library.dll"
    done
    mkdir lib/pkgconfig
    {
        echo "plugindir=plugins/$1"
        grep -E '^(Name|Description|Version):' "$description"
        printf '%s\n' "Requires: glib-2.0" "Cflags: -I$PWD/include/wireshark" "Libs: -L$PWD/lib -lwireshark -lwsutil"
    } >lib/pkgconfig/wireshark.pc
    rm -rf debian
}

# Debian 12's own MinGW will not do: it uses msvcrt, so the plugin would buffer standard output apart from tshark,
# and print its tables in the middle of a line.
make_compiler() {
    local runtime
    from_conda_forge linux-64 gxx_impl_win-64=14
    runtime=$(sed -n 's/.*"extracted_package_dir": "\(.*\)".*/\1/p' conda/conda-meta/*-winpthreads-*.json)/info/licenses
    mkdir licences
    cp "$runtime/COPYING.MinGW-w64/COPYING.MinGW-w64.txt" licences/mingw-w64.txt
    cp "$runtime/mingw-w64-libraries/winpthreads/COPYING" licences/winpthreads.txt
}

# Puts the compiler in PATH, and sets $compiler and $libraries.
need_compiler() {
    kept compiler make_compiler
    compiler=$kept
    PATH=$compiler/conda/bin:$PATH
    kept libraries make_libraries
    # shellcheck disable=SC2034  # for zip.sh
    libraries=$kept
}
