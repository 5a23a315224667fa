# shellcheck shell=bash
# Sourced by tools/windows: fetches from Debian and conda-forge, and keeps what is made only once.

cache=${XDG_CACHE_HOME:-$HOME/.cache}/rsvp-attr/windows

# kept NAME COMMAND...: sets $kept to a folder of the cache, which COMMAND fills if that was never done.
# The folder is named for the text of COMMAND's function, so a changed recipe runs again.
kept() {
    local name=$1 lock status
    shift
    kept=$cache/$name-$({ declare -f "$1" && echo "$@"; } | cksum | cut -d' ' -f1)
    mkdir -p "$cache"
    exec {lock}>"$kept.lock"
    flock "$lock"
    if [[ ! -f $kept/finished ]]; then
        say "making $kept"
        rm -rf "$kept"
        mkdir "$kept"
        # In the background, since `||` would turn off `set -e` inside it.
        (cd "$kept" && "$@") >"$kept.log" 2>&1 &
        wait $! && status=0 || status=$?
        if ((status != 0)); then
            tail -n 30 "$kept.log" >&2
            die "could not make the $name; see $kept.log"
        fi
        touch "$kept/finished"
    fi
    exec {lock}>&-
}

# use_suite SUITE KIND: points apt at one suite's packages (deb) or sources (deb-src), with lists of its own
# under ./apt. It needs no root, and leaves the system's lists alone.
use_suite() {
    local mirror
    mirror=$(debian_mirror)
    mkdir -p apt/lists/partial
    echo "$2 [arch=amd64 signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $1 main" >apt/sources.list
    apt=(apt-get -qq -o "Dir::Etc::SourceList=$PWD/apt/sources.list" -o Dir::Etc::SourceParts=/dev/null
        -o "Dir::State::Lists=$PWD/apt/lists" -o Dir::State::Status=/dev/null -o "Dir::Cache=$PWD/apt"
        -o APT::Architecture=amd64 -o Acquire::Languages=none)
    "${apt[@]}" update --error-on=any
}

# unpack_debs SUITE PACKAGE...: into ./debian.
unpack_debs() {
    local package
    use_suite "$1" deb
    (cd apt && "${apt[@]}" download "${@:2}")
    for package in apt/*.deb; do
        dpkg-deb --extract "$package" debian
    done
    rm -rf apt
}

# unpack_sources SUITE PACKAGE...: each into a folder of its name.
unpack_sources() {
    local package
    use_suite "$1" deb-src
    (cd apt && "${apt[@]}" source --download-only "${@:2}")
    for package in "${@:2}"; do
        dpkg-source --extract apt/"$package"_*.dsc "$package"
    done
    rm -rf apt
}

# from_conda_forge PLATFORM PACKAGE: into ./conda.
from_conda_forge() {
    command -v micromamba >/dev/null ||
        die "this needs micromamba, to fetch $2 from conda-forge. Debian has no package of it:" \
            "install it as the Mamba project describes, put it in PATH, and run this again."
    CONDA_OVERRIDE_WIN=10 micromamba create --yes --quiet --root-prefix "$cache/mamba" --prefix "$PWD/conda" \
        --override-channels --channel conda-forge --platform "$1" "$2"
}
