# shellcheck shell=bash
# Sourced by the scripts in tools/: installs what is missing, and builds. All its talk goes to standard error.

project=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=${RSVP_ATTR_BUILD_DIR:-$project/build}
jobs=$(getconf _NPROCESSORS_ONLN)

# Each entry is a Debian package and, after the colon, how to tell on any other system that it is there.
build_packages=(
    "g++:command -v c++"
    "make:command -v make"
    "cmake:command -v cmake"
    "pkgconf:command -v pkg-config"
    "tshark:command -v tshark"
    "libwireshark-dev:pkg-config --exists wireshark"
    "libwiretap-dev:pkg-config --exists wireshark"
    "libwsutil-dev:pkg-config --exists wireshark"
    "libglib2.0-dev:pkg-config --exists glib-2.0"
    "libfmt-dev:pkg-config --exists fmt"
    "libxxhash-dev:pkg-config --exists libxxhash"
    "nlohmann-json3-dev:pkg-config --exists nlohmann_json"
    "libkainjow-mustache-dev:c++ -E -x c++ -include kainjow/mustache.hpp /dev/null"
)
# shellcheck disable=SC2034  # for the scripts that source this
{
    catch2_package="catch2:pkg-config --exists catch2"
    # dpkg-dev and file serve the test of the Debian package, which other systems do not have.
    # Chromium opens the HTML report.
    test_packages=("$catch2_package" "dpkg-dev:true" "file:true" "chromium:command -v chromium")
    lint_packages=("$catch2_package" "git:command -v git" "shellcheck:command -v shellcheck"
        "clang-format:command -v clang-format" "clang-tidy:command -v clang-tidy")
    clang_packages=("clang:command -v clang++" "libclang-rt-dev:true")
    cross_packages=(make: cmake: pkgconf: binutils: debian-archive-keyring:)
    valgrind_package="valgrind:command -v valgrind"
}

as_nobody=(setpriv --reuid=65534 --regid=65534 --clear-groups)

say() {
    printf '%s: %s\n' "${0##*/}" "$*" >&2
}

die() {
    say "$@"
    exit 2
}

has_apt() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

is_present() {
    if has_apt; then
        [[ $(dpkg-query -W -f '${db:Status-Status}\n' "${1%%:*}" 2>/dev/null) == installed* ]]
    else
        eval "${1#*:}" >/dev/null 2>&1
    fi
}

# need_packages ENTRY...: those for building, and these.
need_packages() {
    local entry missing=() as_root=()
    for entry in "${build_packages[@]}" "$@"; do
        is_present "$entry" || missing+=("${entry%%:*}")
    done
    ((${#missing[@]})) || return 0
    has_apt || die "there is no apt here; install what Debian calls: ${missing[*]}"
    if ((EUID != 0)); then
        command -v sudo >/dev/null || die "there is no sudo here; as root, run: apt-get install ${missing[*]}"
        as_root=(sudo)
    fi
    say "installing ${missing[*]}"
    "${as_root[@]}" apt-get update -qq >&2 || say "could not update the package lists; trying the old ones"
    # A machine that has just started may still be installing its own updates.
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
        -o DPkg::Lock::Timeout=300 "${missing[@]}" >&2 </dev/null ||
        die "could not install them; as root, run: apt-get install ${missing[*]}"
}

# Prints the address of Debian's archive, from apt's own settings.
debian_mirror() {
    # shellcheck disable=SC2016  # apt expands it
    local ask=(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian') mirror
    [[ -n $("${ask[@]}") ]] || apt-get update -qq >&2 || die "apt has no package lists; as root, run: apt-get update"
    mirror=$("${ask[@]}" | sed -n 1p)
    [[ -n $mirror ]] || die "apt's settings name no Debian mirror"
    echo "$mirror"
}

# build_in FOLDER TARGET [CMAKE_OPTION...]: shows a line for each step, and the rest if it fails.
build_in() {
    local folder=$1 target=$2 log
    shift 2
    say "building in $folder"
    if ! log=$({ cmake -S "$project" -B "$folder" "$@" &&
        cmake --build "$folder" --parallel "$jobs" --target "$target"; } 2>&1 | show_progress); then
        printf '%s\n' "$log" >&2
        die "the build failed"
    fi
}

# Copies its input, and tells which part is being compiled.
show_progress() {
    local line
    while IFS= read -r line; do
        printf '%s\n' "$line"
        if [[ $line =~ ^(\[[^]]*\])\ Building.*/([^/]*)\.dir/ ]]; then
            say "${BASH_REMATCH[1]} compiling ${BASH_REMATCH[2]}"
        fi
    done
}

# Sets $scratch to a new folder that anyone may read and that goes when the script ends.
make_scratch() {
    scratch=$(mktemp -d /tmp/rsvp-attr-XXXXXX)
    trap 'rm -rf "$scratch"' EXIT
    chmod 755 "$scratch"
}

# Gives $scratch a home and a copy of the built plugin, and sets $with_plugin to a command prefix that runs
# a Wireshark program with them. Root becomes nobody, since Wireshark would ignore the plugin.
make_wireshark_home() {
    make_scratch
    mkdir -m 700 "$scratch/home"
    cp -R "$build/plugins" "$scratch/"
    chmod -R a+rX "$scratch/plugins"
    # WIRESHARK_PLUGIN_DIR hides Wireshark's own plugins, so link to them; an installed copy of ours stays hidden.
    local global series theirs
    global=$(env -u WIRESHARK_PLUGIN_DIR tshark -G folders 2>/dev/null | sed -n 's/^Global Plugins:[[:space:]]*//p')
    series=$(basename "$scratch"/plugins/*)
    for theirs in "${global%/"$series"}/$series"/*/*.so; do
        [[ -f $theirs && $theirs != */rsvp_attr.so ]] || continue
        install -d -m 755 "$scratch/plugins/$series/$(basename "${theirs%/*}")"
        ln -s "$theirs" "$scratch/plugins/$series/$(basename "${theirs%/*}")/"
    done
    with_plugin=(env "HOME=$scratch/home" "WIRESHARK_CONFIG_DIR=$scratch/home/settings"
        "WIRESHARK_PLUGIN_DIR=$scratch/plugins")
    if ((EUID == 0)); then
        chown 65534:65534 "$scratch/home"
        with_plugin=("${as_nobody[@]}" "${with_plugin[@]}" "XDG_RUNTIME_DIR=$scratch/home")
    fi
    local loaded
    loaded=$("${with_plugin[@]}" tshark -G plugins)
    [[ $loaded == *"$scratch/plugins/$series/epan/rsvp_attr.so"* ]] ||
        die "Wireshark does not load the plugin; run $build/rsvp-attr-check on a capture to see why"
}
