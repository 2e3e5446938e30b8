#!/bin/sh
# Submits a simulation to Slurm: an array of parts, and a merge that waits for them all.
# Run it in a folder that the nodes share. SBATCH_PARTITION, SBATCH_TIMELIMIT and the like apply.
set -eu

usage() {
    echo "usage: $0 PARTS REPORT [OPTIONS OF durations simulate]" >&2
    exit 2
}

# The two jobs are this same script.
case ${1-} in
--part)
    durations=$2 parts=$3 count=$4
    shift 4
    exec "$durations" simulate "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" \
        --shard "$SLURM_ARRAY_TASK_ID/$count" -o "$parts/$SLURM_ARRAY_TASK_ID.json"
    ;;
--merge) exec "$2" merge -o "$4" -- "$3"/*.json ;;
'' | 0* | *[!0-9]*) usage ;;
esac

[ $# -ge 2 ] || usage
count=$1 report=$2
shift 2
durations=${DURATIONS:-durations}

# A mistyped option is found here, and not after a night in the queue.
"$durations" simulate "$@" --trials 1 --format json >/dev/null

parts=$(mktemp -d "$report.parts-XXXXXX")
array=$(sbatch --parsable --job-name durations --array "1-$count" --output "$parts/%a.log" \
    "$0" --part "$durations" "$parts" "$count" "$@")
merge=$(sbatch --parsable --job-name durations-merge --output "$parts/merge.log" \
    --dependency "afterok:${array%%;*}" --kill-on-invalid-dep yes \
    "$0" --merge "$durations" "$parts" "$report")
echo "Job $array makes the parts in $parts, and job $merge then writes $report."
