#!/usr/bin/env bash
# Runs trunk or leptosfmt, after putting it and its helpers into a cache that every clone shares.
#
# A release that prebuilt.tsv lists is downloaded, from SELFDUAL_DOWNLOADS if that names a mirror. If it cannot be had,
# has another checksum or does not run here, the tool is compiled from source.
set -euo pipefail
scripts=$(dirname "$0")
# shellcheck source=scripts/packages.sh
. "$scripts/packages.sh"

# unpack ADDRESS FOLDER: unpacks the folder's file "archive". A conda package is a zip file that holds a tar file.
unpack() {
  case $1 in
    *.conda) unzip -p "$2/archive" 'pkg-*' | zstd -dq | tar -xf - -C "$2" ;;
    *) tar -xzf "$2/archive" -C "$2" ;;
  esac
}

# fetch_from ADDRESS CHECKSUM PROGRAM FOLDER: downloads the program into the folder.
fetch_from() (
  address=$1
  [ -z "${SELFDUAL_DOWNLOADS:-}" ] || address=$SELFDUAL_DOWNLOADS/${address#https://*/}
  if [[ $address == *.conda ]]; then have unzip && have zstd || exit 1; fi
  work=$(mktemp -d) || exit 1
  trap 'rm -rf "$work"' EXIT
  say "downloading $address"
  download "$address" "$work/archive" || exit 1
  if [ "$(sha256 "$work/archive" | cut -d ' ' -f 1)" != "$2" ]; then
    say "the download of $3 does not have the checksum in scripts/prebuilt.tsv, and is not used"
    exit 1
  fi
  unpack "$address" "$work" && program=$(find "$work" -type f -name "$3") &&
    "$program" --version >/dev/null && mkdir -p "$4" && mv "$program" "$4"
)

# fetch CRATE VERSION PROGRAM FOLDER: tries each release that is listed for this system.
fetch() {
  local checksum address
  while IFS=$'\t' read -r _ _ _ checksum address <&3; do
    if fetch_from "$address" "$checksum" "$3" "$4"; then return 0; fi
  done 3< <(grep -F "$1"$'\t'"$2"$'\t'"$(uname -sm)"$'\t' "$scripts/prebuilt.tsv")
  return 1
}

# provide CRATE VERSION PROGRAM [OPTION]...: puts the program on the PATH. The options are for `cargo install`.
provide() {
  local crate=$1 version=$2 program=$3 root=$cache/tools/$1-$2
  shift 3
  if [ ! -x "$root/bin/$program" ] && ! fetch "$crate" "$version" "$program" "$root/bin"; then
    say "compiling $program $version into $root (once, a few minutes)"
    CARGO_PROFILE_DEV_DEBUG=false CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false CARGO_INCREMENTAL=0 \
      cargo install -q --debug --root "$root" --version "$version" --bin "$program" "$@" "$crate" >&2
  fi
  PATH=$root/bin:$PATH
}

locked_version() { sed -n "/^name = \"$1\"\$/{n;s/.*\"\(.*\)\"/\1/p;}" "$scripts/../Cargo.lock"; }

case ${1:-} in
  trunk)
    # Trunk pins a libdeflate whose AVX-512 code GCC 16 refuses, so that code is left out.
    # Its default features are TLS and the check for updates.
    CFLAGS="${CFLAGS:-} -DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT_VPCLMULQDQ -DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT_AVX512VNNI" \
      provide trunk 0.21.14 trunk --locked --no-default-features
    # Its own lock file names versions that some registry mirrors lack.
    provide wasm-bindgen-cli "$(locked_version wasm-bindgen)" wasm-bindgen
    export TRUNK_SKIP_VERSION_CHECK=true
    # Trunk refuses the usual NO_COLOR=1.
    [ -z "${NO_COLOR:-}" ] || export NO_COLOR=true
    ;;
  leptosfmt)
    provide leptosfmt 0.1.33 leptosfmt --locked
    ;;
  *)
    say "usage: $0 trunk|leptosfmt [ARGUMENT]..."
    exit 2
    ;;
esac
exec "$@"
