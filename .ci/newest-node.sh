#!/bin/sh
# Builds a copy of the checkout with the newest Node, and runs the tests that lean on Node itself.
set -eu
checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir "$work/iffe"
tar -c --exclude=./.git --exclude=dist --exclude=node_modules . | tar -x -C "$work/iffe"
cd "$work"
tar -xzf "$(npm pack --silent "node-linux-$(node -p process.arch)@latest")" package/bin/node
PATH=$work/package/bin:$PATH
node --version

cd iffe
ln -s "$checkout/node_modules" .
node --import=tsx scripts/build.ts --no-types
node_modules/.bin/ava test/cli/launcher.test.js test/cli/files.test.js test/library.test.js \
  test/runner/bytes.test.js test/runner/faults.test.js test/runner/hosts.test.js
