# shellcheck shell=bash
# What the scripts of this folder share. Each is given the program, and runs in a scratch folder that is also
# its home.
program=$(readlink -f "$1")
here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
# shellcheck source=tests/tap.sh
source "$here/../../tap.sh"
enter_scratch_folder
export HOME=$scratch
unset XDG_STATE_HOME

pntcert() { "$program" "$@"; }

# Moves into a new folder, which is the home of one check.
start_afresh() {
  HOME=$(mktemp -d -p "$scratch") && cd "$HOME" || return
}

# Requires this exit status of the command, and keeps its two streams in `out` and `err`.
exits() {
  local status=0
  "${@:2}" >out 2>err || status=$?
  cat out err
  ((status == $1))
}

# Whether the last command of `exits` said this on standard error, however it broke its lines.
said() { tr -s '\n ' ' ' <err | grep -qF -- "$1"; }

# Runs pntcert almost at a standstill, so that a short job lasts long, until the test (a function) holds. Then it
# sends the signal and returns the exit status.
slowly_until() {
  local test=$1 signal=$2 pid
  env --default-signal=INT "$program" "${@:3}" --threads 1 >out 2>err &
  pid=$!
  until "$test"; do
    kill -CONT "$pid" || break
    sleep 0.01
    kill -STOP "$pid"
    "$test" || sleep 0.2
  done
  kill "-$signal" "$pid"
  kill -CONT "$pid" 2>/dev/null
  wait "$pid"
}

checkpoints() { find . -name '*.checkpoint'; }
has_saved() { [[ $(checkpoints) ]]; }
