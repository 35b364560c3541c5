# shellcheck shell=bash disable=SC2154
# Submits every script in slurm/ to a private Slurm of one node.

scripts=$(realpath "$here/../../slurm")
export SLURM_CONF=/run/slurm/slurm.conf MEGURI=$program OMPI_MCA_btl=self,vader PMIX_MCA_gds=hash
# With 127.0.0.1 alone the C library takes IPv4 to be absent, and Slurm cannot listen.
ip address add 127.0.0.2/8 dev lo
export OMPI_MCA_oob_tcp_if_include=lo
mkdir -p /run/slurm/{state,spool} /run/munge
cat >"$SLURM_CONF" <<EOF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=/run/munge/socket,cred_expire=5
StateSaveLocation=/run/slurm/state
SlurmdSpoolDir=/run/slurm/spool
TmpFS=/run/tmp
SlurmctldPidFile=/run/slurm/slurmctld.pid
SlurmdPidFile=/run/slurm/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=8
PartitionName=all Nodes=localhost Default=YES State=UP
EOF
(umask 077 && head -c 128 /dev/urandom >/run/munge/key)
munged --foreground --force --key-file /run/munge/key --socket /run/munge/socket \
  --pid-file /run/munge/pid --seed-file /run/munge/seed >munged.log 2>&1 &
expect "munge starts" within 30 test -S /run/munge/socket
slurmctld -D >slurmctld.log 2>&1 &
slurmd -D -N localhost >slurmd.log 2>&1 &

is_idle() { [[ $(sinfo -h -o %t 2>/dev/null) == idle ]]; }
has_ended() { [[ -z $(squeue -h -j "$1") ]]; }
has_succeeded() { within 400 has_ended "$1" && scontrol show job "$1" | grep JobState=COMPLETED >/dev/null; }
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
  expect "a long solve begins" within 60 grep -qs length "meguri-$job.log"
  scancel --batch --signal USR1 "$job"
  expect "a warning ends it cleanly" has_succeeded "$job"
  expect "its tour is valid" length_of "meguri-$job.tour"
done

job=$(submit "$scripts/solve.sbatch" missing.tsp)
within 60 has_ended "$job"
expect "bad input fails the job with status 2" grep -q ExitCode=2:0 <(scontrol show job "$job")

timeout 60 srun -n 2 --mpi=none "$program" solve cities.tsp --rounds 0 >apart.log 2>&1 || true
expect "tasks that are each a world of one get one warning" test "$(grep -c 'world of one' apart.log)" = 1

expect "long.sbatch" has_succeeded "$long"
expect "it requeued itself" grep -q 'Restarts=[1-9]' <(scontrol show job "$long")
expect "it went on from its checkpoint" grep -q "Going on from" "meguri-$long.log"
expect "its tour never grew longer" sort -cnr <(sed -n 's/^length //p' "meguri-$long.log")
expect "its tour has the last length" test "$(length_of "meguri-$long.tour")" = "$(sed -n 's/^length //p' "meguri-$long.log" | tail -n 1)"
