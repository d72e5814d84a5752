#!/bin/sh
# The part of test.sh that runs in the Debian 13 system. It exits with 75 if Wine's server crashes.
set -eu
cd /project
export WINEPREFIX=/prefix WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml=
export XDG_RUNTIME_DIR=/tmp WHICH_TS_RESULTS='Z:\results'

# With no preloader in Debian's Wine, a randomly placed heap can land on an
# address that Windows reserves, and one start in several thousand fails.
wine() { setarch -R /usr/lib/wine/wine64 "$@" </dev/null; }

# What GitHub, `shell: bash` and `setup-node` give the job. WINEPATH goes in front of the saved PATH.
export GITHUB_ACTIONS=true MSYSTEM=MINGW64
export WINEPATH='C:\Program Files\Git\mingw64\bin;C:\Program Files\Git\usr\bin;C:\hostedtoolcache\windows\node\20.20.2\x64'

boot() { sh scripts/wine/fill.sh >/boot.log 2>&1 || { cat /boot.log && false; }; }

rm -rf "$WINEPREFIX" /status /tmp/wine-* /tmp/.wine-*
mkdir "$WINEPREFIX"
/usr/lib/wine/wineserver64 --foreground --persistent &
server=$!
until ls /tmp/*wine*/*/socket >/dev/null 2>&1; do sleep 0.1; done

# Windows Node gets EBADF on a Unix pipe, so its output goes through a file.
: >/log
tail -n +1 -f --pid=$server /log &
printer=$!
(
  status=0
  { boot && wine node scripts/test.mjs "$@"; } >>/log 2>&1 || status=$?
  kill -0 $server && echo $status >/status && kill -KILL $server
) &

wait $server 2>/dev/null || :
wait $printer
[ -e /status ] || exit 75
exit "$(cat /status)"
