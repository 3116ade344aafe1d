#!/usr/bin/env bash
# Installs the committed package outside the checkout, in each way a user may, and tries the program and the import.
set -euo pipefail
checkout=$(git rev-parse --show-toplevel)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export npm_config_audit=false npm_config_fund=false npm_config_loglevel=error

same() { [ "$1" = "$2" ] || { echo "expected $2, but got $1" >&2; exit 1; }; }

try_program() {
  same "$("$1" --report "$scratch/report.html" -e 'sum(binomial(n, k)^2, k, 0, n)')" 'binomial(2*n, n)'
}

try_project() {
  mkdir "$scratch/$1" && cd "$scratch/$1"
  echo '{"type": "module"}' > package.json
  npm install "$2"
  try_program node_modules/.bin/telescoper
  cat > use.ts <<'PROGRAM'
import { algorithms, evaluate, evaluateAsync, parse, toText } from "telescoper";

const [result] = evaluate("gosper(k*k!, k)");
const answer = algorithms.gosper(parse("k*k!"), "k");
if (result.kind === "antidifference" && answer.kind === "antidifference") {
  console.log(result.term, toText(answer.term), (await evaluateAsync("2^5"))[0].text);
}
PROGRAM
  "$checkout/node_modules/.bin/tsc" --strict --module nodenext --target es2023 use.ts
  same "$(node use.js)" 'k! k! 32'
}

git clone --quiet "$checkout" "$scratch/source"
cd "$scratch/source"
npm pack --pack-destination "$scratch" > /dev/null
tarball=$(echo "$scratch"/telescoper-*.tgz)

try_project from-tarball "$tarball"
try_project from-git "git+file://$scratch/source"

cd "$scratch"
npm install --global --prefix "$scratch/global" "$tarball"
try_program "$scratch/global/bin/telescoper"
npm install --global --install-links --prefix "$scratch/global-git" "git+file://$scratch/source"
try_program "$scratch/global-git/bin/telescoper"
echo "The package installs from a tarball and from git, locally and globally."
