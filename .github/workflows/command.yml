name: Command

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

env:
  RUSTUP_TOOLCHAIN: 1.95.0

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: linux-x86_64, runner: ubuntu-24.04, program: selfdual }
          - { name: macos-arm64, runner: macos-15, program: selfdual }
          - { name: windows-x86_64, runner: windows-2025, program: selfdual.exe }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: cargo test --locked -p selfdual
      - run: cargo build --locked --release -p selfdual
      - run: target/release/${{ matrix.program }} verify
      - uses: actions/upload-artifact@v7
        with:
          name: selfdual-${{ matrix.name }}
          path: target/release/${{ matrix.program }}
