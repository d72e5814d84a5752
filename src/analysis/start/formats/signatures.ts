// deno-lint-ignore-file no-control-regex

/** A kind of file that ends up in a program's place by mistake. */
export interface Signature {
  /** Matches the file's first bytes. */
  readonly magic: RegExp;
  readonly name: string;
  readonly mistake: "checkout" | "download" | "archive" | "package" | "runtime";
}

/** The magic numbers are those of each format's specification. */
export const SIGNATURES: readonly Signature[] = [
  {
    name: "a Git LFS pointer",
    mistake: "checkout",
    magic: /^version https:\/\/(?:git-lfs|hawser)\.github\.com\/spec\//,
  },
  {
    name: "an HTML page",
    mistake: "download",
    magic: /^(?:\xef\xbb\xbf)?\s*<(?:!doctype html|html|head|body|!--|a href)/i,
  },
  // Object stores answer with XML, and web APIs with JSON.
  {
    name: "an XML document",
    mistake: "download",
    magic: /^(?:\xef\xbb\xbf)?\s*<(?:\?xml|Error>)/,
  },
  {
    name: "a JSON document",
    mistake: "download",
    magic: /^\{\s*"[^"\n]*"\s*:\s*["\d[{tfn]/,
  },
  {
    name: "a server's error message",
    mistake: "download",
    magic:
      /^(?:[45]\d\d:? )?(?:not found|page not found|forbidden|unauthorized|bad gateway)\s*$/i,
  },
  { name: "a gzip archive", mistake: "archive", magic: /^\x1f\x8b/ },
  { name: "an xz archive", mistake: "archive", magic: /^\xfd7zXZ\0/ },
  {
    name: "a Zstandard archive",
    mistake: "archive",
    magic: /^\x28\xb5\x2f\xfd/,
  },
  { name: "a bzip2 archive", mistake: "archive", magic: /^BZh[1-9]1AY&SY/ },
  { name: "a 7-Zip archive", mistake: "archive", magic: /^7z\xbc\xaf\x27\x1c/ },
  {
    name: "a Java archive",
    mistake: "runtime",
    magic: /^PK\x03\x04.{26}META-INF\//s,
  },
  { name: "a zip archive", mistake: "archive", magic: /^PK\x03\x04/ },
  { name: "a tar archive", mistake: "archive", magic: /^.{99}\0.{157}ustar/s },
  {
    name: "a Debian package",
    mistake: "package",
    magic: /^!<arch>\ndebian-binary/,
  },
  { name: "an RPM package", mistake: "package", magic: /^\xed\xab\xee\xdb/ },
  { name: "a Java class", mistake: "runtime", magic: /^\xca\xfe\xba\xbe/ },
  { name: "a WebAssembly module", mistake: "runtime", magic: /^\0asm/ },
];
