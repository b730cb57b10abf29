# Runs the tests in real Electron on each system, and builds the installers.
name: Desktop

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v6
      # Node 22 ships npm 10, which is what most users have.
      - uses: actions/setup-node@v6
        with:
          node-version: 22
          cache: npm
      - run: npm run prepare
      - run: node node_modules/electron/install.js

      - name: Test
        run: ${{ runner.os == 'Linux' && 'xvfb-run --auto-servernum --server-args="-screen 0 1920x1080x24"' || '' }} npm test
        env:
          # Fail, and do not fall back on a browser, if Electron cannot be used.
          HEADROOM_TEST_ELECTRON: 1
      - uses: actions/upload-artifact@v6
        if: failure()
        with:
          name: test-results-${{ matrix.os }}
          path: test-results
          if-no-files-found: ignore

      - name: Build the installers
        if: ${{ !cancelled() }}
        run: npm run package
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: false
      - uses: actions/upload-artifact@v6
        if: ${{ !cancelled() }}
        with:
          name: installers-${{ matrix.os }}
          path: |
            dist/*.deb
            dist/*.AppImage
            dist/*.exe
            dist/*.dmg
          if-no-files-found: error
