packages:
  - packages/*
  - examples
  - tests

# No dependency needs its install script: the native ones ship their binaries as packages.
ignoredBuiltDependencies:
  - "@nestjs/core"
  - "@parcel/watcher"
  - "@swc/core"
  - esbuild
  - unrs-resolver
