#!/usr/bin/env bash
# Installs each build in release/ as a user would, and has it check itself. For a disposable machine.
set -euo pipefail
shopt -s failglob
cd "$(dirname "$0")/../release"
work=$(mktemp -d)

# The report is a file, because a Windows app has no console to print it on.
check() {
  local report="$work/report.txt" status=0
  printf '\n==> %s\n' "$*"
  rm -f "$report"
  if [[ "$RUNNER_OS" == Windows ]]; then report=$(cygpath --mixed "$report"); fi
  "$@" "--self-check=$report" >/dev/null || status=$?
  cat "$report"
  return "$status"
}

case "$RUNNER_OS" in
  Windows)
    check ./Waggle-*-portable.exe
    # Git's bash turns //S into /S, which installs silently and starts nothing.
    ./Waggle-*-setup.exe //S
    check "$(cygpath "$LOCALAPPDATA")/Programs/waggle/Waggle.exe"
    ;;
  macOS)
    # The Intel build runs under Rosetta.
    arch -x86_64 true || sudo softwareupdate --install-rosetta --agree-to-license
    for image in Waggle-*.dmg; do
      hdiutil attach -nobrowse -readonly -mountpoint "$work/$image.volume" "$image"
      ditto "$work/$image.volume/Waggle.app" "$work/$image/Waggle.app"
      # macOS refuses a downloaded app that is signed but has no ticket from Apple's notary.
      if [[ "${SIGN_MAC:-}" == true ]]; then
        xcrun stapler validate "$work/$image/Waggle.app"
        spctl --assess --type execute --verbose "$work/$image/Waggle.app"
      fi
      check "$work/$image/Waggle.app/Contents/MacOS/Waggle"
    done
    ;;
  Linux)
    APPIMAGE_EXTRACT_AND_RUN=1 check xvfb-run --auto-servernum ./Waggle-*.AppImage
    ;;
esac
