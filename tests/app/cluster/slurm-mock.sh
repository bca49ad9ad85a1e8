#!/usr/bin/env bash
# What `pntcert slurm` submits, with mocks in place of Slurm's commands. scripts/check-slurm has the real ones.
# shellcheck source=tests/app/cluster/common.sh
source "$(dirname "$0")/common.sh"

# sbatch and scancel note their words in `calls`, and a job's id is the number of its line there. squeue prints
# the file `queue`, with NAME for the name that it is asked for.
mkdir mocks
cat >mocks/sbatch <<'MOCK'
#!/bin/sh
[ ! -e "$HOME/refuse" ] || exit 1
printf '%s\n' "${0##*/} $(printf %s "$*" | tr '\n' ' ')" >>"$HOME/calls"
echo "$(wc -l <"$HOME/calls");cluster"
MOCK
cp mocks/sbatch mocks/scancel
cat >mocks/squeue <<'MOCK'
#!/bin/sh
name=$(echo "$*" | sed 's/.*--name=\([^,]*\),.*/\1/')
[ ! -e "$HOME/queue" ] || sed "s/NAME/$name/" "$HOME/queue"
MOCK
chmod +x mocks/*
PATH=$PWD/mocks:$PATH

job=(prove 'theta(x) < x' --from 2 --to 2e6 --inputs none)

submit() { pntcert slurm work --shards 4 "$@" -- "${job[@]}" --out merged.json; }
call_has() { sed -n "$1p" calls | grep -F -- "$2"; }
calls_are() { (($(wc -l <calls) == $1)); }

an_array_is_submitted_with_a_merge_that_waits_for_it() {
  start_afresh
  submit --at-once 2 --sbatch=--time=5 --sbatch=-pshort && calls_are 2 &&
    call_has 1 "--array=1-4%2 " && call_has 1 "--time=5 -pshort" && call_has 1 /shard.sh &&
    call_has 2 "--dependency=afterok:1 " && call_has 2 "--time=5 -pshort" && call_has 2 /merge.sh
}

the_scripts_do_the_job_in_a_folder_of_any_name() {
  start_afresh
  local folder=$'it\'s "a" $(touch hit) `touch hit` %j\n*'
  pntcert slurm "$folder" --shards 2 -- "${job[@]}" --out "$folder.json" && pntcert "${job[@]}" --out alone.json &&
    SLURM_ARRAY_TASK_ID=1 sh "$folder/slurm/shard.sh" && exits 2 sh "$folder/slurm/merge.sh" &&
    [[ ! -e $folder/slurm/result.txt ]] && SLURM_ARRAY_TASK_ID=2 sh "$folder/slurm/shard.sh" &&
    sh "$folder/slurm/merge.sh" && cmp alone.json "$folder.json" && grep proved "$folder/slurm/result.txt" &&
    [[ ! -e hit ]] && call_has 1 "%%j */slurm/shard-%a-%A.log" &&
    pntcert slurm "$folder" --json | jq -e .merged && calls_are 2
}

what_is_in_the_queue_is_not_submitted_again() {
  start_afresh
  submit && printf 'NAME 1 %s PENDING\n' 1 2 3 4 >queue && echo 'NAME-merge 2 N/A PENDING' >>queue &&
    submit | grep "1-4 still in the queue" && calls_are 2
}

only_what_failed_is_submitted_again() {
  start_afresh
  submit && pntcert shard work 1 && echo torn >work/shard-4 &&
    printf '%s\n' 'NAME 1 2 FAILED' 'NAME 1 3 RUNNING' 'NAME-merge 2 N/A PENDING' >queue && pntcert slurm work &&
    call_has 3 "scancel 2" && call_has 4 "--array=2,4 " && call_has 5 "--dependency=afterok:4,afterany:1 "
}

a_failed_merge_is_submitted_alone() {
  start_afresh
  submit && for i in 1 2 3 4; do pntcert shard work "$i"; done && submit && calls_are 3 &&
    call_has 3 /merge.sh && ! call_has 3 --dependency
}

a_dry_run_submits_nothing_and_needs_no_slurm() {
  start_afresh
  submit --dry-run | grep "^sbatch .*--array=1-4 " && [[ ! -e calls ]] &&
    PATH=/nowhere pntcert slurm work --dry-run | grep "^sbatch .*afterok:ARRAY" &&
    exits 2 env PATH=/nowhere "$program" slurm work && said "squeue is not on the PATH" &&
    echo 'NAME 7 2 RUNNING' >queue && submit --dry-run | grep "^sbatch .*--array=1,3-4 " && [[ ! -e calls ]]
}

failures_and_bad_options_are_reported() {
  start_afresh
  exits 2 submit --sbatch=--array=1 && said "cannot pass --array" && exits 2 submit --sbatch=short &&
    exits 2 pntcert slurm work --shards 2 && [[ ! -e work ]] &&
    touch refuse && exits 2 submit && said "sbatch failed" && rm refuse &&
    pntcert shard work 1 && cp work/shard-1 work/shard-2 && exits 2 submit && said repeated && [[ ! -e calls ]]
}

options_that_break_the_chain_are_refused_in_every_spelling() {
  start_afresh
  local option variable
  for option in --cluster=far --clusters=far --clus=far -Mfar -vMfar --arr=1 --dep=singleton --job=x -HJx --quiet \
    --qui -Q -vQ --test --wai; do
    exits 2 submit "--sbatch=$option" && said "would break the chain" || return
  done
  for variable in SBATCH_CLUSTERS SLURM_CLUSTERS SBATCH_ARRAY_INX SBATCH_WAIT; do
    exits 2 env "$variable=1" "$program" slurm work --shards 4 -- "${job[@]}" && said "$variable is set" || return
  done
  [[ ! -e calls && ! -e work ]] &&
    submit --sbatch=--wait-all-nodes=1 --sbatch=-pMadJQ --sbatch=--qos=a --sbatch=--comment && calls_are 2 &&
    call_has 1 "--comment --open-mode=append --job-name="
}

# The task failed after its shard was written, so no shard is missing from the queue.
a_merge_that_slurm_will_cancel_is_replaced_once() {
  start_afresh
  local tasks=('NAME 1 1 TIMEOUT (null)' 'NAME 1 2 RUNNING (null)' 'NAME 1 3 PENDING (null)' 'NAME 1 4 PENDING (null)')
  submit && pntcert shard work 1 &&
    printf '%s\n' "${tasks[@]}" 'NAME-merge 2 N/A PENDING afterok:1_*(unfulfilled)' >queue &&
    submit --json | jq -e '.merge_job == "4" and .submitted == []' &&
    call_has 3 "scancel 2" && call_has 4 "--dependency=afterany:1 " &&
    printf '%s\n' "${tasks[@]}" 'NAME-merge 4 N/A PENDING afterany:1_*(unfulfilled)' >queue &&
    submit | grep "job 4, still in the queue" && calls_are 4
}

run_checks \
  options_that_break_the_chain_are_refused_in_every_spelling \
  a_merge_that_slurm_will_cancel_is_replaced_once \
  an_array_is_submitted_with_a_merge_that_waits_for_it \
  the_scripts_do_the_job_in_a_folder_of_any_name \
  what_is_in_the_queue_is_not_submitted_again \
  only_what_failed_is_submitted_again \
  a_failed_merge_is_submitted_alone \
  a_dry_run_submits_nothing_and_needs_no_slurm \
  failures_and_bad_options_are_reported
