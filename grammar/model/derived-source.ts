import type { Unknown } from "./declarations";
import { type Place, Source } from "./source";

/** Text that was made from a binary file. No editor shows it, so its places can be neither opened nor edited. */
export class DerivedSource extends Source {
  /** `unknowns` are the statements that could not be made faithfully, by their line. */
  constructor(
    path: string,
    text: string,
    readonly unknowns: ReadonlyMap<number, Unknown>,
  ) {
    super(path, text, "single-byte");
  }
}

export function isDerived({ source }: Pick<Place, "source">): boolean {
  return source instanceof DerivedSource;
}

export function unknownAt({ source, start }: Place): Unknown | undefined {
  return source instanceof DerivedSource ? source.unknowns.get(source.lineAt(start)) : undefined;
}
