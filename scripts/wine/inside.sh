#!/bin/sh
# The part of test.sh that runs in the Debian 13 system. It exits with 75 if Wine's server crashes.
set -eu
cd /project
export WINEPREFIX=/prefix WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml=
export WINEPATH='Z:\nodejs;Z:\python' XDG_RUNTIME_DIR=/tmp WHICH_TS_RESULTS='Z:\results'

# With no preloader in Debian's Wine, a randomly placed heap can land on an
# address that Windows reserves, and one start in several thousand fails.
wine() { setarch -R /usr/lib/wine/wine64 "$@" </dev/null; }

# The PATH that GitHub's Windows image has saved, by the calls of Add-DefaultPathItem and Add-MachinePathItem
# in https://github.com/actions/runner-images/tree/749514466b4f/images/windows/scripts/build
# Those calls add the user's first two entries. Of the machine's many it has a few, which do not exist here.
user_path='%USERPROFILE%\.dotnet\tools;%USERPROFILE%\.cargo\bin;%USERPROFILE%\AppData\Local\Microsoft\WindowsApps'
machine_path='C:\Program Files\dotnet;C:\cabal\bin;C:\mingw64\bin;C:\npm\prefix;C:\Program Files (x86)\pipx_bin'
machine_path=$machine_path';C:\Program Files (x86)\GitHub CLI;C:\Program Files\Git\bin;C:\ProgramData\Chocolatey\bin'
wine_path='%SystemRoot%\system32;%SystemRoot%;%SystemRoot%\system32\wbem;%SystemRoot%\system32\WindowsPowershell\v1.0'

save_path() { wine reg add "$1\Environment" /v Path /t REG_EXPAND_SZ /d "$2" /f; }

boot() {
  wine wineboot -i &&
    save_path HKCU "$user_path" &&
    save_path 'HKLM\SYSTEM\CurrentControlSet\Control\Session Manager' "$machine_path;$wine_path"
}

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
  { boot >/boot.log 2>&1 && wine node scripts/test.mjs "$@"; } >>/log 2>&1 || status=$?
  kill -0 $server && echo $status >/status && kill -KILL $server
) &

wait $server 2>/dev/null || :
wait $printer
[ -e /status ] || exit 75
exit "$(cat /status)"
