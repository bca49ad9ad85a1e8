#!/usr/bin/env bash
# What `pntcert report` says, and how it exits. browser.sh checks how the page looks.
# shellcheck disable=SC2317  # run_checks calls the functions by name
set -uo pipefail
here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
# shellcheck source=tests/tap.sh
source "$here/../../../tap.sh"
# shellcheck source=tests/app/results/report/folders.sh
source "$here/folders.sh"
enter_scratch_folder
make_folders || exit 1

exits() {
  local expected=$1
  shift
  "$pntcert" report "$@"
  (($? == expected))
}

# Reports on the paths, and keeps the words of the page above its guide, without their markup.
reports() {
  exits "$@" --out page.html &&
    sed -e '/<style>/,/<\/style>/d' -e '/id="guide"/,$d' -e 's/<[^>]*>//g' -e 's/&nbsp;/ /g' page.html >words
}

says() {
  local phrase
  for phrase in "$@"; do
    grep -qF -- "$phrase" words || { echo "missing: $phrase" && return 1; }
  done
}

never_says_proved() { ! grep -qw proved words && ! grep -q 'class="status proved"' page.html; }

a_proof_shows_its_statement_cover_margin_and_assumptions() {
  reports 0 proved && says '1 proved' '|π(x)−Li(x)|≤9.2211' 'Tightest margin: ' 'Platt, Trudgian' \
    "own and unrefereed" '2≤x≤e8the primesprimes' 'smoothing → theta-segment' \
    'density-tail → ' 'Standing: refereed' 'Erratum to buthe-smoothing' 'The proof' 'Lemma 10 of FKS2'
}

brackets_and_dots_keep_the_meaning() {
  edit small/small.json formula/a.json \
    '.claim.statement = "psi(x) >= (x + 1)*exp(-2*x) - (-3*x) - (x - 1) - log(x)*x*2 + (x^2)^(-1/4)" |
      (.steps[] | select(.rule == "lemma-10")).rule = "compare"' &&
    reports 0 formula && says 'ψ(x)≥(x+1)exp(−2x)−(−3x)−(x−1)−logx·x·2+(x2)−1/4'
}

neighbours_of_one_route_are_merged() {
  reports 0 proved && (($(grep -c '"rule":"smoothing"' proved/cor22.json) > 2)) &&
    (($(grep -c 'smoothing → ' words) == 1))
}

only_a_proof_from_zero_density_is_called_unrefereed() { reports 0 small && ! grep -q unrefereed words; }

a_known_assumption_is_cited_in_our_words() {
  edit small/small.json recited/a.json '.assumptions[0].citation = "Forged"' && reports 0 recited &&
    says 'Math. Comp. 87' && ! grep -q Forged page.html
}

# pi(113) = 30, and 1.25*113/log(113) = 29.8791...
a_refutation_shows_its_witness() {
  reports 0 refuted && says '1 refuted' 'fails at x=113' 'π(x)30' '29.879' && never_says_proved &&
    grep -q 'class="failing"' page.html
}

an_undecided_claim_shows_its_gaps_and_is_no_failure() {
  reports 0 open && says '1 undecided' 'the audit does not check' 'e3300' 'table-row → ' &&
    grep -q 'class="gap"' page.html
}

# Of the three gaps, the last ends the range, so the bound is drawn in three strokes.
no_line_crosses_a_gap() {
  reports 0 open && (($(grep -o 'class="bound" d="[^"]*' page.html | head -n 1 | grep -o M | wc -l) == 3))
}

the_steps_of_an_undecided_claim_are_replayed() {
  edit open/open.undecided forged/a.undecided '(.steps[] | select(.params.bound)).params.bound = "1e-999"' &&
    reports 0 forged && says '1 rejected' && ! grep -q '<figure' page.html
}

a_name_and_a_verdict_that_disagree_prove_nothing() {
  edit small/small.json renamed/a.undecided . && edit open/open.undecided renamed/b.json . &&
    reports 1 renamed && says '2 rejected' && ! grep -q 'class="status proved"' page.html
}

a_rejected_certificate_is_never_shown_as_proved() {
  reports 1 rejected && says '1 rejected' 'no step covers' && never_says_proved && ! grep -q '<figure' page.html
}

an_assumption_that_was_not_given_is_shown_as_such() {
  reports 3 conditional && says '1 conditional' 'Not given:' '≤ 0.5' && never_says_proved &&
    ! grep -q 'href="#assumption' page.html
}

an_unreadable_file_is_listed_with_the_others() {
  echo '{' >broken.json && reports 2 broken.json small rejected && says '1 proved, 1 rejected, 1 unreadable'
}

a_long_table_stays_small() {
  reports 3 table && says '3000 rows' '10−359' && grep -q 'class="claim"' page.html &&
    (($(wc -c <page.html) < 60000))
}

no_plot_has_a_coordinate_that_is_not_a_number() {
  reports 2 proved small refuted open table hostile && ! grep -E ' (d|c?[xy])="[^"]*(nan|inf)' page.html
}

the_page_is_the_same_on_every_run_and_in_every_place() {
  mkdir all && cp {small,refuted,open,table}/* all && cp -r all moved &&
    exits 3 all --out one.html --threads 1 && exits 3 "$PWD/moved" --out two.html && cmp one.html two.html
}

numbers_in_names_are_sorted_by_value() {
  mkdir sorted && cp small/small.json sorted/row10.json && cp small/small.json sorted/row2.json &&
    [[ $("$pntcert" report sorted --out page.html --json | jq -r '.results[0].file') == sorted/row2.json ]]
}

bad_input_leaves_an_earlier_page_alone() {
  mkdir empty && echo earlier >kept.html && exits 2 empty --out kept.html && exits 2 missing --out kept.html &&
    exits 2 small --inputs missing --out kept.html && [[ $(<kept.html) == earlier ]]
}

a_write_that_fails_leaves_an_earlier_page_alone() {
  mkdir full && echo earlier >full/kept.html && (ulimit -f 4 && exits 2 small --out full/kept.html) &&
    [[ $(cat full/*) == earlier && $(ls -A full) == kept.html ]]
}

a_certificate_or_a_job_is_never_replaced() {
  cp small/small.json copy.json && echo job >job.toml && exits 2 small --out copy.json &&
    exits 2 small --out job.toml && cmp small/small.json copy.json && [[ $(<job.toml) == job ]]
}

one_plot_can_be_written_as_svg() {
  exits 0 proved --out plot.svg && grep -q '^<svg xmlns=.*cor22.json: proved.*class="bound"' <(tr -d '\n' <plot.svg) &&
    exits 2 proved small --out two.svg && exits 2 rejected --out none.svg && [[ ! -e two.svg && ! -e none.svg ]]
}

run_checks \
  a_proof_shows_its_statement_cover_margin_and_assumptions \
  brackets_and_dots_keep_the_meaning \
  neighbours_of_one_route_are_merged \
  only_a_proof_from_zero_density_is_called_unrefereed \
  a_known_assumption_is_cited_in_our_words \
  a_refutation_shows_its_witness \
  an_undecided_claim_shows_its_gaps_and_is_no_failure \
  no_line_crosses_a_gap \
  the_steps_of_an_undecided_claim_are_replayed \
  a_name_and_a_verdict_that_disagree_prove_nothing \
  a_rejected_certificate_is_never_shown_as_proved \
  an_assumption_that_was_not_given_is_shown_as_such \
  an_unreadable_file_is_listed_with_the_others \
  a_long_table_stays_small \
  no_plot_has_a_coordinate_that_is_not_a_number \
  the_page_is_the_same_on_every_run_and_in_every_place \
  numbers_in_names_are_sorted_by_value \
  bad_input_leaves_an_earlier_page_alone \
  a_write_that_fails_leaves_an_earlier_page_alone \
  a_certificate_or_a_job_is_never_replaced \
  one_plot_can_be_written_as_svg
