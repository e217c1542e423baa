appId: app.waggle.desktop
productName: Waggle
copyright: Copyright © 2026 The Waggle contributors
artifactName: ${productName}-${version}-${os}-${arch}.${ext}

directories:
  output: release
  buildResources: assets/icons

# Libraries are bundled by `npm run build`, so the archive needs no source and no node_modules.
files:
  - out/**
  - '!out/node/{cli,command}.cjs'
  - '!out/node/code-cache'
  - assets/examples/**
  - assets/icons/icon.png
  - LICENSE
asar: true
npmRebuild: false

# Waggle never goes online, so there is no update feed.
publish: null

electronFuses:
  # Each of these three would let another program run its own code under Waggle's signature.
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  # Load the archive alone, and on Windows and macOS only if it is unchanged.
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  # Pages come from the waggle: protocol.
  grantFileProtocolExtraPrivileges: false
  # There are no cookies, and the key for them would cost macOS users a keychain prompt.
  enableCookieEncryption: false
  # Changing a fuse breaks the signature, and Apple silicon runs nothing with a broken one.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: waggle
    name: Waggle project
    description: Waggle project
    mimeType: application/x-waggle
    role: Editor
    rank: Owner

win:
  icon: assets/icons/icon.ico
  target:
    - { target: nsis, arch: x64 }
    - { target: portable, arch: x64 }

# One click and per user: it installs under %LOCALAPPDATA% and never asks for an administrator.
nsis:
  oneClick: true
  perMachine: false
  packElevateHelper: false
  differentialPackage: false
  artifactName: ${productName}-${version}-setup.${ext}

portable:
  # A folder for each launch, or a second one deletes the running copy's files. The typings say
  # that `false` does this, but NsisTarget.js does it for `true` alone.
  unpackDirName: true
  requestExecutionLevel: user
  artifactName: ${productName}-${version}-portable.${ext}

# Signed and notarised when the variables in docs/development/releasing.md are set.
mac:
  icon: assets/icons/icon.icns
  category: public.app-category.medical
  minimumSystemVersion: '13.0'
  darkModeSupport: true
  hardenedRuntime: true
  notarize: true
  entitlements: assets/entitlements.mac.plist
  entitlementsInherit: assets/entitlements.mac.plist
  target:
    - { target: dmg, arch: [arm64, x64] }

dmg:
  writeUpdateInfo: false

linux:
  icon: assets/icons/icon.png
  category: Science
  target:
    - { target: AppImage, arch: x64 }

# Left out, the desktop entry would always pass --no-sandbox.
appImage:
  executableArgs: []
