#!/usr/bin/env bash
# Jobs that are split, run as shards and merged.
# shellcheck source=tests/app/cluster/common.sh
source "$(dirname "$0")/common.sh"

job=(prove 'abs(psi(x) - x) <= 0.94*sqrt(x)' --from 12 --to 3e8 --inputs none)
pntcert "${job[@]}" --out whole.json >whole.txt

# FOLDER COUNT COMMAND...: splits, and runs the shards from the last to the first.
split_and_sieve() {
  pntcert split "$1" --shards "$2" -- "${@:3}" || return
  for ((i = $2; i > 0; i--)); do pntcert shard "$1" "$i" || return; done
}

split_and_sieve sieved 3 "${job[@]}" --out merged.json >/dev/null

a_merge_writes_and_prints_what_one_machine_does() {
  start_afresh
  split_and_sieve work 3 "${job[@]}" --out whole.json && mkdir elsewhere && cd elsewhere &&
    exits 0 pntcert merge ../work && said "taken on trust" && ! said "did not foresee" &&
    cmp ../whole.json "$scratch/whole.json" && cmp out "$scratch/whole.txt" &&
    pntcert shard ../work 2 | grep "done already"
}

a_job_of_several_claims_and_a_table_is_merged() {
  start_afresh
  cat >job.toml <<'JOB'
inputs = "none"
[[claim]]
id = "far"
statement = "pi(x) < li(x)"
from = "10^10"
to = "10^10 + 3*10^8"
[[claim]]
id = "late-failure"
statement = "theta(x) < 2*10^8"
from = 2
to = 3e8
[[claim]]
id = "table"
statement = "E_theta(x) <= eps"
rows = [{ x = 100, eps = 0.5 }, { x = 1000, eps = 0.1 }]
inputs = "zeros"
JOB
  exits 1 pntcert certify job.toml --out alone && split_and_sieve work 4 certify job.toml --out merged &&
    exits 1 pntcert merge work && ! said "did not foresee" && diff -r alone merged &&
    echo '# edited' >>job.toml && exits 2 pntcert merge work && said "have changed since it was split"
}

claims_on_sums_intervals_and_whole_n_are_merged() {
  start_afresh
  printf '[[claim]]\nid = "%s"\nstatement = "%s"\n' \
    sum 'sum(1/p, p <= x) > log(log(x)) for 1 < x <= 2*10^8' \
    interval 'pi(x + 300) > pi(x) for 10^9 <= x <= 1.2*10^9' \
    nth 'prime(n) > n*log(n) for 1 <= n <= 10^7' >job.toml &&
    exits 0 pntcert certify job.toml --inputs none --out alone &&
    split_and_sieve work 3 certify job.toml --inputs none --out merged &&
    exits 0 pntcert merge work && ! said "did not foresee" && diff -r alone merged
}

a_claim_that_fails_early_is_not_sieved_far() {
  start_afresh
  pntcert split work --shards 2 --json -- prove 'theta(x) < x - sqrt(x)' --from 100 --to 1e12 --inputs none |
    jq -e '.integers | tonumber < 2e8'
}

missing_damaged_repeated_and_foreign_shards_are_named() {
  start_afresh
  cp -r ../sieved work && rm work/shard-2 && exits 2 pntcert merge work && said "shard 2 is missing" &&
    cp work/shard-1 work/shard-2 && exits 2 pntcert merge work && said "shard 1 is repeated in shard-2" &&
    exits 2 pntcert shard work 2 && cmp work/shard-1 work/shard-2 &&
    head -c 200 ../sieved/shard-2 >work/shard-2 && exits 2 pntcert merge work && said "shard-2 is damaged" &&
    pntcert shard work 2 && cmp work/shard-2 ../sieved/shard-2 &&
    cp work/shard-3 work/shard-3.copy && exits 2 pntcert merge work && said "shard 3 is repeated in shard-3.copy" &&
    rm work/shard-3 && exits 2 pntcert merge work && said "must be named shard-3" &&
    split_and_sieve other 3 prove 'psi(x) < 2*x' --from 2 --to 1e6 && cp other/shard-1 work &&
    exits 2 pntcert merge work && said "shard-1 is foreign: it is from another job" &&
    pntcert split halves --shards 2 -- "${job[@]}" && pntcert shard halves 1 && cp halves/shard-1 work &&
    exits 2 pntcert merge work && said "from a split into 2" && [[ ! -e ../merged.json ]]
}

an_audit_is_split_and_takes_only_its_own_shards() {
  start_afresh
  cp ../whole.json . && pntcert audit whole.json >alone.txt && split_and_sieve work 3 audit whole.json &&
    exits 0 pntcert merge work && cmp out alone.txt && ! said "did not foresee" &&
    XDG_STATE_HOME=$PWD/referee exits 2 pntcert merge work && said "you did not split this audit" &&
    cp ../sieved/shard-2 work && exits 2 pntcert merge work && said "shard-2 is foreign: it is a prover's"
}

a_split_audit_rejects_a_false_certificate() {
  start_afresh
  sed 's/0\.94/0.5/' ../whole.json >false.json && split_and_sieve work 2 audit false.json &&
    exits 1 pntcert merge work && grep -q "fails at" out
}

a_killed_shard_carries_on() {
  start_afresh
  local long=(prove 'theta(x) < x' --from 2 --to 3e9 --inputs none)
  split_and_sieve unbroken 1 "${long[@]}" && pntcert split work --shards 1 -- "${long[@]}" || return
  slowly_until has_saved KILL shard work 1
  exits 0 pntcert shard work 1 && said resuming && cmp work/shard-1 unbroken/shard-1 && ! has_saved
}

bad_input_is_refused_before_anything_is_written() {
  start_afresh
  exits 2 pntcert split work --shards 2 -- eval 1 && said "prove, certify or audit" &&
    exits 2 pntcert split work --shards 0 -- "${job[@]}" &&
    exits 2 pntcert split work --shards 2 -- prove 'theta(x) <' --from 2 &&
    exits 2 pntcert split work --shards 2 -- audit ../whole.json --sieve-limit 1e6 && said --sieve-limit &&
    exits 2 pntcert merge work && said "there is no plan" && [[ ! -e work ]] &&
    cp -r ../sieved work && exits 2 pntcert shard work 4 && said "from 1 to 3" &&
    exits 2 pntcert split work --shards 2 -- "${job[@]}" && said "split in another way" &&
    exits 2 pntcert split work --shards 3 -- prove 'psi(x) < 2*x' --from 2 --to 1e6 && said "another job" &&
    cmp work/plan ../sieved/plan
}

the_shards_of_format_1_still_merge() {
  start_afresh
  local old=(prove 'psi(x) < 1.04*x' --from 2 --to 1000 --inputs none)
  cp -r "$here/format1/split" work && pntcert "${old[@]}" >alone.txt && exits 0 pntcert merge work &&
    cmp out alone.txt && ! said "did not foresee"
}

the_shards_run_under_GNU_parallel() {
  start_afresh
  pntcert split work --shards 3 -- "${job[@]}" --out whole.json &&
    seq 3 | parallel --will-cite --quote "$program" shard work {} --threads 1 && pntcert merge work &&
    cmp whole.json ../whole.json
}

checks=(
  a_merge_writes_and_prints_what_one_machine_does
  a_job_of_several_claims_and_a_table_is_merged
  claims_on_sums_intervals_and_whole_n_are_merged
  a_claim_that_fails_early_is_not_sieved_far
  missing_damaged_repeated_and_foreign_shards_are_named
  an_audit_is_split_and_takes_only_its_own_shards
  a_split_audit_rejects_a_false_certificate
  a_killed_shard_carries_on
  bad_input_is_refused_before_anything_is_written
  the_shards_of_format_1_still_merge
)
if parallel --version 2>/dev/null | grep -q '^GNU parallel'; then checks+=(the_shards_run_under_GNU_parallel); fi
run_checks "${checks[@]}"
