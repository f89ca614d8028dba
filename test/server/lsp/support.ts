import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { LanguageClient, uriOf } from "../../support/language-client.mjs";
import { folderWith } from "../cli/support";

export const eventually = (read) => expect.poll(read, { timeout: 20_000 });

/** A server on a new folder. The first of `files` is open, and `ask` is about that. */
export async function serveFiles(files, options = {}) {
  const { folder } = folderWith(files);
  const client = await LanguageClient.start({ folders: [folder], ...options });
  onTestFinished(() => client.stop());
  const uri = (name) => uriOf(join(folder, name));
  const [[first, text]] = Object.entries(files);
  await client.open(uri(first), text);
  return {
    client,
    folder,
    uri,
    ask: (method, params) => client.request(`textDocument/${method}`, { textDocument: { uri: uri(first) }, ...params }),
    pushed: (name) => client.diagnostics.get(uri(name)),
  };
}
