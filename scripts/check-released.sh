#!/usr/bin/env bash
# Checks that the command of each release still compiles against this core, as other people's programs must.
set -euo pipefail
cd "$(dirname "$0")/.."
releases=(c0b6f66 8c506a8)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for release in "${releases[@]}"; do
  if ! git cat-file -e "$release^{commit}" 2>/dev/null; then
    echo "SKIPPED: the command of $release, as this checkout lacks that commit"
    continue
  fi
  mkdir "$work/$release"
  git archive "$release" cli Cargo.toml | tar -x -C "$work/$release"
  cp Cargo.lock "$work/$release"
  sed -i.old -e 's|^members = .*|members = ["cli"]|' -e "s|path = \"core\"|path = \"$PWD/core\"|" "$work/$release/Cargo.toml"
  cargo check -q --manifest-path "$work/$release/Cargo.toml" --target-dir "${CARGO_TARGET_DIR:-$PWD/target}"
  echo "The command of $release compiles."
done
