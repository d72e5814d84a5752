#!/bin/sh
# Runs a command in a system that install.sh has built. Every process that it starts ends with it. It needs root.
# sh scripts/debian/enter.sh FOLDER COMMAND...
exec unshare --mount --pid --fork --kill-child sh -ec '
  mount -t proc proc "$0/proc"
  mount --rbind /dev "$0/dev"
  exec chroot "$0" "$@"
' "$@"
