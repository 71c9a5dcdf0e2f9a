#!/usr/bin/env bash
# Installs the command from a git URL and from its packages, and verifies the paper with each, away from the checkout.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
target=${CARGO_TARGET_DIR:-$PWD/target}

# Debian 12's cargo-web does not match its libgit2 and cannot install from git, so rustup's is preferred.
if rustup_cargo=$(rustup which cargo 2>/dev/null) && [ "$(command -v cargo)" -ef /usr/bin/cargo ]; then
  PATH=$(dirname "$rustup_cargo"):$PATH
fi

install_and_verify() {
  local root=$work/$1
  shift
  cargo install -q --debug --target-dir "$target/install" --root "$root" \
    --config profile.dev.opt-level=0 --config profile.dev.debug=false --config profile.dev.package.selfdual-core.opt-level=0 "$@"
  (cd "$work" && "$root/bin/selfdual" verify) | tail -n 1 | grep -x '45 / 45 verified'
}

if git rev-parse -q --verify HEAD >/dev/null 2>&1; then
  install_and_verify git --locked --git "file://$PWD" selfdual
else
  echo "SKIPPED: installing from git, as this is no git checkout"
fi

cargo package -q --allow-dirty --no-verify -p selfdual-core -p selfdual --target-dir "$work/packages"
for crate in "$work"/packages/package/*.crate; do tar -xzf "$crate" -C "$work"; done
core=$(echo "$work"/selfdual-core-*)
install_and_verify package --path "$(echo "$work"/selfdual-[0-9]*)" --config "patch.crates-io.selfdual-core.path='$core'"
