# shellcheck shell=bash disable=SC2154
# A solve that starts again from its checkpoint when a rank or a node dies. Source common.sh first.
# A requeued job learns of its past from two files:
#   meguri-JOB.spent     the seconds used so far
#   meguri-JOB.restarts  what to add to SLURM_RESTART_COUNT to get the number of deaths: the restarts
#                        within the job, less the requeues that no death caused

name=meguri-$SLURM_JOB_ID most_restarts=${MEGURI_RESTARTS:-3}
if [[ ! $most_restarts =~ ^(0|[1-9][0-9]*)$ ]]; then
  echo "meguri: MEGURI_RESTARTS must be a whole number, not '$most_restarts'" >&2
  exit 2
fi
correction=$(cat "$name.restarts" 2>/dev/null || true)
deaths=$((${SLURM_RESTART_COUNT:-0} + ${correction:-0}))

# keep FILE NUMBER. A full disk is for the program to report.
keep() { { echo "$2" >"$1.$BASHPID" && mv "$1.$BASHPID" "$1"; } || rm -f "$1.$BASHPID"; }
# The next start of this job will not count as a death.
excuse_requeue() { keep "$name.restarts" $((deaths - ${SLURM_RESTART_COUNT:-0} - 1)); }
trap 'pass_on TERM; excuse_requeue' TERM

job_shows() { [[ $(scontrol show job "$this_job") == *"$1"* ]]; }

# Whether the job is in its grace time. Suspending a job sets PreemptTime too, but it stays when the
# job resumes, and SuspendTime is then no earlier.
is_preempted() {
  local job preempted
  job=$(SLURM_TIME_FORMAT=%s scontrol show job "$this_job")
  [[ $job =~ PreemptTime=([0-9]+) ]] || return 1
  preempted=${BASH_REMATCH[1]}
  [[ ! $job =~ SuspendTime=([0-9]+) ]] || ((BASH_REMATCH[1] < preempted))
}

# Passes the launcher's errors on, and copies to file $1 those in which meguri says why it gives up.
# Another rank's death is no such reason, and neither is an error of MPI, which may stand for one.
note_reasons() {
  local line
  trap '' TERM USR1 # The ranks' last words come after a signal.
  while IFS= read -r line || [[ -n $line ]]; do
    if [[ $line =~ (^|[^[:alnum:]/])meguri:\ (.*) && ! ${BASH_REMATCH[2]} =~ ^(note:|warning:|MPI_|rank\ 0\ has\ died) ]]; then
      echo "$line" >>"$1" || true
    fi
    printf '%s\n' "$line" || true
  done
}

version_of() { stat -L -c '%i %y' "$1" 2>/dev/null || true; }

# Whether a run that ends in order leaves its report in a file. A dry run writes none.
leaves_report() {
  [[ $report != - && (-f $report || ! -e $report) && ! " ${arguments[*]} " =~ \ (--dry-run|--help|-h)\  ]] &&
    ! grep -qsiE '^\s*(--)?dry[-_]run' -- "$(option config)"
}

# Runs the solve once, and sets $status and $outcome: finished, stopped (by a signal), failed or died.
# The launcher's status cannot tell these apart. When a rank gives up, srun kills the others and
# reports that, and when a node dies, the mpirun of Open MPI 5 ends with status 0.
solve_once() {
  local reasons errors reader earlier stopped_by='' tries
  reasons=$(mktemp) earlier=$(version_of "$report")
  exec {errors}> >(note_reasons "$reasons" >&2)
  reader=$!
  run_meguri solve "${arguments[@]}" 2>&"$errors" {errors}>&- && status=0 || status=$?
  exec {errors}>&-
  # What the launcher leaves behind may hold the pipe open.
  for ((tries = 0; tries < 50; ++tries)); do
    kill -0 "$reader" 2>/dev/null || break
    sleep 0.1 || true
  done
  if [[ -f $report && $(version_of "$report") != "$earlier" ]]; then
    stopped_by=$(sed -n 's/^ *"stopped_by": *"\([a-z_]*\)".*/\1/p' "$report")
  fi

  if [[ $status != 0 && (-s $reasons || $status == 2) ]]; then
    outcome=failed
  elif [[ -n $stopped_by && $stopped_by != running && $stopped_by != signal ]]; then
    outcome=finished status=0
  elif [[ $stopped_by == signal && ($status == 0 || -n $signal) ]]; then
    outcome=stopped status=0
  elif [[ $status != 0 ]] || leaves_report; then
    # The master may have stopped in order, on the signal with which the launcher answers a death.
    outcome=died status=$((status ? status : 1))
  elif [[ -n $signal ]] || is_preempted; then # There is no report to ask.
    outcome=stopped
  else
    outcome=finished
  fi
  rm -f "$reasons"
}

# Ends the job's steps, and waits for a master that still holds the lock beside the checkpoint.
end_old_ranks() {
  local step lock
  for step in $(squeue -h -s -j "$this_job" -o %i | grep '\.[0-9]*$'); do
    timeout 20 scancel --quiet --signal KILL "$step" 2>/dev/null || true
  done
  for lock in "$(dirname -- "$checkpoint")/.$(basename -- "$checkpoint")"*; do
    [[ ! -f $lock ]] || flock --shared --wait 120 0 <"$lock" || true
  done
}

# Prints the job's nodes that can still run a task. Slurm takes minutes to notice a dead one by itself.
answering_nodes() {
  job_nodes |
    xargs -r -P 32 -I NODE timeout -s KILL 30 srun --mpi=none --nodes 1 --ntasks 1 --ntasks-per-node 1 \
      --nodelist NODE echo NODE 2>/dev/null || true
}

# Narrows to the answering nodes both the launcher and the variables from which mpirun takes its hosts.
# Each node keeps its tasks. Fails if none answers.
drop_dead_nodes() {
  local alive left at
  export SLURM_OVERLAP=1 # A step on a dead node holds its cores on the others too.
  alive=$(answering_nodes)
  left=$(paste <(scontrol show hostnames "$SLURM_JOB_NODELIST") <(expand_counts "$SLURM_TASKS_PER_NODE") \
    <(expand_counts "$SLURM_JOB_CPUS_PER_NODE") | awk 'NR == FNR { alive[$1]; next } $1 in alive' <(echo "$alive") -)
  [[ -n $left ]] || return 1
  (($(wc -l <<<"$left") < SLURM_JOB_NUM_NODES)) || return 0
  SLURM_JOB_NODELIST=$(cut -f 1 <<<"$left" | paste -sd ,)
  SLURM_TASKS_PER_NODE=$(cut -f 2 <<<"$left" | paste -sd ,)
  SLURM_JOB_CPUS_PER_NODE=$(cut -f 3 <<<"$left" | paste -sd ,)
  SLURM_JOB_NUM_NODES=$(wc -l <<<"$left")
  tasks=$(cut -f 2 <<<"$left" | sum)
  export SLURM_NODELIST=$SLURM_JOB_NODELIST SLURM_NNODES=$SLURM_JOB_NUM_NODES
  export SLURM_NTASKS=$tasks SLURM_NPROCS=$tasks
  # MPICH's mpirun tells srun only how many nodes it wants.
  export HYDRA_LAUNCHER_EXTRA_ARGS="${HYDRA_LAUNCHER_EXTRA_ARGS:-} --nodelist=$SLURM_JOB_NODELIST"
  choose_launcher
  for ((at = 1; at < ${#launcher[@]}; ++at)); do # The user's own count may no longer fit.
    [[ ${launcher[at - 1]} =~ ^(-n|--?np|--ntasks)$ && ${launcher[at]} =~ ^[0-9]+$ ]] || continue
    ((launcher[at] <= tasks)) || launcher[at]=$tasks
  done
  [[ ! " ${launcher[*]} " =~ [/\ ]srun\  ]] || give_launcher --nodelist "$SLURM_JOB_NODELIST"
}

# Whether the launcher can start ranks at all. If they join, the master complains that it has no file.
can_start_ranks() {
  local printed
  printed=$(timeout 120 "${launcher[@]}" "$meguri" solve 2>&1 </dev/null) || true
  [[ $printed != *"meguri: "* ]] || return 0
  echo "$printed" >&2
  return 1
}

is_wanted() { [[ -z $signal ]] && job_shows JobState=RUNNING && ! is_preempted; }

# Makes ready for a restart after a death, or fails if there is to be none.
prepare_restart() {
  is_wanted || return 1
  if ((deaths >= most_restarts)); then
    echo "meguri: the run ended with status $status; giving up after $deaths restarts." >&2
    return 1
  fi
  end_old_ranks
  if ! drop_dead_nodes || { [[ ! -e $checkpoint ]] && ! can_start_ranks; }; then
    echo "meguri: '${launcher[*]}' cannot start the ranks." >&2
    return 1
  fi
  is_wanted || return 1
  keep "$name.restarts" $((++deaths - ${SLURM_RESTART_COUNT:-0}))
  echo "meguri: the run died with status $status; restart $deaths of $most_restarts, on $SLURM_JOB_NODELIST." >&2
}

# solve_with_restarts [SECONDS IN ALL]: solves with the arguments, and sets $status and $outcome as
# solve_once does. SECONDS then includes the time of this job's earlier starts.
solve_with_restarts() {
  local limit=$1 spent timekeeper given
  if ((deaths > most_restarts)); then
    echo "meguri: this job has died $deaths times; giving up." >&2
    exit 1
  fi
  default_to checkpoint "$name.ckpt"
  default_to report "$name.state.json"
  checkpoint=$(option checkpoint) report=$(option report) given=("${arguments[@]}")
  spent=$(cat "$name.spent" 2>/dev/null || true)
  SECONDS=${spent:-0}

  # The job may be killed without time for its last words, so each checkpoint gets its time at once.
  while sleep 1; do [[ ! $checkpoint -nt $name.spent ]] || keep "$name.spent" "$SECONDS"; done &
  timekeeper=$!
  while true; do
    arguments=("${given[@]}")
    if [[ -n $limit ]] && ((${spent:-0} + deaths > 0)); then
      add_options -t "$(awk -v all="$limit" -v spent="$SECONDS" \
        'BEGIN { printf "%.10g", (all - spent > 1 ? all - spent : 1) }')"
    fi
    solve_once
    if [[ $outcome != died ]] || ! prepare_restart; then break; fi
  done
  kill "$timekeeper" 2>/dev/null || true
  wait "$timekeeper" || true
  keep "$name.spent" "$SECONDS"
  [[ $report != "$name.state.json" ]] || rm -f "$report"
}
