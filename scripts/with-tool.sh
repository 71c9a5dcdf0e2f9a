#!/usr/bin/env bash
# Runs trunk or leptosfmt, after compiling it and its helpers into a cache that every clone shares.
#
# Trunk would download wasm-bindgen from GitHub, which machines that reach only package registries cannot.
set -euo pipefail
# shellcheck source=scripts/packages.sh
. "$(dirname "$0")/packages.sh"

# provide CRATE VERSION [OPTION]...: puts the crate's programs on the PATH.
provide() {
  local crate=$1 version=$2 root=$cache/tools/$1-$2
  shift 2
  if ! compgen -G "$root/bin/*" >/dev/null; then
    say "compiling $crate $version into $root (once, a few minutes)"
    CARGO_PROFILE_DEV_DEBUG=false cargo install -q --debug --root "$root" --version "$version" "$@" "$crate" >&2
  fi
  PATH=$root/bin:$PATH
}

locked_version() { sed -n "/^name = \"$1\"\$/{n;s/.*\"\(.*\)\"/\1/p;}" "$(dirname "$0")/../Cargo.lock"; }

case ${1:-} in
  trunk)
    provide trunk 0.21.14 --locked
    # Its own lock file names versions that some registry mirrors lack.
    provide wasm-bindgen-cli "$(locked_version wasm-bindgen)" --bin wasm-bindgen
    # Trunk refuses the usual NO_COLOR=1.
    [ -z "${NO_COLOR:-}" ] || export NO_COLOR=true
    ;;
  leptosfmt)
    provide leptosfmt 0.1.33 --locked
    ;;
  *)
    say "usage: $0 trunk|leptosfmt [ARGUMENT]..."
    exit 2
    ;;
esac
exec "$@"
