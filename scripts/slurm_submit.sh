#!/usr/bin/env bash
usage="\
Usage: slurm_submit.sh --shards N --out DIR [--shadows FILE] [SBATCH OPTION...] -- COMMAND...

Runs the N shards of a sweep, check or census as a Slurm job array, and then merges them into DIR.
The same line again submits only the shards that are missing. Shards and logs go to DIR.shards.
The program is FILE, else \$SHADOWS, else the shadows on the PATH.

Example: slurm_submit.sh --shards 100 --out results/d6 --time 2:00:00 -c 4 -- sweep --d 6 --k 3"
set -euo pipefail

fail() {
    printf 'error: %s\n' "$*" >&2
    exit 2
}

read_arguments() {
    shards='' out='' shadows=${SHADOWS:-shadows} sbatch_options=()
    while (($#)) && [[ $1 != -- ]]; do
        case $1 in
        -h | --help) echo "$usage" && exit ;;
        --shards=* | --out=* | --shadows=*) set -- "${1%%=*}" "${1#*=}" "${@:2}" ;;
        --shards | --out | --shadows)
            (($# > 1)) || fail "$1 needs a value"
            printf -v "${1#--}" %s "$2"
            shift 2
            ;;
        *)
            # sbatch takes any start of a long option, and short ones in a bundle.
            [[ ! $1 =~ ^(--(ar|cl|j|ou|wr)|-[HIkOQsvW]*[aJoM]) ]] ||
                fail "the script cannot pass $1 on: it names the jobs and logs itself, on this cluster"
            sbatch_options+=("$1") && shift
            ;;
        esac
    done
    command=("${@:2}")
}

check_arguments() {
    [[ $shards && $out && ${command[0]:-} ]] || fail "--shards, --out and a command are needed"$'\n\n'"$usage"
    [[ $shards =~ ^[1-9][0-9]{0,6}$ ]] || fail "--shards must be from 1 to 9999999, not $shards"
    [[ ${command[0]} =~ ^(sweep|check|census)$ ]] ||
        fail "the command must start with sweep, check or census, not ${command[0]}"
    local word program variable
    for variable in SBATCH_CLUSTERS SLURM_CLUSTERS SBATCH_ARRAY_INX; do
        [[ ! ${!variable:-} ]] ||
            fail "unset $variable: the script makes the array itself, and follows it on this cluster"
    done
    for word in "${command[@]}"; do
        case $word in
        --out | --out=* | --shard | --shard=*) fail "leave $word out of the command: the script adds it" ;;
        -) fail "a job has no standard input; save it to a file" ;;
        esac
    done
    for program in sbatch squeue "$shadows"; do
        type -P -- "$program" >/dev/null || fail "cannot find the program $program"
    done
    shadows=$(realpath -- "$(type -P -- "$shadows")")
    # With --help last, the program reads the options before it and does no work.
    "$shadows" "${command[@]}" --help >/dev/null || exit 2
}

# Two submissions at once would both find the queue empty.
lock() {
    mkdir -p "$work/logs"
    mkdir "$work/lock" 2>/dev/null || fail "another submission is under way; if not, remove $work/lock"
    trap 'rmdir "$work/lock"' EXIT
}

# Finished shards are never run again, so they must be of the same command and files.
# Another version of the program may finish the work.
refuse_other_experiment() {
    local word experiment
    experiment=$(
        printf '%s shards of' "$shards"
        printf ' %q' "${command[@]}"
        echo
        for word in "${command[@]}"; do
            if [[ -f $word ]]; then cksum -- "$word"; fi
        done
    )
    if [[ $(find "$work" -maxdepth 1 -name 'shard-*') ]]; then
        diff --ignore-matching-lines='^shadows [0-9]' "$work/submitted" - <<<"$experiment" >&2 ||
            fail "$work holds the shards of another experiment; choose another --out, or delete it"
    fi
    printf '%s\n' "$experiment" >"$work/submitted"
}

# Prints the missing shards as ranges, such as 1-3,7-7.
missing_shards() {
    local i first=0 ranges='' folders folder finished=()
    # A crash can leave a shard's file empty or torn, so the program has to read it.
    folders=$(cd "$work" && find . -maxdepth 1 -name 'shard-[1-9]*' -print0 |
        xargs -0 -r "$shadows" merge --list-finished) || fail "$shadows cannot check the shards"
    for folder in $folders; do
        if [[ $folder =~ ^\./shard-([0-9]+)$ ]]; then finished[BASH_REMATCH[1]]=1; fi
    done
    for ((i = 1; i <= shards + 1; i++)); do
        if ((i <= shards)) && [[ ! ${finished[i]:-} ]]; then
            ((first)) || first=$i
        elif ((first)); then
            ranges+=,$first
            ((first == i - 1)) || ranges+=-$((i - 1))
            first=0
        fi
    done
    echo "${ranges#,}"
}

# Submits the job script on standard input, with these options last, and prints the job's id.
submit() {
    local id
    id=$({
        echo '#!/usr/bin/env bash'
        printf 'cd %q || exit 2\n' "$PWD"
        declare -p shadows shards out work command
        # Where Slurm does not bind a job to its cores, the program would take the whole node.
        # shellcheck disable=SC2016
        echo 'export RAYON_NUM_THREADS=$SLURM_CPUS_ON_NODE'
        cat
    } | sbatch ${sbatch_options[@]+"${sbatch_options[@]}"} --parsable --job-name="$name" "$@") || return 2
    echo "${id%%;*}"
}

read_arguments "$@"
check_arguments
out=$(realpath -m -- "$out")
work=$out.shards
logs=${work//%/%%}/logs
name=shadows-$(cksum <<<"$work" | cut -d' ' -f1)
lock

# These would hide jobs from squeue.
unset "${!SQUEUE_@}"
queued=$(squeue --all --noheader --name="$name" --format=%F | sort -u | xargs)
if [[ $queued ]]; then
    echo "Nothing is submitted, since jobs $queued are still in the queue. To stop them: scancel --name $name"
    exit
fi
refuse_other_experiment

missing=$(missing_shards)
after=()
if [[ $missing ]]; then
    array=$(submit --array="$missing" --output="$logs/shard-%a.log" <<'JOB'
folder=$work/shard-$SLURM_ARRAY_TASK_ID
"$shadows" "${command[0]}" --shard "$SLURM_ARRAY_TASK_ID/$shards" --out "$folder" "${command[@]:1}"
# A violated claim or a bad input file is a result, which the merge reports.
[[ $("$shadows" merge --list-finished "$folder") ]]
JOB
    )
    echo "Job $array runs shards $missing of $shards."
    # With afterok, one failed shard would leave the merge in the queue for ever.
    after=(--dependency="afterany:$array")
fi
merge=$(submit ${after[@]+"${after[@]}"} --output="$logs/merge.log" <<'JOB'
"$shadows" merge "$work"/shard-* --out "$out"
JOB
)
echo "Job $merge merges the shards into $out, and writes the verdicts to $work/logs/merge.log."
