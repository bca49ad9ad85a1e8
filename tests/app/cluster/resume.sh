#!/usr/bin/env bash
# Long runs that are stopped and started again.
# shellcheck source=tests/app/cluster/common.sh
source "$(dirname "$0")/common.sh"

job=(prove 'abs(theta(x) - x) <= 2*sqrt(x)' --from 1427 --to 3e9 --inputs none)
pntcert "${job[@]}" --out whole.json >whole.txt

a_killed_proof_carries_on_to_the_same_bytes_and_cleans_up() {
  start_afresh
  slowly_until has_saved KILL "${job[@]}" --out whole.json
  (($? == 137)) && [[ $(checkpoints) == ./.local/state/pntcert/checkpoints/* && ! -e whole.json ]] &&
    exits 0 pntcert "${job[@]}" --out whole.json && said "resuming from the checkpoint" &&
    cmp whole.json ../whole.json && cmp out ../whole.txt && ! has_saved
}

an_interrupted_job_carries_on_in_two_runs_at_once() {
  start_afresh
  printf '[[claim]]\nid = "claim"\nstatement = "%s"\nfrom = 1427\nto = 3e9\n' "${job[1]}" >job.toml
  local certify=(certify job.toml --inputs none --checkpoint saved)
  slowly_until has_saved INT "${certify[@]}"
  (($? == 130)) && [[ $(checkpoints) == ./saved/* ]] || return
  pntcert "${certify[@]}" --out first 2>first.err &
  pntcert "${certify[@]}" --out second 2>second.err && wait $! && grep resuming first.err second.err &&
    cmp first/claim.json ../whole.json && cmp second/claim.json ../whole.json && ! has_saved
}

another_jobs_checkpoint_is_named_and_kept() {
  start_afresh
  slowly_until has_saved KILL "${job[@]}" --checkpoint saved
  local other=(prove 'theta(x) < x' --from 2 --to 2e8 --inputs none)
  exits 0 pntcert "${other[@]}" --checkpoint saved && said "another job, which is not used" && has_saved &&
    exits 2 pntcert "${other[@]}" --checkpoint saved --no-checkpoint
}

an_audit_resumes_from_its_own_checkpoint_only() {
  start_afresh
  mkdir theirs && cp ../whole.json theirs
  slowly_until has_saved KILL audit theirs
  [[ $(checkpoints) == ./.local/state/* ]] && cp -r .local/state/pntcert/checkpoints copy &&
    exits 0 pntcert audit theirs && said resuming && [[ $(ls theirs) == whole.json ]] &&
    XDG_STATE_HOME=$PWD/referee exits 0 pntcert audit theirs --checkpoint copy &&
    said "no audit of yours made it" && ! said resuming
}

has_warned() { grep -q "warning: progress is not being saved" err; }

an_unwritable_place_is_a_warning() {
  start_afresh
  touch file
  slowly_until has_warned CONT "${job[@]}" --checkpoint file/saved --out whole.json &&
    has_warned && cmp whole.json ../whole.json
}

has_run_a_while() { ((SECONDS > started + 3)); }

short_runs_and_runs_without_a_checkpoint_leave_nothing() {
  start_afresh
  pntcert prove 'theta(x) < x' --from 2 --to 1e8 --inputs none || return
  started=$SECONDS
  slowly_until has_run_a_while KILL "${job[@]}" --no-checkpoint
  [[ $(find . -mindepth 1 | sort | xargs) == "./err ./out" ]]
}

run_checks \
  a_killed_proof_carries_on_to_the_same_bytes_and_cleans_up \
  an_interrupted_job_carries_on_in_two_runs_at_once \
  another_jobs_checkpoint_is_named_and_kept \
  an_audit_resumes_from_its_own_checkpoint_only \
  an_unwritable_place_is_a_warning \
  short_runs_and_runs_without_a_checkpoint_leave_nothing
