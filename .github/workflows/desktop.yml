name: Desktop

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-latest
            display: xvfb-run --auto-servernum --server-args="-screen 0 1920x1080x24"
            program: release/*.AppImage
          - os: macos-latest
            program: release/mac-arm64/Headroom.app/Contents/MacOS/Headroom
          - os: windows-latest
            program: release/win-unpacked/Headroom.exe
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - name: Download Electron, without which its specs would be skipped
        run: npx --no install-electron && test -f node_modules/electron/path.txt
      - name: Let Chromium's sandbox start on Ubuntu
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Build the installers
        run: npm run package
        env:
          # The signature is ad hoc and needs no secret, and Apple silicon starts nothing without it.
          CSC_FOR_PULL_REQUEST: true
      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ runner.os }}
          path: |
            release/*.AppImage
            release/*.dmg
            release/*.exe
          if-no-files-found: error
      - name: Run the specs in Electron, and one in the packaged program
        # The AppImage's name holds the version. It is started as it is, with no libfuse2 installed for it.
        run: |
          program=$(ls ${{ matrix.program }})
          export HEADROOM_PROGRAM="$GITHUB_WORKSPACE/$program"
          ${{ matrix.display }} npx --no -- playwright test --project electron
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results-${{ runner.os }}
          path: test-results
