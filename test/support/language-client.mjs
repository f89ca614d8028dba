// A bare client of the Language Server Protocol over stdio, for the protocol tests and the benchmark.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver/node";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
export const OUR_SERVER = [process.execPath, CLI, "lsp", "--stdio"];

export const uriOf = (path) => pathToFileURL(path).href;

/** What a client announces to get Markdown, nested symbols, code action literals and the like. */
export const RICH_DOCUMENTS = {
  hover: { contentFormat: ["markdown", "plaintext"] },
  documentSymbol: {
    hierarchicalDocumentSymbolSupport: true,
    symbolKind: { valueSet: Array.from({ length: 26 }, (_, index) => index + 1) },
  },
  signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
  codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } }, isPreferredSupport: true },
  publishDiagnostics: { relatedInformation: true, codeDescriptionSupport: true },
};
export const RICH_CLIENT = { general: { markdown: { parser: "marked" } }, textDocument: RICH_DOCUMENTS };
export const EXTENSION_COMMANDS = ["dblLayout.showLayout", "dblLayout.pickIncludeFolder", "dblLayout.quietenLogical"];

export class LanguageClient {
  /** The latest pushed diagnostics, by URI. */
  diagnostics = new Map();
  /** Every other message from the server, as `{ method, params }`. */
  received = [];
  /** By method, how to answer the server's requests. The others get null. */
  answers = {};
  #version = 0;

  static async start({
    command = OUR_SERVER,
    folders = [],
    capabilities = {},
    initializationOptions,
    env,
    answers,
  } = {}) {
    const client = new LanguageClient(spawn(command[0], command.slice(1), { stdio: ["pipe", "pipe", "ignore"], env }));
    Object.assign(client.answers, answers);
    const workspaceFolders = folders.map((folder) => ({ uri: uriOf(folder), name: folder }));
    client.initialized = await client.request("initialize", {
      processId: process.pid,
      rootUri: workspaceFolders[0]?.uri ?? null,
      workspaceFolders,
      capabilities,
      initializationOptions,
    });
    await client.notify("initialized", {});
    return client;
  }

  constructor(server) {
    this.server = server;
    this.connection = createProtocolConnection(server.stdout, server.stdin);
    this.connection.onNotification((method, params) => {
      if (method === "textDocument/publishDiagnostics") this.diagnostics.set(params.uri, params.diagnostics);
      else this.received.push({ method, params });
    });
    this.connection.onRequest((method, params) => {
      this.received.push({ method, params });
      return this.answers[method]?.(params) ?? null;
    });
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
  }

  request(method, ...params) {
    return this.connection.sendRequest(method, ...params);
  }

  notify(method, ...params) {
    return this.connection.sendNotification(method, ...params);
  }

  open(uri, text, languageId = "dbl") {
    return this.notify("textDocument/didOpen", { textDocument: { uri, languageId, version: ++this.#version, text } });
  }

  /** Puts `text` in place of a whole line, counted from 0. */
  replaceLine(uri, line, text) {
    return this.replaceLines(uri, line, 1, `${text}\n`);
  }

  replaceLines(uri, line, count, text) {
    const range = { start: { line, character: 0 }, end: { line: line + count, character: 0 } };
    const textDocument = { uri, version: ++this.#version };
    return this.notify("textDocument/didChange", { textDocument, contentChanges: [{ range, text }] });
  }

  async hover(uri, line, character) {
    const hover = await this.request("textDocument/hover", { textDocument: { uri }, position: { line, character } });
    return hover?.contents.value;
  }

  /** Gives the server's exit status. */
  async stop() {
    const exited = once(this.server, "exit");
    await this.request("shutdown");
    await this.notify("exit");
    return (await exited)[0];
  }
}
