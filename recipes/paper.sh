#!/bin/sh
# Reruns the simulation study of Quartagno et al. (2020), and its sensitivity runs.
# Each run is written to FOLDER as text, JSON and HTML. Further options apply to every run.
set -eu

[ $# -ge 1 ] || {
    echo "usage: $0 FOLDER [OPTIONS OF durations simulate]" >&2
    exit 2
}
folder=$1
shift
durations=${DURATIONS:-durations}
mkdir -p -- "$folder"

# One part that is the whole run can be merged into any number of formats.
run() {
    name=$1
    shift
    echo "$name" >&2
    "$durations" simulate --scenario all "$@" --shard 1/1 -o "$folder/$name.part.json"
    for format in txt json html; do
        "$durations" merge -o "$folder/$name.$format" -- "$folder/$name.part.json"
    done
    rm -- "$folder/$name.part.json"
}

run tables-2-a-b --method bands,delta,bootstrap-ci,bootstrap-duration "$@"
run table-c --model mfp "$@"
run table-d --target fixed-rate --margin true-0.10 "$@"
run table-e --target risk-ratio --margin 0.9 "$@"
run table-f --target frontier --frontier 8:0.10,20:0.04 "$@"
run table-g --target gradient --margin 0.02 --method point --slope absolute "$@"
for patients in 750 1000; do
    run "margin-10-patients-$patients" --patients "$patients" "$@"
done
for patients in 500 750 1000; do
    run "margin-5-patients-$patients" --margin 5% --patients "$patients" "$@"
done
