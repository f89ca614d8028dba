import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { answersFor, inSample, openSample } from "./answers";
import { applyEdit, editsOf, GRAMMARS, mutantsOf, SAMPLE } from "./mutations";
import { runs, TIME_ALLOWED } from "./runs";

function opened(path, text) {
  const workspace = openSample();
  workspace.setOpenText(inSample(path), text);
  return workspace;
}

test.for(GRAMMARS)(
  "damaged source gives figures or reasons, at places that exist: $name",
  { timeout: TIME_ALLOWED },
  async (grammar) => {
    const property = fc.asyncProperty(mutantsOf(grammar), async ({ path, text }) => {
      expect(() => answersFor(opened(path, text), path)).not.toThrow();
      // What a WeakRef points to is kept until the event loop turns.
      await setImmediate();
    });
    await fc.assert(property, runs(150));
  },
);

test.for(GRAMMARS)(
  "after any edits, the answers are those of a fresh analysis: $name",
  { timeout: TIME_ALLOWED },
  (grammar) => {
    const paths = fc.constantFrom(...grammar.paths);
    const property = fc.property(paths, paths, editsOf(grammar, 8), (path, watched, edits) => {
      let text = SAMPLE[path];
      const workspace = opened(path, text);
      answersFor(workspace, watched);
      for (const edit of edits) {
        text = applyEdit(text, edit);
        workspace.setOpenText(inSample(path), text);
        const fresh = opened(path, text);
        for (const each of new Set([path, watched]))
          expect(answersFor(workspace, each)).toEqual(answersFor(fresh, each));
      }
    });
    fc.assert(property, runs(20));
  },
);
