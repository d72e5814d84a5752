import {
  MAX_LINKS,
  pathKey,
  type PathSyntax,
  prefixOf,
  resolveFrom,
} from "../../core/rules/syntax.ts";
import { volumeOf } from "../../core/rules/windows_syntax.ts";
import { quoted } from "../../core/text/printable.ts";

/** A file, directory or symlink of the in-memory host. */
export interface MemoryFile {
  /** The permission bits. Default: `0o755`. */
  readonly mode?: number | undefined;
  /** The owner's id. Default: `0`. */
  readonly uid?: number | undefined;
  /** The group's id. Default: `0`. */
  readonly gid?: number | undefined;
  /** What the file holds. Default: nothing, and `explain` assumes that it works. */
  readonly content?: string | Uint8Array | undefined;
  /** Makes it a symlink with this target. */
  readonly link?: string | undefined;
  /** Makes it a directory. */
  readonly directory?: boolean | undefined;
}

export interface TreeNode {
  readonly name: string;
  readonly path: string;
  readonly ino: number;
  readonly parent?: TreeNode;
  file: MemoryFile;
  /** Present in a directory. */
  children?: Map<string, TreeNode>;
}

/** A file tree that resolves paths one component at a time, as a kernel does. */
export class MemoryTree {
  private readonly syntax: PathSyntax;
  private readonly mayEnter: (directory: TreeNode) => boolean;
  private readonly roots = new Map<string, TreeNode>();
  private count = 0;

  constructor(syntax: PathSyntax, mayEnter: (directory: TreeNode) => boolean) {
    this.syntax = syntax;
    this.mayEnter = mayEnter;
  }

  /** Adds an entry at an absolute path, and any parent that it lacks. */
  add(path: string, file: MemoryFile): void {
    const [root, names] = this.parse(path);
    let node = this.entry(this.roots, root);
    for (const name of names) {
      if (!node.children || name === "..") {
        throw new TypeError(
          `Cannot add ${quoted(path)}: its parents must be plain directories`,
        );
      }
      node = this.entry(node.children, name, node);
    }
    node.file = file;
    if (file.directory) return;
    if (node.children?.size || !node.parent) {
      throw new TypeError(`${quoted(path)} needs "directory: true"`);
    }
    node.children = undefined;
  }

  /** The entry at an absolute path. `"denied"` if a directory on the way may not be entered. */
  find(path: string, followsLast: boolean): TreeNode | "denied" | undefined {
    const { syntax } = this;
    const [root, names] = this.parse(path);
    const pending = names.reverse();
    let node = this.roots.get(pathKey(syntax, root));
    for (let links = 0, name; node && (name = pending.pop());) {
      if (!node.children) return undefined;
      if (!this.mayEnter(node)) return "denied";
      const child: TreeNode | undefined = name === ".."
        ? node.parent ?? node
        : node.children.get(pathKey(syntax, name));
      const link = child?.file.link;
      if (link === undefined || (pending.length === 0 && !followsLast)) {
        node = child;
        continue;
      }
      if (++links > MAX_LINKS) return undefined;
      const [linkRoot, linkNames] = this.parse(
        resolveFrom(syntax, node.path, link),
      );
      pending.push(...linkNames.reverse());
      node = this.roots.get(pathKey(syntax, linkRoot));
    }
    return node;
  }

  private parse(path: string): [root: string, names: string[]] {
    const { separator, platform } = this.syntax;
    // `\\?\C:\x` and `C:\x` are one file.
    const plain = platform === "windows"
      ? path.replace(/^\\\\[?.]\\(UNC\\)?/i, (_, unc) => unc ? "\\\\" : "")
      : path;
    const volume = platform === "windows" ? volumeOf(plain) : "";
    return [
      volume + separator,
      plain.slice(volume.length).split(separator)
        .filter((name) => name !== "" && name !== "."),
    ];
  }

  private entry(
    siblings: Map<string, TreeNode>,
    name: string,
    parent?: TreeNode,
  ): TreeNode {
    const key = pathKey(this.syntax, name);
    const node = siblings.get(key) ?? {
      name,
      path: parent ? prefixOf(this.syntax, parent.path) + name : name,
      ino: ++this.count,
      parent,
      file: { directory: true },
      children: new Map(),
    };
    siblings.set(key, node);
    return node;
  }
}
