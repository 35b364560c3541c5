#!/usr/bin/env bash
#SBATCH --job-name=meguri-long
#SBATCH --output=meguri-%j.log
#SBATCH --open-mode=append
#SBATCH --time=01:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#
# A solve of SECONDS in all, which may be far longer than the wall limit. Before each limit it saves
# a checkpoint and requeues itself. The files are meguri-JOB.tour, .ckpt and .spent, the seconds
# used so far; -o and --checkpoint name others.
#
#   sbatch [-n TASKS] [--time WALL] slurm/long.sbatch FILE SECONDS [OPTIONS OF SOLVE]
#   sbatch -n 64 --time 4:00:00 slurm/long.sbatch cities.tsp 86400 -o best.tour
set -euo pipefail
# Slurm runs a copy of this file, so it is asked what was submitted, and from which folder.
original=$(scontrol show job "${SLURM_JOB_ID:?submit this file with sbatch}" |
  sed -n '/^ *Command=/ { s///; s/\.sbatch .*/.sbatch/; p; }' | uniq)
[[ $original == /* ]] || original=$SLURM_SUBMIT_DIR/$original
# shellcheck source=slurm/common.sh
source "$(dirname "$(readlink -m "$original")")/common.sh"

if [[ ! ${arguments[1]:-} =~ ^[1-9][0-9]*$ ]]; then
  echo "meguri: usage: sbatch slurm/long.sbatch FILE SECONDS [OPTIONS OF SOLVE]" >&2
  exit 2
fi
file=${arguments[0]} total=${arguments[1]} options=("${arguments[@]:2}") name=meguri-$SLURM_JOB_ID
checkpoint=$name.ckpt previous=
for word in "${options[@]}"; do
  [[ $previous != --checkpoint && $word != --checkpoint=* ]] || checkpoint=${word#--checkpoint=}
  previous=$word
done

keep_time() { echo "$SECONDS" >"$name.spent.new" && mv "$name.spent.new" "$name.spent"; }
spent=$(cat "$name.spent" 2>/dev/null || true)
SECONDS=${spent:-0}

# The job may be killed without time for its last words, so each checkpoint gets its time at once.
while sleep 1; do [[ ! $checkpoint -nt $name.spent ]] || keep_time; done &
timekeeper=$!
status=0
run_meguri solve "$file" -o "$name.tour" --checkpoint "$name.ckpt" "${options[@]}" \
  -t $((total > SECONDS ? total - SECONDS : 1)) || status=$?
kill "$timekeeper" 2>/dev/null || true
wait "$timekeeper" || true
keep_time || true

# Slurm itself requeues a job that it pre-empts, but not one that ends within its grace time.
job=$(scontrol show job "$this_job")
if [[ $job == *JobState=RUNNING* ]] && ((SECONDS < total)) &&
  { [[ $job =~ PreemptTime=[0-9] ]] || [[ $signal == USR1 && $status == 0 ]]; }; then
  echo "meguri: $SECONDS of $total s are spent; requeueing job $this_job." >&2
  scontrol requeue "$this_job"
fi
exit "$status"
