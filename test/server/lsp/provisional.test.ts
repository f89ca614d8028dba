import { expect, test } from "vitest";
import { hoverAt } from "../../../server/features/hover/hover";
import { answerWithBasis } from "../../../server/lsp/provisional";
import { open } from "../workspace/support";

const FILES = {
  "a.dbl": "record own\n unknown_code ,a4 ; unknown\nrecord other\n item ,crate\nproc\nend\n",
  "crate.dbl": "structure crate\n bin ,a6\nendstructure\n",
};

async function isProvisional(workspace, word) {
  const hover = (view) => hoverAt(view, view.source.text.indexOf(word));
  return (await answerWithBasis(workspace.view("/w/a.dbl"), hover)).isProvisional;
}

test("an answer is provisional when it asked an incomplete index, whatever its text and whatever was asked before", async () => {
  const { workspace } = open(FILES, { backgroundIndex: true });
  expect(await isProvisional(workspace, "item")).toBe(true);
  expect(await isProvisional(workspace, "item")).toBe(true);
  expect(await isProvisional(workspace, "unknown_code")).toBe(false);
  workspace.indexSome(Number.POSITIVE_INFINITY);
  expect(await isProvisional(workspace, "item")).toBe(false);
});
