#!/usr/bin/env bash
# Installs a build for the system (under DESTDIR), for one user, and as a package: install_test.sh BUILD_DIR
set -euxo pipefail
# shellcheck source=tools/lib/setup.sh
source "$(dirname "$0")/../../tools/lib/setup.sh"
build=$1
umask 022
make_scratch
cp "$project/test-captures/null-label.pcap" "$scratch/"
cd "$scratch"

# Every install rewrites the list of files that a real one may have left.
manifest=$build/install_manifest.txt
[[ ! -f $manifest ]] || cp "$manifest" manifest
trap 'rm -f "$manifest"; [[ ! -f manifest ]] || cp manifest "$manifest"; rm -rf "$scratch"' EXIT

fails_the_capture() {
    local status=0
    "$@" null-label.pcap || status=$?
    ((status == 1))
}

wireshark_folder() {
    tshark -G folders 2>/dev/null | sed -n "s/^$1:[[:space:]]*//p"
}

# For the system: into the folders that tshark itself names.
DESTDIR=$scratch/system cmake --install "$build" --prefix /usr/local
global_plugins=$(wireshark_folder "Global Plugins")
[[ -n $(find "system$global_plugins" -path '*/epan/rsvp_attr.so') ]]
[[ -f system$(wireshark_folder "Global configuration")/profiles/RSVP-TE/colorfilters ]]
[[ -f system/usr/local/share/man/man1/rsvp-attr-check.1 ]]
fails_the_capture system/usr/local/bin/rsvp-attr-check

# For one user, whose tshark then finds both the plugin and the profile unaided.
as_user=(env -u XDG_CONFIG_HOME -u WIRESHARK_CONFIG_DIR "HOME=$scratch/home")
"${as_user[@]}" cmake --install "$build" --prefix "$scratch/home/.local"
echo "# mine" >>home/.config/wireshark/profiles/RSVP-TE/colorfilters
"${as_user[@]}" cmake --install "$build" --prefix "$scratch/home/.local"
grep -q "# mine" home/.config/wireshark/profiles/RSVP-TE/colorfilters
((EUID != 0)) || as_user=("${as_nobody[@]}" "${as_user[@]}")
[[ $("${as_user[@]}" tshark -C RSVP-TE -r null-label.pcap) == *"Non-PHP behavior 3 null_label"* ]]
fails_the_capture "${as_user[@]}" home/.local/bin/rsvp-attr-check

# The home that tools/run --gui uses has this plugin beside Wireshark's own.
(
    make_wireshark_home
    [[ $("${with_plugin[@]}" tshark -z help 2>&1) == *ip_hosts,tree*rsvp_attr,lsps* ]]
)

if has_apt; then
    cpack --config "$build/CPackConfig.cmake" -B package
    [[ $(dpkg-deb --field package/rsvp-attr_*.deb Depends) =~ libwireshark[0-9]+ ]]
    dpkg-deb --extract package/rsvp-attr_*.deb unpacked
    [[ -n $(find "unpacked$global_plugins" -path '*/epan/rsvp_attr.so') ]]
    fails_the_capture unpacked/usr/bin/rsvp-attr-check
    manual=unpacked/usr/share/doc/rsvp-attr
    cmp null-label.pcap "$manual/test-captures/null-label.pcap"
    [[ $(grep -rl 'tools/' "$manual") == "" ]]
    for page in "$manual"/*/*.md; do
        { grep -oP '\]\(\K[^)#]+' "$page" || true; } | (cd "${page%/*}" && xargs -r ls)
    done
fi
