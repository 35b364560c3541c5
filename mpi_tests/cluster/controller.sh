# shellcheck shell=bash disable=SC2034,SC2154
# What the suites on a private Slurm share.

scripts=$(realpath "$here/../../slurm")
export SLURM_CONF=/run/slurm/slurm.conf MEGURI=$program PMIX_MCA_gds=hash

# Starts munge and Slurm's controller. Standard input gives the hosts, the partitions and the like.
start_controller() {
  mkdir -p /run/slurm/{state,spool} /run/munge
  cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmUser=root
AuthInfo=socket=/run/munge/socket,cred_expire=5
StateSaveLocation=/run/slurm/state
SlurmdSpoolDir=/run/slurm/spool
TmpFS=/run/tmp
SlurmctldPidFile=/run/slurm/slurmctld.pid
SlurmdPidFile=/run/slurm/spool/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
ReturnToService=2
PreemptType=preempt/partition_prio
$(cat)
END
  (umask 077 && head -c 128 /dev/urandom >/run/munge/key)
  munged --foreground --force --key-file /run/munge/key --socket /run/munge/socket \
    --pid-file /run/munge/pid --seed-file /run/munge/seed >munged.log 2>&1 &
  expect "munge starts" within 30 test -S /run/munge/socket
  slurmctld -D >slurmctld.log 2>&1 &
}

is_idle() { [[ $(sinfo -h -o %t 2>/dev/null) == idle ]]; }
has_ended() { [[ -z $(squeue -h -j "$1") ]]; }
has_begun() { within 60 grep -qs length "meguri-$1.log"; }
shows() { grep -qE "$2" <(scontrol show job "$1"); }
has_succeeded() { within 400 has_ended "$1" && shows "$1" JobState=COMPLETED; }
