import { LIMITS } from "../../grammar/model/limits";
import type { Entry, EntryKind, FileSystem, ReadFailure } from "../../server/workspace/files/file-system";
import { childPath, isInside } from "../../server/workspace/files/paths";

/** Files by absolute path. Text is stored as UTF-8, and a folder exists while it holds a file. */
export class MemoryFileSystem implements FileSystem {
  /** Every path that was read, in order. */
  readonly reads: string[] = [];
  private readonly contents = new Map<string, Uint8Array>();

  constructor(files: Record<string, string | Uint8Array> = {}) {
    for (const [path, content] of Object.entries(files)) this.write(path, content);
  }

  write(path: string, content: string | Uint8Array): void {
    this.contents.set(path, typeof content === "string" ? new TextEncoder().encode(content) : content);
  }

  /** A file, or a folder with all in it. */
  delete(path: string): void {
    for (const each of this.contents.keys()) if (isInside(path, each)) this.contents.delete(each);
  }

  read(path: string): Uint8Array | ReadFailure {
    this.reads.push(path);
    const bytes = this.contents.get(path);
    if (!bytes) return this.kindOf(path) ? "not-a-file" : "missing";
    return bytes.length > LIMITS.sourceBytes ? "too-large" : bytes;
  }

  list(folder: string): Entry[] | undefined {
    const start = childPath(folder, "");
    const entries = new Map<string, Entry>();
    for (const path of this.contents.keys()) {
      if (!path.startsWith(start)) continue;
      const [name = "", below] = path.slice(start.length).split("/");
      entries.set(name, { name, kind: below === undefined ? "file" : "folder", isLink: false });
    }
    return entries.size > 0 ? [...entries.values()] : undefined;
  }

  kindOf(path: string): EntryKind | undefined {
    if (this.contents.has(path)) return "file";
    return this.list(path) && "folder";
  }

  realPath(path: string): string | undefined {
    return this.kindOf(path) && path;
  }
}
