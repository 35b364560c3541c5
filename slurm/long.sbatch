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
# used so far; -o and --checkpoint name others. If a rank dies, the solve goes on from its checkpoint.
# To outlive a node too, submit with --no-kill.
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
# shellcheck source=slurm/restart.sh
source "$slurm_folder/restart.sh"

if [[ ! ${arguments[1]:-} =~ ^[1-9][0-9]*$ ]]; then
  echo "meguri: usage: sbatch slurm/long.sbatch FILE SECONDS [OPTIONS OF SOLVE]" >&2
  exit 2
fi
total=${arguments[1]} arguments=("${arguments[0]}" "${arguments[@]:2}")
default_to output "$name.tour" o
add_options -t "$total"
solve_with_restarts "$total"

# Slurm itself requeues a job that it pre-empts, but not one that ends within its grace time.
if [[ $outcome == stopped || $outcome == died ]] && ((SECONDS < total)) && job_shows JobState=RUNNING &&
  { [[ $signal == USR1 ]] || is_preempted; }; then
  if job_shows Requeue=0; then
    echo "meguri: $SECONDS of $total s are spent, but this job may not be requeued." >&2
    exit 1
  fi
  # A death near the wall limit counts like any other.
  if [[ $outcome == stopped ]] || is_preempted; then excuse_requeue; fi
  echo "meguri: $SECONDS of $total s are spent; requeueing job $this_job." >&2
  trap '' TERM # The requeue sends one, which must not excuse a death.
  scontrol requeue "$this_job"
fi
exit "$status"
