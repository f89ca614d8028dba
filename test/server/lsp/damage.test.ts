// Every request, on damaged source: the server logs no fault, and each range lies within its document.
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { GRAMMARS, mutantsOf, SAMPLE, SAMPLE_FOLDER } from "../../properties/mutations";
import { runs, TIME_ALLOWED } from "../../properties/runs";
import { LanguageClient, uriOf } from "../../support/language-client.mjs";

const LOGGED_ERROR = 1;
const REFUSED = -32803;
const OUT_OF_DATE = -32801;
const uriIn = (path) => uriOf(join(SAMPLE_FOLDER, path));
const linesOf = (text) => text.split(/\r\n?|\n/);

const client = await LanguageClient.start({
  folders: [SAMPLE_FOLDER],
  capabilities: { textDocument: { diagnostic: {} } },
});
afterAll(() => client.stop());

function* requestsFor(uri, lines, rolls) {
  const textDocument = { uri };
  const range = { start: { line: 0, character: 0 }, end: { line: lines.length - 1, character: lines.at(-1).length } };
  for (const method of ["documentSymbol", "foldingRange", "semanticTokens/full", "codeLens", "diagnostic", "inlayHint"])
    yield [`textDocument/${method}`, { textDocument, range }];
  yield ["textDocument/codeAction", { textDocument, range, context: { diagnostics: [] } }];
  yield ["dblLayout/fileStatus", { uri }];
  for (const roll of rolls) {
    const line = roll % lines.length;
    const position = { line, character: (roll >> 10) % (lines[line].length + 1) };
    const more = { context: { includeDeclaration: true }, newName: "renamed" };
    for (const method of [
      "hover",
      "definition",
      "typeDefinition",
      "documentHighlight",
      "references",
      "completion",
      "rename",
    ])
      yield [`textDocument/${method}`, { textDocument, position, ...more }];
    yield ["dblLayout/fieldsAtByte", { textDocument, position, offset: roll % 40 }];
    yield ["dblLayout/byteMap", { cursor: { uri, position } }];
    yield ["dblLayout/copy", { uri, position, format: ["csv", "markdown", "labels"][roll % 3] }];
  }
}

/** Each position in an answer, with the document that it is of. */
function* positionsIn(answer, uri) {
  if (typeof answer !== "object" || answer === null) return;
  if ("character" in answer) yield { uri, ...answer };
  if ("startLine" in answer) yield { uri, line: answer.endLine, character: 0 };
  for (const [key, part] of Object.entries(answer))
    yield* positionsIn(part, key.startsWith("file:") ? key : (answer.uri ?? uri));
}

test.for(GRAMMARS)("$name", { timeout: TIME_ALLOWED }, async (grammar) => {
  const rolls = fc.array(fc.noBias(fc.nat()), { minLength: 8, maxLength: 8 });
  const property = fc.asyncProperty(mutantsOf(grammar), rolls, async ({ path, text }, places) => {
    const uri = uriIn(path);
    const documents = new Map(
      Object.entries({ ...SAMPLE, [path]: text }).map(([each, content]) => [uriIn(each), linesOf(content)]),
    );
    await client.open(uri, text, grammar.languageId);
    const ask = async ([method, params]) => {
      const answer = await client.request(method, params).catch((error) => {
        if (error.code !== REFUSED && error.code !== OUT_OF_DATE) throw error;
      });
      const outside = [...positionsIn(answer, uri)].filter(
        (at) => !(at.character >= 0 && at.character <= documents.get(at.uri)?.[at.line]?.length),
      );
      expect(outside, method).toEqual([]);
    };
    await Promise.all([...requestsFor(uri, documents.get(uri), places)].map(ask));
    await client.notify("textDocument/didClose", { textDocument: { uri } });
    const logged = client.received
      .splice(0)
      .filter(({ method, params }) => method === "window/logMessage" && params.type === LOGGED_ERROR);
    expect(logged.map(({ params }) => params.message)).toEqual([]);
  });
  await fc.assert(property, runs(20));
});
