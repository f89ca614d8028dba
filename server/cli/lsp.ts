import { createConnection } from "vscode-languageserver/node";
import { serve } from "../lsp/server";
import { overridesFrom, type SharedOptions } from "./options";

export function lsp(options: SharedOptions): void {
  serve(createConnection(process.stdin, process.stdout), overridesFrom(options));
}
