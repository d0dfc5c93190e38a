# A one-node Slurm of the test's own: in $root, on loopback, as the current user. Sourced by run.sh.

daemons=()

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# wait_for SECONDS WHAT COMMAND…
wait_for() {
  local end=$((SECONDS + $1)) what=$2
  shift 2
  until "$@" >/dev/null 2>&1; do
    ((SECONDS < end)) || fail "timed out waiting for $what"
    sleep 0.3
  done
}

queue_is_empty() {
  local listing
  listing=$(squeue --noheader) && [[ -z $listing ]]
}

node_is_idle() { [[ $(sinfo --noheader --format=%t) == idle ]]; }

free_port() {
  node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => { console.log(String(s.address().port)); s.close(); })'
}

write_configuration() {
  cat >"$SLURM_CONF" <<CONF
ClusterName=echolith-test
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=$(free_port)
SlurmdPort=$(free_port)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/munge
AuthInfo=socket=$root/munge/socket
StateSaveLocation=$root/state
SlurmdSpoolDir=$root/spool
SlurmctldPidFile=$root/slurmctld.pid
SlurmdPidFile=$root/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=1,batch_sched_delay=0
ReturnToService=2
KillWait=10
MaxArraySize=4
NodeName=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2
PartitionName=trial Nodes=ALL MaxTime=INFINITE State=DOWN
CONF
}

start_daemon() {
  "$@" >"$root/$1.log" 2>&1 &
  daemons=("$!" "${daemons[@]}")
}

start_cluster() {
  export SLURM_CONF=$root/slurm.conf
  mkdir -m 755 "$root"/{munge,state,spool}
  (umask 077 && head -c 1024 /dev/urandom >"$root/munge/key")
  start_daemon munged --foreground --socket="$root/munge/socket" --key-file="$root/munge/key" \
    --pid-file="$root/munge/pid" --seed-file="$root/munge/seed"
  wait_for 20 munged test -S "$root/munge/socket"
  write_configuration
  start_daemon slurmctld -D -f "$SLURM_CONF"
  start_daemon slurmd -D -f "$SLURM_CONF"
  wait_for 90 'the node' node_is_idle
  local ports
  ports=$(ss -Hltnp | grep -E "pid=(${daemons[0]}|${daemons[1]})," | awk '{ print $4 }')
  [[ $(grep -c '^127\.' <<<"$ports") == 2 && $(wc -l <<<"$ports") == 2 ]] ||
    fail "Slurm must listen on loopback alone, but has: $ports"
}

stop_cluster() {
  local pid
  if ((${#daemons[@]} == 3)) && timeout 20 scancel --partition=trial 2>/dev/null; then
    (wait_for 30 'the jobs to stop' queue_is_empty) || true
  fi
  for pid in "${daemons[@]}"; do
    kill "$pid" 2>/dev/null || true
    wait "$pid" 2>/dev/null || true
  done
}
