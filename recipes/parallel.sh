#!/bin/sh
# Runs a simulation in parts with GNU parallel, and merges them into one report.
set -eu

usage() {
    echo "usage: $0 PARTS REPORT [OPTIONS OF durations simulate]" >&2
    exit 2
}

[ $# -ge 2 ] || usage
case $1 in '' | 0* | *[!0-9]*) usage ;; esac
count=$1 report=$2
shift 2
durations=${DURATIONS:-durations}

# After a failure the folder stays, so that only the failed parts need be run again.
parts=$(mktemp -d "$report.parts-XXXXXX")
seq "$count" | parallel --quote --halt soon,fail=1 \
    "$durations" simulate "$@" --threads 1 --shard "{}/$count" -o "$parts/{}.json"
"$durations" merge -o "$report" -- "$parts"/*.json
rm -r -- "$parts"
