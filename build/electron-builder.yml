appId: app.volcast
artifactName: ${name}-${version}-${os}-${arch}.${ext}
icon: build/icon.png
directories:
  buildResources: build
  output: release

# Everything is bundled into out/ but SQLite, whose prebuilt binary serves Node and Electron alike.
npmRebuild: false
files:
  - out/{main,preload,renderer}/**
  - '!out/*/licences.json'
  - '!node_modules/node-addon-api/**'
  - '!node_modules/@photostructure/sqlite/{src,scripts}/**'
  - '!**/*.map'
asarUnpack:
  - '**/*.node'
extraResources:
  - { from: out/THIRD-PARTY.txt, to: THIRD-PARTY.txt }
  - { from: LICENSE, to: LICENSE.txt }

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # The app keeps no cookie, and this fuse would make it ask for the user's keychain.
  enableCookieEncryption: false
  # Flipping a fuse breaks the signature that Apple silicon needs even of an unsigned app.
  resetAdHocDarwinSignature: true

linux:
  target: [AppImage, tar.gz]
  category: Office;Finance
  synopsis: Volatility forecasts and value-at-risk
  # `volcast` is the command line.
  executableName: volcast-desktop
  syncDesktopName: true

appImage:
  # Left to itself, electron-builder starts an AppImage with --no-sandbox.
  executableArgs: []

mac:
  target: [{ target: dmg, arch: [arm64, x64] }]
  category: public.app-category.finance
  darkModeSupport: true

win:
  target: [{ target: nsis, arch: [x64] }]

nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
