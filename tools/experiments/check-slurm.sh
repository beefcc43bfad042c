#!/usr/bin/env bash
# Runs `mxtlab slurm` on a real one-node Slurm, and holds its files to those of a plain `compare`.
# The cluster lives in a temporary folder and in namespaces of its own: loopback is its only
# network, it cannot meet a Slurm that the host runs, and its processes end with this script.
# Needs Debian or Ubuntu, root or sudo, and `npm run bundle`.
set -euo pipefail
script=$(realpath "$0")
bin=$(dirname "$script")/../../bin/mxtlab.js
PATH=$PATH:/usr/sbin:/sbin

[ "$(id -u)" = 0 ] || exec sudo env "PATH=$PATH" bash "$script"

if [ "${1:-}" != --inside ]; then
  work=$(mktemp -d /tmp/mxtlab-slurm.XXXXXX)
  trap 'rm -rf "$work"' EXIT
  if ! hash slurmctld slurmd sbatch munged ip 2>/dev/null; then
    apt-get update -qq
    # With this, Debian installs the daemons without starting them on the host.
    printf '#!/bin/sh\nexit 101\n' >"$work/policy-rc.d"
    if [ ! -e /usr/sbin/policy-rc.d ]; then
      install "$work/policy-rc.d" /usr/sbin/policy-rc.d
      trap 'rm -rf "$work" /usr/sbin/policy-rc.d' EXIT
    fi
    DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends \
      slurm-wlm munge iproute2 >/dev/null
  fi
  timeout --signal=KILL 600 unshare --net --uts --pid --kill-child --mount-proc \
    bash "$script" --inside "$work"
  exit
fi

work=$2
cd "$work"
trap 'tail -n 20 "$work"/*.log "$work"/*/out/slurm-*/*.log >&2' ERR
chmod 755 .
hostname localhost
ip link set lo up
# Slurm's look-ups fail on a host whose only address is 127.0.0.1.
ip address add 127.0.0.2/8 dev lo

mungekey --create --keyfile="$work/munge.key"
munged --key-file="$work/munge.key" --socket="$work/munge.socket" --pid-file="$work/munge.pid" \
  --log-file="$work/munge.log" --seed-file="$work/munge.seed"

export SLURM_CONF=$work/slurm.conf
mkdir state spool
cat >"$SLURM_CONF" <<CONF
ClusterName=mxtlab
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
SlurmctldLogFile=$work/slurmctld.log
SlurmdLogFile=$work/slurmd.log
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES
CONF
slurmctld
slurmd

# Every name holds something that a shell or sbatch would act on, were it not quoted.
mkdir "it's 100%a \$(here)"
cd "it's 100%a \$(here)"
cat >'my "scenario".yaml' <<'YAML'
machine: { physical: 8MiB }
workloads: [fill, flip]
policies: [paper, none, ./own;policy.ts]
YAML
cat >'own;policy.ts' <<'TS'
import { definePolicy } from 'mxtlab';
export default definePolicy({ name: 'own', stall: 'proportional' });
TS
experiment=('my "scenario".yaml' --seeds 2 --set 'machine.pageClear=direct,through-cache')
comment='a "b" $(c)'

node "$bin" slurm "${experiment[@]}" --shards 3 --max-running 1 --out out \
  --sbatch=--time=5 "--sbatch=--comment=$comment"
[[ $(scontrol show jobs) == *ArrayTaskThrottle=1* ]]
while [ -n "$(squeue --noheader)" ]; do sleep 1; done

# Three tasks and the merge, each with the options that were passed through.
jobs=$(squeue --noheader --states=all --array --format='%T %l %k')
diff <(echo "$jobs") <(for _ in 1 2 3 4; do echo "COMPLETED 5:00 $comment"; done)

node "$bin" compare "${experiment[@]}" --out unsharded >/dev/null
for file in results.json report.html summary.csv summary.md; do
  cmp "out/$file" "unsharded/$file"
done
grep -q '^Report: out/report.html' out/slurm-*/merge.log

# Slurm and mxtlab agree on the longest array.
sbatch --hold --array=1-1000 --wrap=true >/dev/null
if sbatch --hold --array=1-1001 --wrap=true 2>/dev/null; then false; fi
refusal=$(node "$bin" slurm "${experiment[@]}" --shards 1001 2>&1 || echo "status $?")
[[ $refusal == *'at most 1000 tasks (MaxArraySize=1001)'*'status 2' ]]

echo "$(sinfo --version): three shards and their merge gave the unsharded bytes."
