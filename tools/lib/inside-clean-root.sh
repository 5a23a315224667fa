#!/usr/bin/env bash
# What tools/clean-root runs inside the new root.
set -euo pipefail

# Run from an installed copy, the command must fail the capture and tshark must show why.
finds_violation() {
    local status=0
    "$1" /tmp/null-label.pcap || status=$?
    ((status == 1))
    [[ $(tshark -r /tmp/null-label.pcap -C RSVP-TE) == *null_label* ]]
}

if ((EUID != 0)); then
    echo "== As an ordinary user: run, install for that user, delete the sources"
    git clone --quiet file:///srv/rsvp-attr.git ~/source
    ~/source/tools/run
    cmake --install ~/source/build --prefix ~/.local >/dev/null
    rm -rf ~/source
    finds_violation ~/.local/bin/rsvp-attr-check
    exit
fi

echo "== As root: the README's two commands"
git config --system --add safe.directory '*'
git clone --quiet file:///srv/rsvp-attr.git /root/source
cd /root/source
tools/run 2> >(grep -vE '^(Selecting|Preparing|Unpacking|Setting up|Processing|\(Reading)' >&2)
tools/test -DRSVP_ATTR_WERROR=ON
tshark --version | sed -n 1p
c++ --version | sed -n 1p
if [[ -f /srv/capture ]]; then
    echo "== The capture that was given"
    tools/run /srv/capture || (($? == 1))
fi
cp test-captures/null-label.pcap /tmp/

cd /
useradd --create-home tester
runuser -u tester -- "$0"

echo "== From the Debian package, with the sources deleted"
cpack --config /root/source/build/CPackConfig.cmake -B /tmp/package
rm -rf /root/source
apt-get install -qq -y /tmp/package/rsvp-attr_*.deb
finds_violation rsvp-attr-check
