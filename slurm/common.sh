# shellcheck shell=bash
# What the batch scripts share. Two variables of the submitting shell steer them:
#   MEGURI           the program (default: that of this checkout or installation, else on the PATH)
#   MEGURI_LAUNCHER  what starts the ranks (default: mpirun; or "srun --mpi=pmix")

meguri=${MEGURI:-$(dirname "${BASH_SOURCE[0]}")/../build/meguri}
[[ -n ${MEGURI:-} || -x $meguri ]] || meguri=$(dirname "${BASH_SOURCE[0]}")/../../../bin/meguri
[[ -n ${MEGURI:-} || -x $meguri ]] || meguri=meguri
[[ $meguri != [^/]*/* || -x $meguri ]] || meguri=$SLURM_SUBMIT_DIR/$meguri # As with --chdir.
if ! command -v "$meguri" >/dev/null; then
  echo "meguri: there is no program '$meguri'. Build it with 'scripts/run --version', or set MEGURI." >&2
  exit 1
fi

# Prints a number for each node, from a list of Slurm's such as "4(x2),3".
expand_counts() {
  tr , '\n' <<<"$1" | awk -F '[(x)]+' '{ for (i = 0; i < ($2 ? $2 : 1); ++i) print $1 }'
}
sum() { awk '{ total += $1 } END { print total }'; }

# Sets $launcher to the words that start a rank for each task, unless the user's words count the ranks.
choose_launcher() {
  local known='(^|[/ ])(mpirun|mpiexec|srun)(\.[a-z]+)?( .*)'
  local counting=' (-n|--?np|--n|-N|--?n?per(node|socket|host)|-ppn|--ntasks[a-z-]*)[ =0-9]|ppr:'
  read -ra launcher <<<"${MEGURI_LAUNCHER:-mpirun}"
  # Left to themselves the launchers count differently, and the mpirun of some releases of Open MPI 5
  # takes the program's options for its own.
  if [[ "${launcher[*]} " =~ $known && ! ${BASH_REMATCH[4]} =~ $counting ]]; then
    launcher+=(-n "$tasks")
  fi
}
tasks=${SLURM_NTASKS:-$(expand_counts "$SLURM_TASKS_PER_NODE" | sum)}
((tasks > 1)) || echo "meguri: note: this job has one task; 'sbatch -n TASKS' asks for more." >&2
choose_launcher

# The script's arguments, and this job's name for scontrol. In an array, %a stands for the task's
# index, and the plain id of one task would name them all.
# shellcheck disable=SC2034
if [[ -n ${SLURM_ARRAY_TASK_ID:-} ]]; then
  arguments=("${@//%a/$SLURM_ARRAY_TASK_ID}") this_job=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID
  [[ $* == *%a* ]] || echo "meguri: warning: no argument has %a, so every task of the array does the same." >&2
else
  arguments=("$@") this_job=$SLURM_JOB_ID
fi

# Runs meguri on the job's tasks and returns its status. Slurm signals only this shell: USR1 before
# the wall limit, and TERM when it cancels or pre-empts. Both go on as USR1, since a launcher that
# gets TERM kills its ranks. $signal then names the one that came, and TERM if both did.
signal=
run_meguri() {
  local pid status
  "${launcher[@]}" "$meguri" "$@" &
  pid=$!
  trap 'signal=${signal:-USR1}; kill -USR1 "$pid" 2>/dev/null || true' USR1
  trap 'signal=TERM; kill -USR1 "$pid" 2>/dev/null || true' TERM
  while true; do
    wait "$pid" && status=0 || status=$?
    kill -0 "$pid" 2>/dev/null || break
  done
  # A signal ends `wait` with a status of its own, perhaps just as the launcher ends.
  if [[ -n $signal ]] && ((status > 128)); then wait "$pid" && status=0 || status=$?; fi
  return "$status"
}
