#!/bin/sh
# Builds a minimal Debian 13 in a folder, unless that has these packages already. It needs root and debootstrap.
# sh scripts/debian/install.sh FOLDER PACKAGE...
set -eu
system=$1
shift

[ "$(cat "$system/installed" 2>/dev/null)" = "$*" ] && exit
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)
rm -rf "$system"
mkdir -p "$system"
# In a namespace of its own, a mount cannot outlive an interrupted install.
unshare -m debootstrap --variant=minbase trixie "$system" "$mirror" >/dev/null
cp /etc/resolv.conf /etc/hosts "$system/etc/"
DEBIAN_FRONTEND=noninteractive chroot "$system" \
  apt-get install -y -qq --no-install-recommends "$@" >/dev/null
echo "$*" >"$system/installed"
