#!/usr/bin/env bash
# Sweeps through a real Slurm, with tasks cancelled and resubmitted, and compares with a local sweep.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
source "$here/cluster.sh"
PATH=$PATH:/usr/sbin
for tool in munged slurmctld slurmd sbatch ss; do
  command -v $tool >/dev/null || fail "$tool is missing. On Debian: apt-get install slurm-wlm munge iproute2"
done
# Slurm binds to whatever the host's name resolves to.
[[ $(getent ahostsv4 "$(hostname)") == 127.* ]] ||
  fail "$(hostname) does not resolve to a loopback address, so Slurm would listen on the network."
# Nothing in the caller's environment may steer these commands to another cluster.
unset "${!SLURM@}" "${!SBATCH_@}" "${!SQUEUE_@}" "${!SCANCEL_@}" "${!SINFO_@}" "${!SCONTROL_@}"

root=$(mktemp -d)
chmod 755 "$root"
finish() {
  local status=$?
  stop_cluster
  ((status == 0)) || find "$root" -name '*.log' -exec tail -n 8 {} + >&2
  rm -rf "$root"
}
trap finish EXIT
trap 'exit 130' INT TERM
cd "$root"
start_cluster

# A shell, or Slurm's own patterns, would make something else of this name.
shared="$root/it's \"shared\" 100%j; \$(touch injected) \`touch injected\`"
mkdir "$shared"
cp "$here/scenario.json" "$shared/"

sweep() {
  node "$here/../../dist/echolith.cjs" sweep "$shared/scenario.json" --out "$shared/$1" --json \
    --set source.fluxWm2Hz=1e-19,1e-17,1e-15 --set 'layers[1].top.elevationM=-800,-1460' "${@:2}"
}
submit() { answer=$(sweep "$1" --slurm "${@:2}" -- --partition=trial -t 10); }
field() { node -p "String(JSON.parse(process.argv[1]).$1)" "$answer"; }
expect() { [[ $(field "$1") == "$2" ]] || fail "expected $1 to be $2 in $answer"; }
same_summary() { cmp "$shared/local/summary.csv" "$shared/$1/summary.csv" || fail "$1/summary.csv differs"; }
has_a_result() { compgen -G 'cases/*.json'; }

echo '== A local sweep'
sweep local >/dev/null
[[ $(wc -l <"$shared/local/summary.csv") == 37 ]] || fail 'the local summary lacks rows'

echo '== Six cases need two arrays of at most four tasks'
submit queued
expect submitted 6
expect arrayJobs.length 2
array=$(field 'arrayJobs[0]')
gatherer=$(field gatherJob)
[[ $(squeue --noheader --format=%l | sort -u) == 10:00 ]] || fail 'the time limit did not reach every job'

echo '== A second call submits nothing while they are queued'
submit queued
expect submitted 0
expect queued 6
expect gatherJob "$gatherer"

echo '== With one task cancelled, the gathering job says what is missing'
scancel "${array}_1"
scontrol update PartitionName=trial State=UP
wait_for 300 'the first arrays' queue_is_empty
[[ ! -e $shared/queued/summary.csv ]] || fail 'an unfinished sweep has a summary'
grep -q 'lacks 1 of its 6 cases' "$shared/queued/slurm/gather-$gatherer.log" || fail 'the gathering job did not say so'

echo '== The next call submits that task alone'
submit queued
expect finished 5
expect submitted 1
wait_for 300 'the resubmitted task' queue_is_empty
same_summary queued
[[ -s $shared/queued/figures/interface-1.png ]] || fail 'the gathering job drew no figure'
submit queued
expect submitted 0
queue_is_empty || fail 'a finished sweep submitted a job'

echo '== A task of six cases is cancelled as it runs, and its remaining cases are resubmitted'
submit running --cases-per-task 6
(cd "$shared/running" && wait_for 120 'the first case' has_a_result)
scancel "$(field 'arrayJobs[0]')_0"
submit running --cases-per-task 2 --max-running 1
expect 'submitted > 0' true
expect 'finished > 0' true
wait_for 300 'the remaining cases' queue_is_empty
same_summary running

echo '== An option that sbatch refuses is bad input'
status=0
sweep refused --slurm -- --partition=absent || status=$?
((status == 2)) || fail "the exit status was $status"

[[ -z $(find "$root" -name injected) ]] || fail "a shell read the folder's name"
echo 'Passed: both Slurm sweeps gave the same summary.csv as the local one.'
