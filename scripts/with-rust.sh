#!/usr/bin/env bash
# Runs a command with a Rust toolchain that can build for wasm32, installing one if need be.
#
# rustup is used where it can supply the target. On Debian, if it cannot or with SELFDUAL_TOOLCHAIN=debian,
# Debian's Rust is used and the wasm32 standard library is compiled from its source.
set -euo pipefail
# shellcheck source=scripts/packages.sh
. "$(dirname "$0")/packages.sh"

target=wasm32-unknown-unknown
oldest_minor=95
debian_bin=$cache/debian-bin

has_target() { compgen -G "$("$1" --print sysroot)/lib/rustlib/$target/lib/libstd-*.rlib" >/dev/null; }

recent_enough() { [ "$(rustc --version 2>/dev/null | cut -d. -f2 | grep . || echo 0)" -ge $oldest_minor ]; }

install_rustup() (
  installer=$(mktemp) || exit 1
  trap 'rm -f "$installer"' EXIT
  download https://sh.rustup.rs "$installer" && say "installing rustup" &&
    sh "$installer" -y --no-modify-path --profile minimal >&2
)

use_rustup() {
  PATH=${CARGO_HOME:-$HOME/.cargo}/bin:$PATH
  if have rustc && recent_enough && has_target rustc; then return 0; fi
  # An earlier run has already found that rustup cannot help here.
  [ ! -d "$debian_bin" ] || return 1
  have rustup || install_rustup || return 1
  if ! recent_enough; then
    export RUSTUP_TOOLCHAIN=stable
    recent_enough || { say "installing the stable Rust toolchain with rustup" && rustup toolchain install stable --profile minimal >&2; } || return 1
  fi
  has_target rustc && return 0
  say "installing the $target target with rustup"
  rustup target add $target >&2
}

build_standard_library() {
  local work destination
  say "compiling the $target standard library (once, about a minute)"
  work=$(mktemp -d)
  destination=$(rustc --print sysroot)/lib/rustlib/$target/lib
  (
    cd "$work"
    cargo init -q --name sysroot --vcs none
    RUSTC_BOOTSTRAP=1 CARGO_PROFILE_RELEASE_PANIC=abort RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
      cargo build -q --release -Zbuild-std=std,panic_abort --target $target --target-dir target
  )
  as_root mkdir -p "$destination"
  as_root cp "$work/target/$target/release/deps/"*.{rmeta,rlib} "$destination"
  rm -rf "$work"
}

use_debian() {
  local tool
  if ! is_debian; then
    say "there is no Rust 1.$oldest_minor or later with the $target target, and it could not be installed."
    say "install rustup (https://rustup.rs), run 'rustup target add $target', and try again"
    exit 1
  fi
  [ -d "$debian_bin" ] || say "using Debian's Rust in place of rustup's; delete $debian_bin to try rustup again"
  # lld-22 is what Debian's rust-lld links to.
  apt_install ca-certificates rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web rust-web-llvm lld-22
  # Links put Debian's Rust before rustup's without putting the rest of /usr/bin first.
  mkdir -p "$debian_bin"
  for tool in cargo rustc rustdoc rustfmt cargo-fmt cargo-clippy clippy-driver; do
    [ -L "$debian_bin/$tool" ] || ln -s "/usr/bin/$tool" "$debian_bin/$tool"
  done
  PATH=$debian_bin:$PATH
  if ! recent_enough; then
    rm -rf "$debian_bin"
    say "Debian's Rust is older than 1.$oldest_minor: install rustup (https://rustup.rs), and try again"
    exit 1
  fi
  has_target rustc || build_standard_library
}

need cc build-essential ""
if [ "${SELFDUAL_TOOLCHAIN:-}" = debian ] || ! use_rustup; then use_debian; fi
export PATH
exec "$@"
