#!/usr/bin/env bash
# Adds to the atlas: the paper's codes, the census, searches, hunts, and a hunt for each published value that has no witness.
#
#   scripts/fill-atlas.sh [paper | census LENGTH... | hunts [LENGTH]... | symmetries [LENGTH]... | searches | walks | published]
#
# With no argument it does all of them. HUNT_SECONDS is the time of each hunt, SEED its seed, and ATLAS the folder.
set -euo pipefail
cd "$(dirname "$0")/.."
selfdual=${SELFDUAL:-target/release/selfdual}
atlas=${ATLAS:-cli/atlas}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Each length with its type and the greatest distance that has been reached.
kinds=(
  "52 I 10" "54 I 10" "56 I 10" "56 II 12" "58 I 10" "60 I 12" "62 I 12" "64 I 12" "64 II 12" "66 I 12" "68 I 12"
  "70 I 12" "72 I 12" "72 II 12" "74 I 12" "76 I 14" "78 I 14" "80 I 14" "80 II 16" "82 I 14" "84 I 14" "86 I 16"
  "88 I 16" "88 II 16" "90 I 14" "92 I 16" "94 I 16" "96 I 16" "96 II 16"
)

# found COMMAND...: runs a search, and merges what it finds.
found() {
  rm -f "$work/found.jsonl"
  "$selfdual" "$@" --atlas "$atlas" --count --out "$work/found.jsonl" | sed -n 1p
  "$selfdual" atlas --atlas "$atlas" --merge "$work/found.jsonl"
}

search() { found search --keep enumerators --seconds "${HUNT_SECONDS:-60}" --seed "${SEED:-1}" "$@"; }

hunt() { found hunt --seconds "${HUNT_SECONDS:-60}" --seed "${SEED:-1}" "$@"; }

paper() {
  "$selfdual" catalogue | cut -d ' ' -f 1 | "$selfdual" atlas --atlas "$atlas" --merge -
}

census() {
  local length ring n distance known
  for length in "$@"; do
    for known in "F2 54 10" "F2u 68 12" "F2 82 14" "F2 94 16"; do
      read -r ring n distance <<<"$known"
      [ "$n" != "$length" ] || found census --ring "$ring" --length "$n" --distance "$distance" --keep enumerators
    done
  done
}

# is_among LENGTH [LENGTH]...: whether the first is one of the others, or there are no others.
is_among() { [ $# -eq 1 ] || [[ " ${*:2} " == *" $1 "* ]]; }

hunts() {
  local kind length type distance
  for kind in "${kinds[@]}"; do
    read -r length type distance <<<"$kind"
    if is_among "$length" "$@"; then
      hunt --length "$length" --type "$type" --distance "$distance"
    fi
  done
}

symmetries() {
  local length distance symmetry
  while IFS=$'\t' read -r length distance _ symmetry; do
    if [[ $length != '#'* ]] && is_among "$length" "$@"; then
      search --symmetry "$symmetry" --length "$length" --type I --distance "$distance" </dev/null
    fi
  done <scripts/atlas-symmetries.tsv
}

# At these lengths a hit takes long, so a plain search finds more than a hunt that also tries other methods.
searches() {
  search --construction four-circulant --length 92 --distance 16
  search --construction four-circulant --length 96 --distance 16
  search --construction four-circulant --ring F2u --length 96 --distance 16
}

# Codes of W92,3 are too rare to be drawn under 15-(6,2), but are joined by steps that keep it.
walks() {
  local link seed=${SEED:-1}
  [ -f "$atlas/92.tsv" ] || return 0
  awk -F '\t' '/W92,3/ && ($2 == 15 || $2 == 30) { print $3 }' "$atlas/92.tsv" >"$work/parents"
  while read -r link; do
    found neighbours "$link" --walk --symmetry '15-(6,2)' --distance 16 --keep enumerators \
      --seconds "${HUNT_SECONDS:-60}" --seed $((seed++)) </dev/null
  done <"$work/parents"
}

published() {
  local length distance family alpha beta gamma
  "$selfdual" atlas --atlas "$atlas" --format csv | sed -n -E 's/^([0-9]+),[0-9]+,([0-9]+),I+,"([^"]+)",([^,]*),([^,]*),([^,]*),.*,""$/\1;\2;\3;\4;\5;\6/p' >"$work/missing"
  while IFS=';' read -r length distance family alpha beta gamma; do
    hunt --length "$length" --distance "$distance" --family "$family" \
      ${alpha:+--alpha "$alpha"} ${beta:+--beta "$beta"} ${gamma:+--gamma "$gamma"} </dev/null
  done <"$work/missing"
}

case ${1:-all} in
  all)
    paper
    census 54 68 82 94
    symmetries
    searches
    hunts
    walks
    published
    ;;
  paper) paper ;;
  census) census "${@:2}" ;;
  hunts) hunts "${@:2}" ;;
  symmetries) symmetries "${@:2}" ;;
  searches) searches ;;
  walks) walks ;;
  published) published ;;
  *)
    echo "usage: $0 [paper | census LENGTH... | hunts [LENGTH]... | symmetries [LENGTH]... | searches | walks | published]" >&2
    exit 2
    ;;
esac
