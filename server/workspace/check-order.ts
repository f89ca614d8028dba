import type { FileView } from "../layout/analysis";
import type { Analyses } from "./analyses";
import { UserError } from "./user-error";

/**
 * A view of each file in turn, but none of an include file that an earlier view has read, so main files should come
 * first. A main file leaves the cache once the next view is taken.
 */
export function* inCheckOrder(
  files: Iterable<string>,
  viewOf: (file: string) => FileView,
  analyses: Analyses,
  onSkipped: (why: UserError) => void,
): Generator<FileView & { readonly left: number }> {
  const waiting = new Set(files);
  for (const file of waiting) {
    waiting.delete(file);
    let view: FileView;
    try {
      view = viewOf(file);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      onSkipped(error);
      continue;
    }
    const { source, analysis } = view;
    const isMain = source === analysis.unit.source;
    for (const { kind, target } of isMain ? analysis.unit.inclusions : []) {
      const included = kind === "file" ? target.found?.source.path : undefined;
      if (included !== undefined && !analyses.isCompiled(included)) waiting.delete(included);
    }
    yield { source, analysis, left: waiting.size };
    if (isMain) analyses.release(analysis);
  }
}
