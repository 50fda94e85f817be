#!/bin/sh
# npm runs this before it packs or installs the package. It cannot be TypeScript: no tool may be installed yet.
set -e

# For `npm install -g GIT_URL`, npm prepares its clone with -g still on. That installs no tools, and replaces the
# package's place, with the dependencies in it, by a link to the clone, which npm later removes.
if [ -n "${_PACOTE_NO_PREPARE_-}" ] && [ "${npm_config_global-}" = true ]; then
  test -d node_modules/esbuild || npm ci --prefix . --global=false --include=dev --ignore-scripts
  place=$(npm root --global)/${npm_package_name:?}
  if [ -h "$place" ] && [ "$(cd "$place" && pwd -P)" = "$(pwd -P)" ]; then
    rm "$place"
    mkdir "$place"
    cp package.json package-lock.json "$place"
    npm_config_include='' npm ci --prefix "$place" --global=false --omit=dev --ignore-scripts
    rm "$place/package-lock.json"
  fi
fi
npm run build
