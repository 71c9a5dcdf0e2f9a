#!/usr/bin/env bash
# Rewrites the summaries that the Paper page shows. Arguments are the lengths to do; with none, all four.
set -euo pipefail
cd "$(dirname "$0")/.."
selfdual=${SELFDUAL:-target/release/selfdual}

for length in "${@:-all}"; do
  for census in "F2 54 10" "F2u 68 12" "F2 82 14" "F2 94 16"; do
    read -r ring n distance <<<"$census"
    if [ "$length" = all ] || [ "$length" = "$n" ]; then
      summary=$("$selfdual" census --ring "$ring" --length "$n" --distance "$distance" --count --json)
      printf '%s\n' "$summary" >"public/assets/data/census-$n.json"
    fi
  done
done
