#!/bin/sh
# Runs the suite under Wine, as the Windows job does. It takes the arguments of
# `npm test`, and needs root. Run scripts/wine/install.sh and scripts/fetch_runtimes.sh first.
set -eu
cd "$(dirname "$0")/../.."
system=$PWD/.cache/wine

find "$system/project" -mindepth 1 -maxdepth 1 ! -name node_modules ! -name tools -exec rm -rf {} +
tar -c --exclude=node_modules --exclude=./.cache --exclude=./.git . | tar -x -C "$system/project"

# Node and npm, laid out as Node's installer does.
npm=$(dirname "$(readlink -f "$(command -v npm)")")/..
rm -rf "$system/nodejs"
mkdir -p "$system/nodejs/node_modules"
cp .cache/node-windows/bin/node.exe "$npm"/bin/np[mx].cmd "$system/nodejs/"
cp -R "$npm" "$system/nodejs/node_modules/npm"

run_suite() {
  sh scripts/debian/enter.sh "$system" \
    env -i PATH=/usr/sbin:/usr/bin HOME=/root LANG=C.UTF-8 ${CI:+CI=$CI} \
    sh /project/scripts/wine/inside.sh "$@"
}

# Only a crash of Wine's server is tried again, never a failed test.
# Each attempt runs only the files that have no result yet.
rm -rf "$system/results"
mkdir "$system/results"
for attempt in $(seq 15); do
  status=0
  run_suite "$@" || status=$?
  [ $status = 75 ] || break
  echo "Wine's server crashed in attempt $attempt of 15" >&2
done
exit $status
