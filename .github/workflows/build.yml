name: Test and build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  # One job for each system, so that its installer waits on its own checks alone.
  test-and-build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 120
    env:
      SIGN_WINDOWS: ${{ github.ref_type == 'tag' && secrets.AZURE_CLIENT_SECRET != '' }}
      SIGN_MAC: ${{ github.ref_type == 'tag' && secrets.MAC_CERTIFICATE != '' }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: 22, cache: npm }
      - name: Install the tests' tools, and let Chromium start its sandbox
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install --yes --no-install-recommends xvfb xauth poppler-utils libreoffice-writer fonts-wqy-microhei r-base-core r-cran-cluster r-cran-fpc r-cran-mclust r-cran-flexmix r-cran-survival r-cran-haven r-cran-cmprsk r-cran-nnet r-cran-proc
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: npm ci
      - name: Download the official Electron, so that a failure cannot lead to the fallback
        run: node node_modules/electron/install.js
      - run: npm run lint
      - run: npm run typecheck
      - run: npm test
      - run: npm run contract
      - run: npm run test:packaged
      - name: Build the installers
        if: ${{ !(runner.os == 'Windows' && env.SIGN_WINDOWS == 'true') && !(runner.os == 'macOS' && env.SIGN_MAC == 'true') }}
        run: npm run dist
      - name: Build the installers, signed by Azure Trusted Signing
        if: runner.os == 'Windows' && env.SIGN_WINDOWS == 'true'
        env:
          AZURE_TENANT_ID: ${{ secrets.AZURE_TENANT_ID }}
          AZURE_CLIENT_ID: ${{ secrets.AZURE_CLIENT_ID }}
          AZURE_CLIENT_SECRET: ${{ secrets.AZURE_CLIENT_SECRET }}
          ENDPOINT: ${{ vars.AZURE_SIGNING_ENDPOINT }}
          ACCOUNT: ${{ vars.AZURE_SIGNING_ACCOUNT }}
          PROFILE: ${{ vars.AZURE_SIGNING_PROFILE }}
          PUBLISHER: ${{ vars.AZURE_SIGNING_PUBLISHER }}
        run: |
          npm run dist -- -c.forceCodeSigning=true \
            -c.win.azureSignOptions.endpoint="$ENDPOINT" \
            -c.win.azureSignOptions.codeSigningAccountName="$ACCOUNT" \
            -c.win.azureSignOptions.certificateProfileName="$PROFILE" \
            -c.win.azureSignOptions.publisherName="$PUBLISHER"
      - name: Build the installers, signed and notarised by Apple
        if: runner.os == 'macOS' && env.SIGN_MAC == 'true'
        env:
          CSC_LINK: ${{ secrets.MAC_CERTIFICATE }}
          CSC_KEY_PASSWORD: ${{ secrets.MAC_CERTIFICATE_PASSWORD }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ secrets.APPLE_APP_SPECIFIC_PASSWORD }}
          APPLE_TEAM_ID: ${{ secrets.APPLE_TEAM_ID }}
        # Without these, electron-builder would skip notarising and succeed.
        run: |
          : "${APPLE_ID:?}" "${APPLE_APP_SPECIFIC_PASSWORD:?}" "${APPLE_TEAM_ID:?}"
          npm run dist -- -c.forceCodeSigning=true
      - name: Install each build, and have it check itself
        run: bash .github/check-installers.sh
      - uses: actions/upload-artifact@v7
        with:
          name: waggle-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
