# shellcheck shell=bash disable=SC2154  # the variables of setup.sh and tshark.sh
# Sourced by tools/windows: holds the plugin's output under Wine against its output on Linux.

passed=0
failed=0
# So that the plugin also decodes the messages that were damaged or renamed here.
reading=(-n -o rsvp_attr.check_checksum:FALSE -r)

on_linux() {
    "${with_plugin[@]}" tshark "$@"
}

# Without the two ways in which tshark itself differs there: line ends, and the name of the time zone.
on_windows() {
    "${in_prefix[@]}" wine "$windows_tshark" "$@" | LC_ALL=C sed -E 's/\r$//; /Arrival Time/s/ UT$/ UTC/'
}

# install_under_wine ZIP: as a user would, in a new prefix. Sets $in_prefix.
install_under_wine() {
    local settings
    # Microsoft's own C runtime is used, and not Wine's.
    in_prefix=(env -u DISPLAY "HOME=$scratch" "WINEPREFIX=$scratch/wine" WINEDEBUG=-all
        "WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=;ucrtbase,vcruntime140=n,b")
    trap '"${in_prefix[@]}" wineserver --kill || true; "${in_prefix[@]}" wineserver --wait; rm -rf "$scratch"' EXIT
    "${in_prefix[@]}" wineboot --init >wineboot.log 2>&1 || die "Wine does not start: $(<wineboot.log)"
    settings=$(echo wine/drive_c/users/*/AppData/Roaming)/Wireshark
    mkdir "$settings"
    cmake -E chdir "$settings" cmake -E tar xf "$1"
    [[ $(on_windows -G plugins) == *'\AppData\Roaming\Wireshark\plugins'*rsvp_attr.dll* ]] ||
        die "the Windows tshark did not load the plugin"
}

# shows CAPTURE TEXT: that a capture made here does what it was made for.
shows() {
    [[ $(on_linux "${reading[@]}" "$1" -V) == *"$2"* ]] || die "$1 does not show \"$2\""
}

# Only a cut or damaged frame makes Wireshark's longjmp cross the plugin's code.
make_captures() {
    local size seed
    mkdir captures parts
    cp "$project"/test-captures/*.pcap captures/
    mergecap -a -F pcap -w parts/all captures/*
    for size in 60 90 130; do
        editcap -s "$size" parts/all "parts/cut-$size"
    done
    for seed in {1..10}; do
        editcap -E 0.02 -o 34 --seed "$seed" parts/all "parts/damaged-$seed"
    done
    mergecap -a -F pcap -w captures/cut.pcap parts/cut-*
    mergecap -a -F pcap -w captures/damaged.pcap parts/damaged-*
    # The new name has as many bytes as the old.
    LC_ALL=C sed 's/to-pe2/ü→x/g' captures/null-label.pcap >captures/Zürich-東京.pcap
    chmod -R a+rX captures
    shows captures/cut.pcap "Packet size limited during capture: RSVP truncated"
    shows captures/damaged.pcap "Malformed Packet: RSVP"
    shows captures/Zürich-東京.pcap 'acknowledged non-PHP for "ü→x"'
}

# same ARGUMENT...: both tsharks succeed, and print the same.
same() {
    : >differences
    if on_linux "$@" >linux.txt 2>complaints && on_windows "$@" >windows.txt 2>complaints &&
        [[ -s linux.txt ]] && diff --text linux.txt windows.txt >differences; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "FAIL tshark $*"
        head --quiet --lines=12 complaints differences
    fi
}

# compare_with_linux ZIP
compare_with_linux() {
    local offer capture tables=() graphs=()
    build_in "$build" rsvp_attr
    make_wireshark_home
    install -d "$scratch/home/settings/profiles"
    cp -R "$project/plugin/profile/RSVP-TE" "$scratch/home/settings/profiles/"
    chmod -R a+rX "$scratch/home/settings"
    cd "$scratch" || exit
    export TZ=UTC0 LC_ALL=C.UTF-8
    make_captures
    install_under_wine "$1"

    # The private records are for rsvp-attr-check, which Windows does not have.
    while read -r offer; do
        case $offer in
        rsvp_attr,private-*) ;;
        rsvp_attr,*) tables+=(-z "$offer") ;;
        flow,rsvp_attr*) graphs+=(-z "$offer,network") ;;
        esac
    done < <(on_linux -z help 2>&1)
    ((${#tables[@]})) || die "the Linux plugin offers no table"
    say "comparing -V, -2 -V, the profile, and" "${tables[@]}" "${graphs[@]}"

    for capture in captures/*; do
        same "${reading[@]}" "$capture" -V
        same -n -r "$capture" -2 -V
        same "${reading[@]}" "$capture" -q "${tables[@]}"
        ((${#graphs[@]} == 0)) || same "${reading[@]}" "$capture" -q "${graphs[@]}"
        # A plugin with a C runtime of its own would print its tables in the middle of these lines.
        same "${reading[@]}" "$capture" -C RSVP-TE "${tables[@]}"
    done
    echo "$passed passed, $failed failed"
    ((failed == 0))
}
