#!/usr/bin/env bash
#SBATCH --job-name=meguri-long
#SBATCH --output=meguri-%j.log
#SBATCH --open-mode=append
#SBATCH --ntasks=4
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
# Slurm runs a copy of this file, so it is asked where the original lies.
original=$(scontrol show job "${SLURM_JOB_ID:?submit this file with sbatch}" | sed -n 's/^ *Command=\(.*\.sbatch\).*/\1/p')
# shellcheck source=slurm/common.sh
source "$(dirname "$original")/common.sh"

if [[ ! ${2:-} =~ ^[1-9][0-9]*$ ]]; then
  echo "meguri: usage: sbatch slurm/long.sbatch FILE SECONDS [OPTIONS OF SOLVE]" >&2
  exit 2
fi
file=$1 total=$2 name=meguri-$SLURM_JOB_ID
shift 2
spent=$(cat "$name.spent" 2>/dev/null || true)

SECONDS=${spent:-0}
run_meguri solve "$file" -o "$name.tour" --checkpoint "$name.ckpt" "$@" -t $((total > SECONDS ? total - SECONDS : 1))
echo "$SECONDS" >"$name.spent"

if $was_warned && ((SECONDS < total)); then
  echo "meguri: $SECONDS of $total s are spent; requeueing job $SLURM_JOB_ID." >&2
  scontrol requeue "$SLURM_JOB_ID"
fi
