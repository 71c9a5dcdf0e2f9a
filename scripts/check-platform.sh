#!/usr/bin/env bash
# Runs the command's tests for another system, on Debian or Ubuntu for x86-64. Needs rustup.
#
#   scripts/check-platform.sh windows|arm [ARGUMENT]...     The arguments go to the test program.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
. scripts/packages.sh

# Rust's standard library takes its random numbers from a library that Wine 8 lacks. This one forwards to an older function.
provide_bcryptprimitives() {
  local library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
  [ ! -e "$library" ] || return 0
  x86_64-w64-mingw32-gcc -shared -o "$library" -x c - <<'SOURCE'
#include <windows.h>
#include <ntsecapi.h>
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T count) { return RtlGenRandom(bytes, count); }
SOURCE
}

case ${1:-} in
  windows)
    target=x86_64-pc-windows-gnu
    apt_install gcc-mingw-w64-x86-64 wine wine64
    export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine WINEPREFIX=$cache/wine WINEDEBUG=-all
    mkdir -p "$WINEPREFIX"
    wineboot --init
    provide_bcryptprimitives
    ;;
  arm)
    target=aarch64-unknown-linux-gnu
    apt_install gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
    # The tests start the command themselves, so they too must know of the emulator.
    export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc QEMU_LD_PREFIX=/usr/aarch64-linux-gnu
    export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64 SELFDUAL_EMULATOR=qemu-aarch64
    ;;
  *)
    say "usage: $0 windows|arm [ARGUMENT]..."
    exit 2
    ;;
esac
rustup target add "$target"
# Overflow checks are tested natively, and would only slow the emulator.
CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false CARGO_PROFILE_DEV_OVERFLOW_CHECKS=false \
  cargo test --locked -p selfdual --target "$target" --test integration -- "${@:2}"
