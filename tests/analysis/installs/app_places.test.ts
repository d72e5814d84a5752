// @ts-nocheck: tests have no types
// The Android SDK, Postgres.app and Docker Desktop, where their installers put them.
import * as explained from "../../support/explain_table.ts";
import * as located from "../../support/locate_table.ts";

const LOCAL = "C:\\me\\AppData\\Local";

function rows(PATH, separator, ...places) {
  return places.map(([owner, path, env]) => {
    const [, directory, name] = /^(.*)[\\/](\w+)/.exec(path);
    return [
      `${name} is in ${directory}`,
      { files: [path], env },
      name,
      `${path} ${owner} ${directory}${separator}${PATH}`,
    ];
  });
}

const POSTGRES = "/Applications/Postgres.app/Contents/Versions/latest/bin";

located.table(located.POSIX, [
  ...rows(
    "/a:/b",
    ":",
    ["android", "/me/Library/Android/sdk/platform-tools/adb"],
    ["android", "/me/Library/Android/sdk/emulator/emulator"],
    ["android", "/me/Android/Sdk/platform-tools/adb"],
    ["android", "/me/Android/Sdk/emulator/emulator"],
    ["android", "/sdk/emulator/emulator", { ANDROID_HOME: "/sdk" }],
    ["postgres.app", `${POSTGRES}/psql`],
  ),
  [
    "the SDK's sqlite3 does not hide the system's",
    { files: ["/me/Android/Sdk/platform-tools/sqlite3", "/usr/bin/sqlite3"] },
    "sqlite3",
    "/usr/bin/sqlite3 system /usr/bin:/a:/b",
    "/me/Android/Sdk/platform-tools/sqlite3 android /me/Android/Sdk/platform-tools:/a:/b",
  ],
  [
    "Postgres.app comes before a formula that Homebrew has not linked",
    { files: [`${POSTGRES}/psql`, "/opt/homebrew/opt/libpq/bin/psql"] },
    "psql",
    `${POSTGRES}/psql postgres.app ${POSTGRES}:/a:/b`,
    "/opt/homebrew/opt/libpq/bin/psql homebrew /opt/homebrew/opt/libpq/bin:/a:/b",
  ],
]);

located.table(
  located.WINDOWS,
  rows(
    "C:\\a",
    ";",
    ["android", `${LOCAL}\\Android\\Sdk\\platform-tools\\adb.exe`],
    ["android", `${LOCAL}\\Android\\Sdk\\emulator\\emulator.exe`],
    ["docker", "C:\\Program Files\\Docker\\Docker\\resources\\bin\\docker.exe"],
    ["docker", `${LOCAL}\\Programs\\DockerDesktop\\resources\\bin\\docker.exe`],
  ),
);

const SDK = { files: ["/me/Android/Sdk/emulator/emulator"] };

explained.table("the Android SDK", explained.POSIX, [
  ["has the emulator", SDK, "emulator", "off-path"],
  ["is no cause for a program that it lacks", SDK, "adb", "not-installed"],
]);
