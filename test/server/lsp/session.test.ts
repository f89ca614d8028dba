import { expect, test } from "vitest";
import { Session } from "../../../server/lsp/session";

/** Long work, during which something happens. */
function workThrough(event) {
  const session = new Session(undefined, undefined, {});
  let hasHappened = false;
  setImmediate(() => {
    event(session);
    hasHappened = true;
  });
  function* steps() {
    while (!hasHappened) yield;
    return "done";
  }
  return session.inSlices(steps());
}

test("an edit ends the work in hand", async () => {
  await expect(workThrough((session) => session.changed("edit"))).rejects.toThrow("The text has changed.");
});

test("the end of indexing does not", async () => {
  expect(await workThrough((session) => session.announce("files"))).toBe("done");
});
