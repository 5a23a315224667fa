# shellcheck shell=bash
# Sourced by .ci/run: runs its stages, in two lanes so that no core stands idle, and times them.

notes=$(mktemp -d)
trap 'rm -rf "$notes"' EXIT
second_lane=

# stage NAME COMMAND...: a failure is noted, and the run goes on.
stage() {
    local name=$1 result=passed TIMEFORMAT='%0R %0U %0S' real user system
    shift
    echo "== $name"
    { time ("$@" 2>&1 </dev/null); } 2>"$notes/$name.time" || result=FAILED
    read -r real user system <"$notes/$name.time"
    printf '%-16s %-7s %6d s %6d s\n' "$name" "$result" "$real" $((user + system)) | tee -a "$notes/table"
}

# beside NAME COMMAND...: the same in the background, after the last such stage. Its output is shown at the end.
beside() {
    local before=$second_lane
    {
        [[ -z $before ]] || tail --pid="$before" -f /dev/null
        stage "$@"
    } >>"$notes/second-lane" &
    second_lane=$!
}

# Prints the table, and exits.
finish() {
    if [[ -n $second_lane ]]; then
        wait "$second_lane"
        cat "$notes/second-lane"
    fi
    printf '\n%-24s %8s %8s\n' Stage Elapsed CPU
    cat "$notes/table"
    awk -v elapsed="$SECONDS" '{ cpu += $(NF - 1) } / FAILED / { failed = 1 }
        END { printf "%-16s %-7s %6d s %6d s\n", "all", failed ? "FAILED" : "passed", elapsed, cpu; exit failed }' \
        "$notes/table"
    exit
}

# stop_if_failed NAME: for a stage that the rest depend on.
stop_if_failed() {
    ! grep -qE "^$1 +FAILED " "$notes/table" || finish
}
