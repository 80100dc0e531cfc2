# Makes the app: Electron with Mullion's bundles in it. `npm run package` adds the Electron to use,
# the architecture and ZeroMQ's addon, and wraps the result. See docs/packaging.md.
productName: Mullion

directories:
  app: build/app
files:
  - '**/*'

# The launcher and the doctor read the app's files, and on Linux nothing verifies an archive.
asar: false

# Chromium's own texts, such as a form's "Please fill in this field". All 55 would be 40 MB.
electronLanguages: [en-US, en-GB, fr, de, es, it]

electronFuses:
  # A box has no other Node for mullionctl.
  runAsNode: true
  # Local pages need it for modules and fetch.
  grantFileProtocolExtraPrivileges: true
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false

linux:
  target: dir
  executableName: electron
