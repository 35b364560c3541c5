# shellcheck shell=bash disable=SC2154
# Submits every script in slurm/ to a private Slurm of one node.

# shellcheck source=mpi_tests/cluster/controller.sh
source "$here/controller.sh"
# With 127.0.0.1 alone the C library takes IPv4 to be absent, and Slurm cannot listen.
ip address add 127.0.0.2/8 dev lo
export OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo
start_controller <<END
SlurmctldHost=localhost(127.0.0.1)
NodeName=localhost NodeAddr=127.0.0.1 CPUs=8
PreemptMode=REQUEUE
PartitionName=all Nodes=localhost Default=YES State=UP
PartitionName=gentle Nodes=localhost State=UP GraceTime=10
PartitionName=urgent Nodes=localhost State=UP PriorityTier=2
END
slurmd -D -N localhost >slurmd.log 2>&1 &

submit() { sbatch --parsable -n 2 "$@"; }
expect "Slurm starts" within 60 is_idle
"$program" generate uniform 3000 -o cities.tsp

# Slurm looks at wall limits every 30 s, so this job is warned within 35 s of each start.
long=$(submit --time 2 --signal B:USR1@85 "$scripts/long.sbatch" cities.tsp 50)

for launcher in mpirun "srun --mpi=pmix"; do
  export MEGURI_LAUNCHER=$launcher
  job=$(submit "$scripts/solve.sbatch" cities.tsp --rounds 1 -o "a tour")
  expect "solve.sbatch with $launcher" has_succeeded "$job"
  expect "it had two ranks" grep -q "2 ranks" "meguri-$job.log"
  expect "its tour has the printed length" grep -qx "length $(length_of "a tour")" "meguri-$job.log"

  job=$(submit "$scripts/scale.sbatch" cities.tsp -m khat)
  expect "scale.sbatch with $launcher" has_succeeded "$job"
  expect "it has a row for two ranks" grep -q '^2,2,3000,' "meguri-$job.csv"
  expect "it has a plot" grep -q '</svg>' "meguri-$job.svg"

  job=$(submit "$scripts/solve.sbatch" cities.tsp -t 3000)
  expect "a long solve begins" has_begun "$job"
  scancel --batch --signal USR1 "$job"
  expect "a warning ends it cleanly" has_succeeded "$job"
  expect "its tour is valid" length_of "meguri-$job.tour"
done

job=$(submit "$scripts/solve.sbatch" missing.tsp)
within 60 has_ended "$job"
expect "bad input fails the job with status 2" shows "$job" ExitCode=2:0

timeout 60 srun -n 2 --mpi=none "$program" solve cities.tsp --rounds 0 >apart.log 2>&1 || true
expect "tasks that are each a world of one get one warning" test "$(grep -c 'world of one' apart.log)" = 1

expect "long.sbatch" has_succeeded "$long"
expect "it requeued itself" shows "$long" 'Restarts=[1-9]'
expect "it went on from its checkpoint" grep -q "Going on from" "meguri-$long.log"
expect "its tour never grew longer" sort -cnr <(sed -n 's/^length //p' "meguri-$long.log")
expect "its tour has the last length" test "$(length_of "meguri-$long.tour")" = "$(sed -n 's/^length //p' "meguri-$long.log" | tail -n 1)"

# The checkpoint of job $1 must hold a tour no longer than that of its tour file.
has_saved_both() {
  local saved resumed
  saved=$(length_of "meguri-$1.tour")
  resumed=$("$program" solve cities.tsp --checkpoint "meguri-$1.ckpt" -t 0.001 -q | sed -n 's/^length //p')
  ((resumed <= saved))
}

# Here a plain scancel signals every process of the job. With cgroups it signals the batch shell.
for launcher in mpirun "srun --mpi=pmix"; do
  export MEGURI_LAUNCHER=$launcher
  for how in "" "--batch --signal TERM"; do
    job=$(submit "$scripts/long.sbatch" cities.tsp 3000)
    has_begun "$job"
    sleep 1
    # shellcheck disable=SC2086
    scancel $how "$job"
    expect "scancel $how ends a job under $launcher" within 60 has_ended "$job"
    expect "it did not requeue" shows "$job" Restarts=0
    expect "its tour and checkpoint are saved" has_saved_both "$job"
    expect "so is its time" test "$(cat "meguri-$job.spent")" -ge 1
  done
done

job=$(submit "$scripts/long.sbatch" cities.tsp 3000 --checkpoint own.ckpt --checkpoint-every 1)
has_spent() { [[ -e meguri-$1.spent ]] && (($(cat "meguri-$1.spent") >= $2)); }
expect "the time is kept with each checkpoint" within 60 has_spent "$job" 3
scancel --signal KILL "$job"
within 60 has_ended "$job"

# The second job gets its grace time, in which Slurm signals only its step.
at_once=$(MEGURI_LAUNCHER=mpirun submit "$scripts/long.sbatch" cities.tsp 16)
with_grace=$(submit -p gentle "$scripts/long.sbatch" cities.tsp 16)
has_begun "$at_once" && has_begun "$with_grace" && sleep 7
sbatch -Q -p urgent -n 8 -o /dev/null --wrap true
for job in "$at_once" "$with_grace"; do
  expect "a pre-empted long.sbatch comes back" within 120 shows "$job" 'Restarts=1'
  expect "it counted its time" within 30 has_spent "$job" 7
done
for job in "$at_once" "$with_grace"; do
  expect "it finishes" has_succeeded "$job"
  expect "from its checkpoint" grep -q "Going on from" "meguri-$job.log"
  expect "with only the time that was left" shows "$job" 'RunTime=00:00:(0.|1[0-4])'
done

unset MEGURI_LAUNCHER
solves=$(submit --array 1-2 "$scripts/solve.sbatch" cities.tsp -m nn+lk --rounds 1 --seed %a -o seed%a.tour)
sweeps=$(submit --array 1-2 "$scripts/scale.sbatch" cities.tsp -m khat --seed %a -o sweep%a.csv)
for task in 1 2; do
  expect "task $task of an array of solves" has_succeeded "${solves}_$task"
  "$program" solve cities.tsp -m nn+lk --rounds 1 --slaves 2 --seed "$task" -q -o alone.tour >/dev/null
  expect "it has the tour of its seed" cmp alone.tour "seed$task.tour"
  expect "task $task of an array of sweeps" has_succeeded "${sweeps}_$task"
  expect "it has its rows" grep -q '^2,2,3000,' "sweep$task.csv"
done

# The last task has the array's own id.
job=$(submit --array 1-2 "$scripts/long.sbatch" cities.tsp 8 --seed %a)
has_begun "$job"
scancel --batch --signal USR1 "${job}_2"
for task in 1 2; do expect "task $task of an array of long solves" has_succeeded "${job}_$task"; done
expect "the warned task requeued itself" shows "${job}_2" Restarts=1
expect "and not the other" shows "${job}_1" Restarts=0

# shellcheck disable=SC2016
timeout 60 srun -n 3 --mpi=pmi2 sh -c '"$0" generate uniform 9 -o "farm$SLURM_PROCID.tsp"' "$program"
expect "every task of a farm does its job" test -s farm0.tsp -a -s farm1.tsp -a -s farm2.tsp
