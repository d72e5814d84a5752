#!/bin/sh
# Fills a new Wine prefix as GitHub's Windows image is filled, so that no test passes only on an empty machine.
# Node and Python are real, and each other program is a stand-in. The image has no pnpm.
# The source is https://github.com/actions/runner-images/tree/749514466b4f/images/windows
set -eu
tools='C:\hostedtoolcache\windows'
python=$tools'\Python\3.14.6\x64'
java=$tools'\Java_Temurin-Hotspot_jdk\17.0.20-8\x64'
git='C:\Program Files\Git'

wine() { setarch -R /usr/lib/wine/wine64 "$@" </dev/null; }

on_disk() { printf '%s/drive_c/%s' "$WINEPREFIX" "$(printf %s "${1#C:}" | tr '\\' /)"; }

# link_tree FROM TO
link_tree() { mkdir -p "$(on_disk "$2")" && cp -al "$1/." "$(on_disk "$2")"; }

# stand_ins DIRECTORY FILE...
stand_ins() {
  directory=$(on_disk "$1")
  shift
  mkdir -p "$directory"
  for file; do
    case $file in
      *.exe) cp "$WINEPREFIX/drive_c/windows/system32/hostname.exe" "$directory/$file" ;;
      *.cmd) printf '@exit /b 0\r\n' >"$directory/$file" ;;
      *) printf '#!/bin/sh\n' >"$directory/$file" ;;
    esac
  done
}

save() { wine reg add "$1\\Environment" /v "$2" /t REG_EXPAND_SZ /d "$3" /f; }
save_for_all() { save 'HKLM\SYSTEM\CurrentControlSet\Control\Session Manager' "$@"; }

wine wineboot -i

link_tree /nodejs "$tools\\node\\20.20.2\\x64"
link_tree /nodejs 'C:\Program Files\nodejs'
link_tree /python "$python"
stand_ins "$python" python3.exe
stand_ins "$python\\Scripts" pip.exe pipx.exe
stand_ins "$java\\bin" java.exe javac.exe
stand_ins "$git\\bin" bash.exe git.exe sh.exe
stand_ins "$git\\cmd" git.exe git-lfs.exe
stand_ins "$git\\mingw64\\bin" curl.exe git.exe
stand_ins "$git\\usr\\bin" bash.exe cat.exe env.exe find.exe grep.exe ls.exe perl.exe rm.exe sed.exe sh.exe sleep.exe tar.exe which.exe
stand_ins 'C:\windows' py.exe
stand_ins 'C:\windows\system32' bash.exe curl.exe tar.exe wsl.exe
stand_ins 'C:\windows\system32\OpenSSH' ssh.exe
stand_ins 'C:\Program Files\PowerShell\7' pwsh.exe
stand_ins 'C:\Program Files\dotnet' dotnet.exe
stand_ins 'C:\Program Files (x86)\GitHub CLI' gh.exe
stand_ins 'C:\Program Files (x86)\pipx_bin' yamllint.exe
stand_ins 'C:\ProgramData\Chocolatey\bin' choco.exe jq.exe
stand_ins 'C:\npm\prefix' yarn yarn.cmd yarn.ps1
stand_ins 'C:\mingw64\bin' gcc.exe
stand_ins 'C:\msys64\usr\bin' bash.exe
stand_ins 'C:\Miniconda' python.exe
stand_ins 'C:\users\root\.cargo\bin' cargo.exe rustup.exe

# The image's scripts add to the front of the saved PATH, and installers to its end.
path='C:\cabal\bin;C:\mingw64\bin;C:\Program Files\dotnet;C:\Program Files (x86)\GitHub CLI'
path="$path;$git\\bin;C:\\Program Files (x86)\\pipx_bin;C:\\npm\\prefix;$python\\Scripts;$python;$java\\bin"
path=$path';C:\ProgramData\Chocolatey\bin;%SystemRoot%\system32;%SystemRoot%;%SystemRoot%\system32\wbem'
path=$path';%SystemRoot%\system32\WindowsPowershell\v1.0;%SystemRoot%\system32\OpenSSH\'
path="$path;C:\\Program Files\\PowerShell\\7\\;C:\\Program Files\\nodejs\\;$git\\cmd;$git\\mingw64\\bin;$git\\usr\\bin"
save_for_all Path "$path"
save_for_all CONDA 'C:\Miniconda'
save_for_all JAVA_HOME "$java"
save_for_all npm_config_prefix 'C:\npm\prefix'
save_for_all PIPX_BIN_DIR 'C:\Program Files (x86)\pipx_bin'
save_for_all PSModulePath '%ProgramFiles%\WindowsPowerShell\Modules'
save HKCU Path '%USERPROFILE%\.dotnet\tools;%USERPROFILE%\.cargo\bin;%USERPROFILE%\AppData\Local\Microsoft\WindowsApps'

# The image's TEMP has the short name RUNNER~1 in it. Wine makes up another.
temp='C:\users\runneradmin\AppData\Local\Temp'
mkdir -p "$(on_disk "$temp")"
short=$(wine winepath --short "$temp" | tr -d '\r')
case $short in *~*) ;; *) exit 1 ;; esac
save HKCU TEMP "$short"
save HKCU TMP "$short"
