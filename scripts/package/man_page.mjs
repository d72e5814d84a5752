// The man page, made from the same table as `--help`.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { manifest } from "./manifest.mjs";

/** Plain text for roff: no dash turns typographic, and no line is a request. */
function roff(text) {
  return `\\&${
    text.replaceAll("\\", "\\e").replaceAll("-", "\\-").replaceAll("'", "\\(aq")
      .replaceAll("~", "\\(ti")
  }`;
}

function terms(pairs) {
  return pairs.map(([term, text]) =>
    `.TP\n\\fB${roff(term)}\\fR\n${roff(text)}`
  ).join("\n");
}

export async function writeManPage(emitted, dist) {
  const load = (file) => import(pathToFileURL(join(emitted, "src/cli", file)));
  const { FLAGS, flagsWhere, SYNOPSIS } = await load("flags.js");
  const { describeFlag, EXAMPLES, EXIT_STATUS, PURPOSE } = await load(
    "output/help.js",
  );
  const flagText = (flag) =>
    (FLAGS[flag].heading ? `.SS ${roff(FLAGS[flag].heading)}\n` : "") +
    terms([describeFlag(flag)]);
  const { name, version, description } = manifest();
  writeFileSync(
    join(dist, `${name}.1`),
    `.TH WHICH\\-TS 1 "" "${name} ${version}" "User Commands"
.nh
.ad l
.SH NAME
${name} \\- ${description.toLowerCase()}
.SH SYNOPSIS
${roff(SYNOPSIS)}
.SH DESCRIPTION
${roff(PURPOSE)}
Options may follow names, and a long one may be cut to an unambiguous prefix.
.SH OPTIONS
${flagsWhere((it) => it.help).map(flagText).join("\n")}
.SH EXIT STATUS
0 if every name is found; otherwise
${roff(EXIT_STATUS)}
.SH EXAMPLES
${terms(EXAMPLES)}
.SH SEE ALSO
.BR which (1)
`,
  );
}
