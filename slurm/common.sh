# shellcheck shell=bash
# What the batch scripts share. Three variables of the submitting shell steer them:
#   MEGURI           the program (default: that of this checkout or installation, else on the PATH)
#   MEGURI_LAUNCHER  what starts the ranks (default: mpirun; or "srun --mpi=pmix")
#   MEGURI_RESTARTS  how often a solve starts again after a rank or a node has died (default: 3)

slurm_folder=$(dirname "${BASH_SOURCE[0]}")
meguri=${MEGURI:-$slurm_folder/../build/meguri}
[[ -n ${MEGURI:-} || -x $meguri ]] || meguri=$slurm_folder/../../../bin/meguri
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

# Puts options right after the launcher's own name, since a wrapper such as a container may follow.
give_launcher() {
  local at
  for at in "${!launcher[@]}"; do
    [[ ! ${launcher[at]} =~ (^|/)(mpirun|mpiexec|srun)(\.[a-z]+)?$ ]] || break
  done
  launcher=("${launcher[@]:0:at+1}" "$@" "${launcher[@]:at+1}")
}

# Sets $launcher to the words that start a rank for each task, unless the user's words count the ranks.
choose_launcher() {
  local known='(^|[/ ])(mpirun|mpiexec|srun)(\.[a-z]+)?( .*)'
  local counting=' (-n|--?np|--n|-N|--?n?per(node|socket|host)|-ppn|--ntasks[a-z-]*)[ =0-9]|ppr:'
  read -ra launcher <<<"${MEGURI_LAUNCHER:-mpirun}"
  # Left to themselves the launchers count differently, and the mpirun of some releases of Open MPI 5
  # takes the program's options for its own.
  if [[ "${launcher[*]} " =~ $known && ! ${BASH_REMATCH[4]} =~ $counting ]]; then
    give_launcher -n "$tasks"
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

# option NAME [LETTER]: prints the value that the arguments, or else their --config, give an option.
option() {
  local word previous='' value='' config short="^-q*${2:-/}(.*)"
  for word in "${arguments[@]}"; do
    [[ $word != -- ]] || break
    if [[ $previous == "--$1" || ($previous =~ $short && -z ${BASH_REMATCH[1]}) ]]; then
      value=$word
    elif [[ $word =~ ^--$1=(.*) || $word =~ $short ]]; then
      value=${BASH_REMATCH[1]}
    fi
    previous=$word
  done
  if [[ -z $value && $1 != config ]] && config=$(option config) && [[ -f $config ]]; then
    value=$(sed -nE "s/^\s*(--)?${1//-/[-_]}(\s*[=:]|\s)\s*//I; T
      s/^\"([^\"]*)\".*|^'([^']*)'.*/\1\2/p; T plain; b; :plain; s/\s+#.*|\s+$//; p" "$config")
  fi
  printf '%s\n' "$value"
}

# Adds words after the options in the arguments, so that they count last.
add_options() {
  local end=0
  while ((end < ${#arguments[@]})) && [[ ${arguments[end]} != -- ]]; do ((++end)); done
  arguments=("${arguments[@]:0:end}" "$@" "${arguments[@]:end}")
}

# default_to NAME VALUE [LETTER]: gives an option this value, unless the user gave it one.
default_to() { [[ -n $(option "$1" "${3:-}") ]] || arguments=("--$1" "$2" "${arguments[@]}"); }

# Slurm signals only this shell: USR1 before the wall limit, and TERM when it cancels or pre-empts.
# Both go on as USR1, since a launcher that gets TERM kills its ranks. $signal then names the one that
# came, and TERM if both did.
signal='' launcher_pid=''
pass_on() {
  [[ $signal == TERM ]] || signal=$1
  [[ -z $launcher_pid ]] || kill -USR1 "$launcher_pid" 2>/dev/null || true
}
trap 'pass_on USR1' USR1
trap 'pass_on TERM' TERM

# Without this, srun may leave the other ranks waiting for a dead one until the wall limit.
export SLURM_KILL_BAD_EXIT=${SLURM_KILL_BAD_EXIT:-1}

job_nodes() { scontrol show hostnames "$(squeue -h -j "$this_job" -o %N)"; }

# Ends the launcher once Slurm has taken one of its nodes from the job, as it does under --no-kill.
# The mpirun of Open MPI 4 would wait for ever for a node that has fallen silent.
watch_nodes() {
  local left
  while ((SLURM_JOB_NUM_NODES > 1)) && sleep 30 && kill -0 "$launcher_pid"; do
    if ! left=$(job_nodes) || [[ -z $left ]]; then continue; fi
    grep -qvxF "$left" <(scontrol show hostnames "$SLURM_JOB_NODELIST") || continue
    kill "$launcher_pid" && sleep 5 && kill -KILL "$launcher_pid"
  done
}

# Runs meguri on the job's tasks and returns its status.
run_meguri() {
  local status watcher
  "${launcher[@]}" "$meguri" "$@" &
  launcher_pid=$!
  watch_nodes &>/dev/null &
  watcher=$!
  while true; do
    wait "$launcher_pid" && status=0 || status=$?
    kill -0 "$launcher_pid" 2>/dev/null || break
  done
  # A signal ends `wait` with a status of its own, perhaps just as the launcher ends.
  if [[ -n $signal ]] && ((status > 128)); then wait "$launcher_pid" && status=0 || status=$?; fi
  kill "$watcher" 2>/dev/null || true
  launcher_pid=
  return "$status"
}
