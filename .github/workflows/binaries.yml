name: Binaries

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest runner gives a binary that starts on the most systems.
          - { name: linux-x86_64, os: ubuntu-22.04 }
          - { name: macos-arm64, os: macos-latest }
          - { name: windows-x86_64, os: windows-latest, ending: .exe }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable --no-self-update && rustup default stable
      - name: Build
        run: |
          cargo build --release --locked
          mkdir dist
          cp target/release/wavesmith${{ matrix.ending }} dist/
          cp -r README.md LICENSE docs dist/
      - name: Add the desktop entry
        if: runner.os == 'Linux'
        run: cp assets/wavesmith.desktop assets/wavesmith.png dist/
      - name: Add a console program, which PowerShell waits for
        if: runner.os == 'Windows'
        run: |
          cargo build --release --locked --no-default-features
          cp target/release/wavesmith.exe dist/wavesmith-cli.exe
      - name: Generate a map with it
        run: dist/wavesmith generate castle --seed 1 -o "$RUNNER_TEMP/map.png"
      # An artifact keeps no permissions of its own.
      - run: tar -czf wavesmith-${{ matrix.name }}.tar.gz -C dist .
      - uses: actions/upload-artifact@v4
        with:
          name: wavesmith-${{ matrix.name }}
          path: wavesmith-${{ matrix.name }}.tar.gz
