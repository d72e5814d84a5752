#!/bin/sh
# Builds a Debian 13 with Wine 10 in .cache/wine, and installs the Windows builds
# of the dependencies there. Deno and Bun do not start under Debian 12's Wine 8.
# It needs root, debootstrap and micromamba.
set -eu
cd "$(dirname "$0")/../.."
system=$PWD/.cache/wine

sh scripts/debian/install.sh "$system" wine wine64

project=$system/project
for folder in . tools; do
  mkdir -p "$project/$folder"
  cp "$folder/package.json" "$folder/package-lock.json" "$project/$folder/"
  npm ci --prefix "$project/$folder" --os=win32 --cpu=x64 --ignore-scripts
done

# What the install scripts of deno and bun do on Windows.
cd "$project/node_modules"
cp @deno/win32-x64/deno.exe deno/
cp @oven/bun-windows-x64/bin/bun.exe bun/bin/

# A Python for Windows, whose pip writes real launchers.
rm -rf "$system/python"
micromamba create --yes --quiet --prefix "$system/python" --platform win-64 \
  --override-channels --channel conda-forge python=3.14.6
