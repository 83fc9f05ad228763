#!/usr/bin/env bash
# Usage: test_slurm.sh [SHADOWS]
#
# Tests slurm_submit.sh on a real Slurm of one node, which lives in a network namespace and a
# temporary folder of its own. It needs root, and Debian's slurmctld, slurmd, slurm-client, munge
# and iproute2. The program is SHADOWS, else $SHADOWS, else target/debug/shadows.
set -euo pipefail

root=$(realpath "$(dirname "$0")/..")
if [[ ${1:-} != --inside ]]; then
    SHADOWS=$(realpath -e "${1:-${SHADOWS:-$root/target/debug/shadows}}")
    export SHADOWS
    exec unshare --net bash "$0" --inside
fi

tmp=$(mktemp -d)
# munged wants the path to its socket open to everybody.
chmod 755 "$tmp"
unset "${!SLURM_@}" "${!SBATCH_@}"
export SLURM_CONF=$tmp/slurm.conf
daemons=()

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# Runs a command until it succeeds, for at most $1 seconds.
await() {
    local deadline=$((SECONDS + $1))
    until "${@:2}"; do
        ((SECONDS < deadline)) || return 1
        sleep 0.3
    done
}

queue_is_empty() {
    local jobs
    jobs=$(squeue --noheader) && [[ -z $jobs ]]
}

node_is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }

stop() {
    local status=$? pid
    if ((status)); then
        find "$tmp" -name '*.log' -exec tail -n 15 {} + >&2
        # Jobs are no children of the daemons, and would outlive them.
        if timeout 20 scancel --partition=test; then await 40 queue_is_empty || true; fi
    fi
    for pid in "${daemons[@]}"; do
        if kill "$pid"; then wait "$pid" || true; fi
    done
    rm -rf "$tmp"
}
trap stop EXIT

start() {
    "$@" >"$tmp/$1.log" 2>&1 </dev/null &
    daemons=("$!" "${daemons[@]}")
}

start_slurm() {
    ip link set lo up
    # The resolver gives no IPv4 address while 127.0.0.1 is the only one.
    ip address add 127.0.0.2/8 dev lo
    mkdir "$tmp/state" "$tmp/spool"
    cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=$(hostname -s)(127.0.0.1)
AuthInfo=socket=$tmp/munge.socket
SlurmUser=root
StateSaveLocation=$tmp/state
SlurmdSpoolDir=$tmp/spool
SlurmctldPidFile=$tmp/slurmctld.pid
SlurmdPidFile=$tmp/slurmd.pid
ProctrackType=proctrack/linuxproc
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=node NodeAddr=127.0.0.1 CPUs=3
PartitionName=test Nodes=node Default=YES
CONF
    mungekey --create --keyfile="$tmp/munge.key"
    start munged --foreground --key-file="$tmp/munge.key" --socket="$tmp/munge.socket" \
        --pid-file="$tmp/munge.pid" --seed-file="$tmp/munge.seed"
    await 30 test -S "$tmp/munge.socket" || fail "munged did not start"
    start slurmctld -D
    start slurmd -D -N node
    await 90 node_is_idle || fail "the node did not come up"
}

submit() { "$root/scripts/slurm_submit.sh" --shards 3 --out "$out" --time 10 "$@"; }

# Prints a field of every job, oldest first.
all_jobs() { squeue --noheader --array --states=all --sort=i --format="$1" | xargs; }

expect() { [[ $2 == "$3" ]] || fail "$1: expected '$3', found '$2'"; }

expect_single_run() {
    await 600 queue_is_empty || fail "the jobs did not end"
    diff -r single "$out" || fail "the merged folder differs from a single run's"
    echo "ok: $1"
}

test_sweep() {
    local out='sweep 100%a' sweep=(sweep --d 2..4 --k 1..2 --samples 4)
    "$SHADOWS" "${sweep[@]}" --quiet --out single >/dev/null

    submit --hold -- "${sweep[@]}"
    submit -- "${sweep[@]}"
    expect "jobs after submitting twice" "$(all_jobs %i)" "1_1 1_2 1_3 2"
    expect "time limits" "$(all_jobs %l)" "10:00 10:00 10:00 10:00"
    scontrol release 1,2
    expect_single_run "three shards, submitted once, give the single run's folder"

    rm -r "$out" "$out.shards/shard-2"
    submit -- "${sweep[@]}"
    expect_single_run "a lost shard is made again"
    expect "the arrays' shards" "$(all_jobs %K | sed 's, N/A,,g')" "1 2 3 2"

    rm -r "$out"
    : >"$out.shards/shard-1/shard.jsonl"
    sed -i '2s/"dim"/"mid"/' "$out.shards/shard-3/shard.jsonl"
    sed -i '1i shadows 0.0.9' "$out.shards/submitted"
    submit -- "${sweep[@]}"
    expect_single_run "an emptied and a damaged shard are made again, also by another version"
    expect "the arrays' shards" "$(all_jobs %K | sed 's, N/A,,g')" "1 2 3 2 1 3"

    local status=0
    submit -- "${sweep[@]}" --seed 1 2>refusal || status=$?
    expect "the status for another experiment" "$status" 2
    grep -q 'another experiment' refusal || fail "the refusal does not name its cause"
    echo "ok: another experiment is refused"
}

test_other_clusters() {
    local out=elsewhere way before
    before=$(all_jobs %i)
    for way in --cluster=b --clu=b --clusters=b -Mb -HMb --arr=1 SBATCH_CLUSTERS SLURM_CLUSTERS; do
        if [[ $way == -* ]]; then
            submit "$way" -- census --d 2 --k 1 2>refusal || true
        else
            (export "$way=b" && submit -- census --d 2 --k 1) 2>refusal || true
        fi
        grep -q -- "$way.*on this cluster" refusal || fail "$way is not refused"
    done
    expect "the jobs after the refusals" "$(all_jobs %i)" "$before"
    echo "ok: no option and no variable sends the jobs to another cluster"
}

test_violated_claim() {
    local out="it's \"checked\"" file="todd's \$HOME \"*\".ine" status=0 job
    local check=(check "$file" cube.ext --claim 'monotone-diameter <= facets - d')
    cp "$root/testdata/reference/todd.ine" "$file"
    "$SHADOWS" generate cube --d 3 --out cube.ext
    rm -r single
    "$SHADOWS" "${check[@]}" --quiet --out single >/dev/null || status=$?
    expect "the single run's status" "$status" 1

    job=$(submit -- "${check[@]}" | awk 'END { print $2 }')
    expect_single_run "blanks and quotes in the arguments survive"
    expect "the jobs that failed" "$(squeue --noheader --states=failed --format=%i)" "$job"
    scontrol show job "$job" | grep 'ExitCode=1:0' >/dev/null || fail "the merge did not exit with 1"
    grep -q violated "$out.shards/logs/merge.log" || fail "the merge's log has no verdict"
    echo "ok: a violated claim fails the merge and no shard"
}

test_census() {
    local out=census census=(census --d 3 --k 1)
    rm -r single
    "$SHADOWS" "${census[@]}" --quiet --out single >/dev/null
    submit -- "${census[@]}"
    expect_single_run "the shards of a census give the single run's folder"
}

start_slurm
mkdir "$tmp/work dir"
cd "$tmp/work dir"
test_sweep
test_other_clusters
test_violated_claim
test_census
