# shellcheck shell=bash disable=SC2154  # the variables of setup.sh, fetch.sh and sdk.sh
# Sourced by tools/windows: builds a Windows tshark 4.0 from Debian's sources, only to test the plugin in.

# shellcheck disable=SC2034  # for tools/windows
tshark_packages=(flex: python3: dpkg-dev: ninja-build: lib{gcrypt,gpg-error,z}-mingw-w64-dev:)

# What Wireshark cannot do without. It leaves include/, lib/, and the DLLs in bin/.
make_tshark_dependencies() {
    local debian=/usr/$mingw conda=conda/Library name
    mkdir bin include lib
    from_conda_forge win-64 libglib
    # conda-forge's GLib lacks glibconfig.h.
    cp -R "$1/include/glib-2.0" include/
    # One dissector includes zlib's headers even with zlib turned off.
    cp "$debian"/include/{gcrypt,gpg-error,zlib,zconf}.h "$conda/include/pcre2.h" include/
    cp "$debian"/lib/lib{gcrypt,gpg-error}.dll.a lib/
    for name in glib-2.0 gmodule-2.0 gthread-2.0 pcre2-8; do
        cp "$conda/lib/$name.lib" "lib/lib$name.dll.a"
    done
    cp "$debian"/bin/{libgcrypt-20,libgpg-error-0}.dll \
        "$conda"/bin/{glib-2.0-0,gmodule-2.0-0,pcre2-8,intl-8,iconv,charset,ucrtbase,vcruntime140}.dll bin/

    unpack_sources bookworm c-ares
    # The header uses a type of MSVC's before MinGW has defined it.
    sed -i 's/__int64/long long/' c-ares/include/ares_build.h
    cp c-ares/include/*.h include/
    "$mingw-gcc" -w -fpermissive -shared -static-libgcc -DCARES_BUILDING_LIBRARY -DINADDRSZ=4 -Iinclude \
        -Ic-ares/src/lib c-ares/src/lib/*.c -lws2_32 -liphlpapi -o bin/libcares.dll -Wl,--out-implib,lib/libcares.dll.a

    # The official Wireshark throws with Microsoft's longjmp, which unwinds through the plugin's frames.
    printf 'T %s\n' longjmp __intrinsic_setjmpex | import_library vcruntime vcruntime140.dll
    rm -rf conda c-ares
}

# make_tshark DEPENDENCIES: leaves tshark.exe and all that it needs in bin/.
make_tshark() {
    local off
    unpack_sources bookworm wireshark
    # Linux's file names are case-sensitive.
    sed -i 's/Ws2tcpip\.h/ws2tcpip.h/; s/VersionHelpers\.h/versionhelpers.h/' wireshark/wsutil/*.c
    # MinGW's import libraries do not end in .lib.
    sed -i '/set(WIN_.*_LIBRARY/s/\.lib//' wireshark/CMakeLists.txt
    # There is no Visual Studio to take a runtime from.
    sed -i '/find_package( MSVC_REDIST )/d' wireshark/CMakeLists.txt
    # Without libpcap, this file lacks a type.
    sed -i '/^#include "config.h"/a #include <wsutil/feature_list.h>' wireshark/capture/capture-wpcap.c
    # The parser generator runs during the build, so it must be a Linux program.
    cc -w -o lemon wireshark/tools/lemon/lemon.c
    sed -i "s|\$<TARGET_FILE:lemon>|\"$PWD/lemon\"|" wireshark/cmake/modules/UseLemon.cmake

    mapfile -t off < <(sed -nE 's/.*option\(((BUILD|ENABLE)_\w+).*/-D\1=OFF/p' wireshark/CMakeOptions.txt)
    # With MSYSTEM, Wireshark's build does not try to download its libraries.
    MSYSTEM=MINGW64 cmake -S wireshark -B build -G Ninja --toolchain "$project/cmake/mingw.cmake" \
        "-DCMAKE_FIND_ROOT_PATH=$1" "${off[@]}" -DBUILD_tshark=ON -DENABLE_PLUGINS=ON -DENABLE_ASSERT=ON \
        -DCMAKE_BUILD_TYPE=None -DCMAKE_C_FLAGS='-O0 -w -fpermissive' -DHAVE_C99_VSNPRINTF=1 \
        "-DGLIB2_INTERNAL_INCLUDE_DIR=$1/include/glib-2.0" \
        "-DCMAKE_C_STANDARD_LIBRARIES=\"$1/lib/libvcruntime.dll.a\" -lole32" \
        -DCMAKE_{EXE,SHARED}_LINKER_FLAGS=-static-libgcc
    MSYSTEM=MINGW64 cmake --build build --parallel "$jobs" --target tshark
    cp -R "$1/bin" .
    cp build/run/{tshark.exe,lib{wireshark,wiretap,wsutil}.dll} bin/
    rm -rf build wireshark lemon
}

# Sets $windows_tshark.
need_windows_tshark() {
    kept tshark-dependencies make_tshark_dependencies "$libraries"
    kept tshark make_tshark "$kept"
    # shellcheck disable=SC2034  # for compare.sh
    windows_tshark=$kept/bin/tshark.exe
}
