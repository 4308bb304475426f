# A tag such as v1.2.3 builds every platform, and publishes to GitHub, npm and crates.io. A tag such
# as v1.2.3-rc.1 makes a prerelease. Started by hand, the workflow only builds.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # A glibc binary needs the version that it was built with. These images have 2.28, as Node's own builds do.
        include:
          - { target: x86_64-unknown-linux-gnu, runner: ubuntu-24.04, image: quay.io/pypa/manylinux_2_28_x86_64 }
          - { target: aarch64-unknown-linux-gnu, runner: ubuntu-24.04-arm, image: quay.io/pypa/manylinux_2_28_aarch64 }
          - { target: x86_64-unknown-linux-musl, runner: ubuntu-24.04 }
          - { target: aarch64-unknown-linux-musl, runner: ubuntu-24.04-arm }
          - { target: x86_64-apple-darwin, runner: macos-15-intel }
          - { target: aarch64-apple-darwin, runner: macos-15 }
          - { target: x86_64-pc-windows-msvc, runner: windows-2025 }
          - { target: aarch64-pc-windows-msvc, runner: windows-11-arm }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 22
          package-manager-cache: false
      - run: rustup toolchain install 1.95 --profile minimal --target "$TARGET" && rustup default 1.95
      - name: Install a C compiler for musl
        if: endsWith(matrix.target, '-musl')
        run: |
          sudo apt-get update && sudo apt-get install -y musl-tools
          echo "CC_${TARGET//-/_}=musl-gcc" >>"$GITHUB_ENV"
      - name: Build
        if: ${{ !matrix.image }}
        run: cargo build --release --locked --package potkit --target "$TARGET"
      - name: Build against an old glibc
        if: matrix.image
        env:
          IMAGE: ${{ matrix.image }}
        run: |
          mkdir -p target
          docker run --rm --user "$(id -u):$(id -g)" --volume "$PWD:/potkit" --workdir /potkit \
            --volume "$(rustc --print sysroot):/rust:ro" --env RUSTC=/rust/bin/rustc --env CARGO_HOME=/tmp/cargo \
            "$IMAGE" /rust/bin/cargo build --release --locked --package potkit --target "$TARGET" --target-dir target/glibc
          mv "target/glibc/$TARGET" target/
      - name: Try the binary on the example, and pack it
        env:
          TAG: ${{ github.ref_type == 'tag' && github.ref_name || '' }}
          BINARY: target/${{ matrix.target }}/release/potkit${{ runner.os == 'Windows' && '.exe' || '' }}
        run: |
          "$BINARY" -C examples/bookshop sync --check
          cargo xtask dist --target "$TARGET" --binary "$BINARY" ${TAG:+--tag "$TAG"}
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.target }}
          path: target/dist/*.*gz
          if-no-files-found: error
          overwrite: true

  publish:
    if: github.event_name == 'push'
    needs: build
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    permissions:
      contents: write
      id-token: write # for provenance
      attestations: write
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v7
        with:
          path: target/packed
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          package-manager-cache: false
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - uses: actions/attest-build-provenance@v3
        with:
          subject-path: target/packed/*/*.tar.gz
      - run: .github/publish.sh github target/packed
        env:
          GH_TOKEN: ${{ github.token }}
      - run: .github/publish.sh npm target/packed
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
      - run: .github/publish.sh crates
        env:
          CARGO_REGISTRY_TOKEN: ${{ secrets.CARGO_REGISTRY_TOKEN }}
