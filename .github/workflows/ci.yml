# This workflow has not been run. `.ci/run all` makes the same checks on x86-64.
name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    strategy:
      fail-fast: false
      matrix:
        include:
          - runner: ubuntu-24.04
            backend: ""
          - runner: ubuntu-24.04-arm
            backend: pmull
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - run: sudo apt-get update && sudo apt-get install --no-install-recommends parallel pari-gp
      - run: rustup toolchain install
      - if: matrix.backend != ''
        run: echo "EXPECTED_BACKEND=${{ matrix.backend }}" >> "$GITHUB_ENV"
      - run: cargo fmt --all --check
      - run: cargo test
      - run: cargo clippy --locked --workspace --all-targets -- -D warnings
      - run: cargo doc --no-deps
        env:
          RUSTDOCFLAGS: -Dwarnings
      - run: cargo xtask oracle
      - run: cargo xtask manual
      - run: cargo xtask install
      - if: runner.arch == 'X64'
        run: |
          sudo apt-get install --no-install-recommends qemu-user \
            gcc-{aarch64,i686,s390x}-linux-gnu libc6-dev-{arm64,i386,s390x}-cross
          rustup target add {aarch64,i686,s390x}-unknown-linux-gnu thumbv7em-none-eabi wasm32-unknown-unknown
          # The builds for Windows and BSD need the compiler that `.ci/run all` unpacks.
          cargo xtask cross x86_64 aarch64 i686 s390x bare
          cargo xtask features
          cargo install --locked --version 0.51.0 cargo-semver-checks \
            --debug --config 'profile.dev.package."*".opt-level=0'
          cargo xtask semver
