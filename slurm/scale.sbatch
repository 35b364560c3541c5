#!/usr/bin/env bash
#SBATCH --job-name=meguri-scale
#SBATCH --output=meguri-%j.log
#SBATCH --time=01:00:00
#SBATCH --signal=B:USR1@60
#
# A scaling sweep within one allocation: 1, 2, 4, ... slaves up to the tasks, unless --slaves lists
# others. The rows go to meguri-JOB.csv and .svg, as far as they got before the wall limit.
#
#   sbatch [-n TASKS] [--time WALL] slurm/scale.sbatch FILE [OPTIONS OF SCALE]
#   sbatch -n 16 --exclusive slurm/scale.sbatch cities.tsp -m khat --repeats 5
set -euo pipefail
# Slurm runs a copy of this file, so it is asked what was submitted, and from which folder.
original=$(scontrol show job "${SLURM_JOB_ID:?submit this file with sbatch}" |
  sed -n '/^ *Command=/ { s///; s/\.sbatch .*/.sbatch/; p; }' | uniq)
[[ $original == /* ]] || original=$SLURM_SUBMIT_DIR/$original
# shellcheck source=slurm/common.sh
source "$(dirname "$(readlink -m "$original")")/common.sh"

default_to output "meguri-$SLURM_JOB_ID.csv" o
default_to plot "meguri-$SLURM_JOB_ID.svg"
run_meguri scale "${arguments[@]}"
