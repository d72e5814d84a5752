#!/bin/sh
# Installs into .cache/conda what Debian 12 lacks for the full run on x64 Linux. It needs micromamba.
set -eu
cd "$(dirname "$0")/.."

packages="actionlint=1.7.12 code-server=4.114.0 elvish=0.21.0 fish=4.6.0 powershell=7.6.6 xonsh=0.22.8 zellij=0.43.1"
[ "$(cat .cache/conda/fetched 2>/dev/null)" = "$packages" ] && exit
rm -rf .cache/conda
micromamba create --yes --quiet --prefix "$PWD/.cache/conda" --override-channels --channel conda-forge $packages
echo "$packages" >.cache/conda/fetched
