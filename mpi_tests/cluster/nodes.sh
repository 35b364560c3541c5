# shellcheck shell=bash disable=SC2154
# The batch scripts on a private Slurm of three nodes, whose ranks and nodes die.

# shellcheck source=mpi_tests/cluster/controller.sh
source "$here/controller.sh"
export OMPI_MCA_btl=self,tcp OMPI_MCA_mpi_yield_when_idle=1

ip link add switch type bridge
ip address add 10.77.0.9/24 dev switch
ip link set switch up
printf '%s\n' "127.0.0.1 localhost" "10.77.0.9 head" 10.77.0.{"1 node1","2 node2","3 node3"} >hosts
mount --bind hosts /etc/hosts
hostname head
start_controller <<END
SlurmctldHost=head
SlurmdTimeout=12
MessageTimeout=4
PreemptMode=SUSPEND,GANG
NodeName=node[1-3] CPUs=4
PartitionName=all Nodes=ALL Default=YES State=UP
PartitionName=urgent Nodes=ALL State=UP PriorityTier=2
END

# A node has its own processes, which all end with the process in $power.
declare -A power
boot() {
  nsenter --net="/run/netns/$1" unshare --uts --pid --fork --kill-child --mount-proc bash -c \
    "hostname $1; mount -t tmpfs none /run/slurm/spool; mount -t tmpfs none /run/tmp; slurmd -D & wait" \
    >"$1.log" 2>&1 &
  power[$1]=$!
  disown
}
for number in 1 2 3; do
  node=node$number
  ip netns add "$node"
  ip link add "port$number" type veth peer name eth0 netns "$node"
  ip link set "port$number" master switch up
  ip -n "$node" address add "10.77.0.$number/24" dev eth0
  ip -n "$node" link set eth0 up
  ip -n "$node" link set lo up
  boot "$node"
done
expect "Slurm starts" within 60 is_idle
"$program" generate uniform 3000 -o cities.tsp

submit() { sbatch --parsable -N 3 --ntasks-per-node 1 "$@"; }
logs() { grep -qE -- "$2" "meguri-$1.log"; }
starts() { grep -cs '^Solving' "meguri-$1.log"; }
has_started() { [[ $(starts "$1") == "$2" ]]; }
has_failed() { within 120 has_ended "$1" && shows "$1" JobState=FAILED; }
has_not_restarted() { ! logs "$1" 'restart [0-9]' && shows "$1" Restarts=0; }
limit_left() { sed -n "s/.*--time-limit is given twice.* as '\(.*\)';.*/\1/p" "meguri-$1.log" | tail -n 1; }
# Waits for start $2 of job $1 and for a checkpoint, and then for a random moment.
is_under_way() {
  within 120 has_started "$1" "$2" && within 60 test -e "meguri-$1.ckpt" && sleep "1.$((RANDOM % 10))"
}
# kill_rank JOB RANK
kill_rank() {
  local pid
  for pid in $(pgrep -x "$(basename "$program")"); do
    if grep -qsxz "SLURM_JOB_ID=$1" "/proc/$pid/environ" && grep -qsxz "PMIX_RANK=$2" "/proc/$pid/environ"; then
      kill -KILL "$pid"
      return
    fi
  done
  return 1
}
# Ends job $1 as the wall limit would.
ends_well() { scancel --batch --signal USR1 "$1" && has_succeeded "$1" && length_of "meguri-$1.tour" >/dev/null; }
revive() { boot "$1" && scontrol update NodeName="$1" State=RESUME 2>/dev/null; within 60 is_idle; }
endless=(cities.tsp -m nn+lk --checkpoint-every 0.5)

# What the user asks for counts.
job=$(sbatch --parsable -N 2 --ntasks-per-node 3 "$scripts/solve.sbatch" cities.tsp -m nn -t 4000)
expect "a job with tasks for each node" has_succeeded "$job"
expect "it has them all" logs "$job" "on 6 ranks"
expect "it warns that its wall limit is too short" logs "$job" "wall limit of 1:00:00"
expect "it leaves only its log and tour" test "$(echo "meguri-$job".*)" = "meguri-$job.log meguri-$job.tour"
mkdir elsewhere
ln -s "$scripts/solve.sbatch" "$program" .
printf '%s\n' 'Output: "my tour" # A comment.' 'report = mine.json' >elsewhere/a.sbatch
job=$(MEGURI=./$(basename "$program") MEGURI_LAUNCHER="mpirun --bind-to none" \
  sbatch --parsable -N 2 --chdir elsewhere ./solve.sbatch ../cities.tsp -m nn --config a.sbatch)
expect "a job in another folder" has_succeeded "$job"
expect "it has the files of its --config" test -s "elsewhere/my tour" -a -s elsewhere/mine.json
expect "and a rank for each node" grep -q '"ranks": 2' elsewhere/mine.json

for launcher in mpirun "srun --mpi=pmix -n 3"; do
  export MEGURI_LAUNCHER=$launcher
  job=$(submit --no-kill "$scripts/solve.sbatch" "${endless[@]}" -t3000)
  is_under_way "$job" 1
  expect "a slave is killed under $launcher" kill_rank "$job" 1
  expect "the solve starts again" is_under_way "$job" 2
  expect "the master is killed" kill_rank "$job" 0
  expect "the solve starts again" is_under_way "$job" 3
  kill -KILL "${power[node2]}"
  expect "and again when a node dies" is_under_way "$job" 4
  expect "on the other nodes" logs "$job" "restart 3 of 3, on node1,node3"
  expect "with their ranks" logs "$job" "on 2 ranks"
  expect "each time from the checkpoint" test "$(grep -c "Going on from" "meguri-$job.log")" = 3
  expect "with the time that is left" test "$(limit_left "$job")" -le 2997
  expect "it ends well" ends_well "$job"
  expect "its checkpoint is gone" test ! -e "meguri-$job.ckpt"
  expect "the node comes back" revive node2

  mkdir gone
  job=$(submit "$scripts/solve.sbatch" "${endless[@]}" -t 3000 --checkpoint gone/run.ckpt)
  within 60 test -e gone/run.ckpt
  mv gone "gone$job"
  expect "a failed save fails the job" has_failed "$job"
  expect "without a restart" has_not_restarted "$job"
  job=$(submit "$scripts/long.sbatch" missing.tsp 3000)
  expect "so does bad input" has_failed "$job"
  expect "with status 2" shows "$job" ExitCode=2:0
  expect "without a restart" has_not_restarted "$job"
done
unset MEGURI_LAUNCHER

job=$(MEGURI_LAUNCHER="mpirun --unheard-of" submit "$scripts/solve.sbatch" cities.tsp)
expect "a launcher that starts nothing fails the job" has_failed "$job"
expect "without a restart" has_not_restarted "$job"

# Like srun after MPI_Abort, this launcher fails although the run has ended in order.
printf '%s\n' '#!/bin/sh' 'mpirun -n 2 "$@"' 'exit 137' >spoiler
chmod +x spoiler
job=$(MEGURI_LAUNCHER=./spoiler submit "$scripts/solve.sbatch" cities.tsp -m nn)
expect "a finished run succeeds whatever the launcher says" has_succeeded "$job"
expect "without a restart" has_not_restarted "$job"

# Like the mpirun of Open MPI 5 when it loses a node, this one succeeds although the run has died.
printf '%s\n' '#!/bin/sh' 'mkdir tried || exec mpirun -n 2 "$@"' >spoiler
job=$(MEGURI_LAUNCHER=./spoiler submit "$scripts/solve.sbatch" cities.tsp -m nn)
expect "a run without a report has not finished" has_succeeded "$job"
expect "so it starts again" logs "$job" "restart 1 of 3"
job=$(submit "$scripts/solve.sbatch" cities.tsp --dry-run)
expect "a dry run needs no report" has_succeeded "$job"
expect "and no restart" has_not_restarted "$job"

job=$(MEGURI_RESTARTS=1 submit "$scripts/long.sbatch" cities.tsp 3000 "${endless[@]:1}")
for start in 1 2; do
  expect "start $start of a long solve" is_under_way "$job" "$start"
  kill_rank "$job" $((RANDOM % 3))
done
expect "the restarts are bounded" has_failed "$job"
expect "its checkpoint stays" test -s "meguri-$job.ckpt"

# Some releases of Slurm set PreemptTime when they suspend a job. This scontrol makes any do so.
mkdir newer
cat >newer/scontrol <<END
#!/bin/sh
$(command -v scontrol) "\$@" | sed -z 's/PreemptTime=None\(.*SuspendTime=\([0-9][^ ]*\)\)/PreemptTime=\2\1/'
END
chmod +x newer/scontrol
job=$(PATH=$PWD/newer:$PATH sbatch --parsable -N 1 -n 4 -w node1 "$scripts/long.sbatch" cities.tsp 3000 \
  -m nn+lk --rounds 30)
has_begun "$job"
sbatch -Q -p urgent -N 1 -n 4 -w node1 -o /dev/null --wrap "sleep 1"
expect "a long solve is suspended" within 60 shows "$job" 'SuspendTime=[0-9]'
expect "it finishes" has_succeeded "$job"
expect "and is not requeued" has_not_restarted "$job"

job=$(submit "$scripts/solve.sbatch" "${endless[@]}" -t 3000)
is_under_way "$job" 1
kill -KILL "${power[node1]}"
within 90 shows "$job" Restarts=1
revive node1 &
expect "a job whose first node dies comes back" is_under_way "$job" 2
expect "from its checkpoint" logs "$job" "Going on from"
expect "with the time that is left" test "$(limit_left "$job")" -lt 3000
scancel "$job"
expect "it can be cancelled" within 60 has_ended "$job"
expect "which is no death" has_started "$job" 2

# No connection is closed when a node's cable is pulled.
within 60 is_idle
job=$(submit --no-kill "$scripts/long.sbatch" cities.tsp 3000 "${endless[@]:1}")
is_under_way "$job" 1
ip link set port3 down
expect "a long solve outlives a node that falls silent" is_under_way "$job" 2
expect "on the other nodes" logs "$job" "restart 1 of 3, on node1,node2"
