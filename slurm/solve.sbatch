#!/usr/bin/env bash
#SBATCH --job-name=meguri-solve
#SBATCH --output=meguri-%j.log
#SBATCH --open-mode=append
#SBATCH --time=01:00:00
#SBATCH --signal=B:USR1@60
#SBATCH --requeue
#
# One solve. If the wall limit comes first, the search ends in time to write its tour.
# The tour goes to meguri-JOB.tour unless -o names another file. If a rank dies, the solve goes on
# from its checkpoint. To outlive a node too, submit with --no-kill.
#
#   sbatch [-n TASKS] [--time WALL] slurm/solve.sbatch FILE [OPTIONS OF SOLVE]
#   sbatch -n 64 slurm/solve.sbatch cities.tsp -t 600 -o best.tour
#   sbatch -n 8 --array 1-20 slurm/solve.sbatch cities.tsp -t 60 --seed %a -o seed%a.tour
set -euo pipefail
# Slurm runs a copy of this file, so it is asked what was submitted, and from which folder.
original=$(scontrol show job "${SLURM_JOB_ID:?submit this file with sbatch}" |
  sed -n '/^ *Command=/ { s///; s/\.sbatch .*/.sbatch/; p; }' | uniq)
[[ $original == /* ]] || original=$SLURM_SUBMIT_DIR/$original
# shellcheck source=slurm/common.sh
source "$(dirname "$(readlink -m "$original")")/common.sh"
# shellcheck source=slurm/restart.sh
source "$slurm_folder/restart.sh"

limit=$(option time-limit t)
wall=$(squeue -h -j "$this_job" -o %l 2>/dev/null || true)
if awk -F '[-:]' -v limit="$limit" '{ split("1 60 3600 86400", unit, " ")
    for (i = 1; i <= NF; ++i) wall += $i * unit[NF + 1 - i]; exit !(wall && limit + 0 > wall) }' <<<"$wall"; then
  echo "meguri: warning: the wall limit of $wall comes before $limit s; give sbatch a longer --time." >&2
fi

default_to output "$name.tour" o
if ((most_restarts == 0)) || [[ ! -w . ]]; then
  ((most_restarts == 0)) || echo "meguri: warning: $PWD is read-only, so this job cannot restart." >&2
  run_meguri solve "${arguments[@]}"
  exit
fi

solve_with_restarts "$limit"
# Slurm may start a job again that it has pre-empted.
if [[ $signal != TERM ]] && ! is_preempted; then
  rm -f "$name".{spent,restarts}
  [[ $status != 0 || $checkpoint != "$name.ckpt" ]] || rm -f "$checkpoint"
fi
exit "$status"
