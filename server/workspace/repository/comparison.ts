import type { Declaration } from "../../../grammar/model/declarations";

const NOT_LAYOUT = new Set(["start", "end", "comment"]);

/** Equal for two structures that declare the same, with all that they refer to, wherever they stand in their files. */
export function fingerprint(structure: Declaration): string {
  const reached = new Set([structure]);
  const parts: string[] = [];
  for (const { header, members } of reached) {
    const model = header.type?.kind === "like" ? header.type.model : undefined;
    parts.push(
      `${members.length}`,
      JSON.stringify(header, (key, value) => (NOT_LAYOUT.has(key) || key === "model" ? undefined : value)),
    );
    for (const each of model ? [model, ...members] : members) reached.add(each);
  }
  return parts.join().toLowerCase();
}

/** Whether every statement of it could be read. One that could not is no evidence against another. */
export function isReadInFull(declaration: Declaration): boolean {
  return !declaration.unreadBefore && !declaration.unreadAtEnd && declaration.members.every(isReadInFull);
}

export function disagree(first: Declaration, second: Declaration): boolean {
  return isReadInFull(first) && isReadInFull(second) && fingerprint(first) !== fingerprint(second);
}
