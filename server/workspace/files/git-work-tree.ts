import type { FileSystem } from "./file-system";
import { namesInIndex } from "./git-index";
import { childPath, relativePath, resolvePath } from "./paths";

const LONGEST_FILE = 2 ** 30;

/** What a repository's own files say about which files count. No git program is run. */
export class GitWorkTree {
  readonly ignoresCase: boolean;
  /** The patterns of `info/exclude`. */
  readonly excludes: string;
  private readonly gitFolder: string;
  private readonly settingFiles: readonly string[];
  private readonly hashBytes: number;
  /** With the folders that lead to them. Read when something is first found to be ignored. */
  private tracked: ReadonlySet<string> | undefined;
  private readonly answers = new Map<string, boolean>();

  constructor(
    private readonly files: FileSystem,
    private readonly top: string,
  ) {
    const marker = childPath(top, ".git");
    // In a submodule or a linked work tree, it is a file that says where the folder is.
    this.gitFolder = resolvePath(top, /^gitdir: *(.+)/.exec(this.textOf(marker))?.[1] ?? marker);
    const shared = resolvePath(this.gitFolder, this.textOf(childPath(this.gitFolder, "commondir")).trim());
    this.settingFiles = [childPath(shared, "config"), childPath(shared, "info/exclude")];
    const [config = "", excludes = ""] = this.settingFiles.map((path) => this.textOf(path));
    this.ignoresCase = /^(?:true|yes|on|1|)$/i.test(settingIn(config, "core", "ignorecase") ?? "false");
    this.hashBytes = settingIn(config, "extensions", "objectformat") === "sha256" ? 32 : 20;
    this.excludes = excludes;
  }

  /** Whether git tracks the file, or anything in the folder. */
  tracks(path: string): boolean {
    if (this.files.isTracked?.(path)) return true;
    this.tracked ??= this.readTracked();
    const isTracked = this.tracked.has(this.keyOf(relativePath(this.top, path)));
    this.answers.set(path, isTracked);
    return isTracked;
  }

  /** Most git commands rewrite the index, and few of them change an answer. */
  isOutdatedBy(changed: string): boolean {
    if (this.settingFiles.includes(changed)) {
      const now = new GitWorkTree(this.files, this.top);
      return now.ignoresCase !== this.ignoresCase || now.excludes !== this.excludes;
    }
    if (changed !== childPath(this.gitFolder, "index")) return false;
    this.tracked = undefined;
    return [...this.answers].some(([path, wasTracked]) => this.tracks(path) !== wasTracked);
  }

  private readTracked(): Set<string> {
    const tracked = new Set<string>();
    for (const name of this.indexFiles().flatMap((bytes) => namesInIndex(bytes, this.hashBytes))) {
      let key = this.keyOf(name);
      for (; key && !tracked.has(key); key = key.slice(0, Math.max(0, key.lastIndexOf("/")))) tracked.add(key);
    }
    return tracked;
  }

  /** A split index keeps most names in a second file, whose hash follows the signature and size of its `link` part. */
  private indexFiles(): Buffer[] {
    const index = this.bytesOf(childPath(this.gitFolder, "index"));
    const link = index.lastIndexOf("link\0");
    if (link < 0) return [index];
    const hash = index.toString("hex", link + 8, link + 8 + this.hashBytes);
    return [index, this.bytesOf(childPath(this.gitFolder, `sharedindex.${hash}`))];
  }

  private keyOf(name: string): string {
    return (this.ignoresCase ? name.toLowerCase() : name).normalize();
  }

  private textOf(path: string): string {
    return this.bytesOf(path).toString();
  }

  private bytesOf(path: string): Buffer {
    const bytes = this.files.kindOf(path) === "file" ? this.files.read(path, { bytes: LONGEST_FILE }) : "missing";
    return typeof bytes === "string" ? Buffer.alloc(0) : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }
}

/** The last value of a key in git's configuration; "" for a key that stands alone. */
function settingIn(config: string, section: string, key: string): string | undefined {
  let [current, value]: (string | undefined)[] = [];
  for (const line of config.split("\n")) {
    const [, header, name, given = ""] = /^\s*(?:\[([^\]]*)\]\s*)?([\w-]*)\s*(?:=\s*"?(\w*))?/.exec(line) ?? [];
    current = header?.toLowerCase() ?? current;
    if (current === section && name?.toLowerCase() === key) value = given;
  }
  return value;
}
