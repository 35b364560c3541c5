#!/usr/bin/env bash
#SBATCH --job-name=meguri-solve
#SBATCH --output=meguri-%j.log
#SBATCH --time=01:00:00
#SBATCH --signal=B:USR1@60
#
# One solve. If the wall limit comes first, the search ends in time to write its tour.
# The tour goes to meguri-JOB.tour unless -o names another file.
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

run_meguri solve -o "meguri-$SLURM_JOB_ID.tour" "${arguments[@]}"
