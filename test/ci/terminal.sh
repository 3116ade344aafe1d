#!/usr/bin/env bash
# Uses the REPL on a real terminal, inside a tmux server of its own.
set -euo pipefail
scratch=$(mktemp -d)
terminal() { tmux -u -S "$scratch/socket" "$@"; }
trap 'terminal kill-server 2> /dev/null; rm -rf "$scratch"' EXIT

wait_for() {
  for _ in $(seq 300); do
    terminal capture-pane -p > "$scratch/screen"
    grep --quiet --fixed-strings -- "$1" "$scratch/screen" && return
    sleep 0.1
  done
  echo "the screen never showed: $1" >&2
  cat "$scratch/screen" >&2
  exit 1
}

terminal new-session -d -x 100 -y 60 "CI=true XDG_STATE_HOME=$scratch node dist/cli/telescoper.cjs; echo left with \$?; sleep 60"
wait_for '[1]'
terminal send-keys 'a := 1234' Enter 'zeil' Tab 'binomial(n, k)^3, k, n)' Enter
wait_for 'certificate checked'
terminal send-keys 'zeilberger(binomial(n, k)^40, k, n)' Enter
wait_for 'Ctrl-C stops'
terminal send-keys C-c
wait_for 'interrupted'
terminal send-keys '2*a' Enter
wait_for '2468'
terminal send-keys C-d
wait_for 'left with 0'
grep --quiet 'a := 1234' "$scratch/telescoper/history"
echo "The REPL works on a terminal."
