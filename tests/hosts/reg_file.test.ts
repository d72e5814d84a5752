// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { test } from "node:test";
import { appPathsIn, parseRegFile } from "../../src/hosts/windows/reg_file.ts";

const parseAppPaths = (file) => appPathsIn(parseRegFile(file));

test("an exported key gives its subkeys' default values", () => {
  const key = String
    .raw`HKEY_LOCAL_MACHINE\SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths`;
  const text = String.raw`Windows Registry Editor Version 5.00

[${key}]
@="not a program"

[${key}\Plain.exe]
"Path"="C:\\other"
@="\"C:\\${"Füße"}\\plain.exe\""

[${key}\Plain.exe\SupportedProtocols]
@="nested"

[${key}\expand.exe]
@=hex(2):25,00,41,00,25,00,\
  5c,00,e9,00,00,00

[${key}\number.exe]
@=dword:00000001
"Notes"="a value with line breaks
[]
in it"
`;
  const file = `\ufeff${text.replaceAll("\n", "\r\n")}`;
  assert.deepEqual(parseAppPaths(file), {
    "Plain.exe": '"C:\\Füße\\plain.exe"',
    "expand.exe": "%A%\\é",
  });
  assert.throws(() => parseAppPaths("REGEDIT4"), /unknown format/);
});

test("a value keeps its line breaks and its type", () => {
  const text = String.raw`Windows Registry Editor Version 5.00
[K]
"A\"B"="one
\"x\"=\"y\"\\n"
"Wine"="one\ntwo"
"E"=hex(2):25,00,00,00
`;
  assert.deepEqual(
    parseRegFile(text).map((
      { name, value, expands },
    ) => [name, value, expands]),
    [
      ['A"B', 'one\n"x"="y"\\n', false],
      ["Wine", "one\ntwo", false],
      ["E", "%", true],
    ],
  );
});
