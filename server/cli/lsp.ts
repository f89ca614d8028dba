import { createConnection } from "vscode-languageserver/node";
import { serve } from "../lsp/server";
import { tuneForEditing } from "./engine";
import { overridesFrom, type SharedOptions } from "./options";

export function lsp(options: SharedOptions): void {
  tuneForEditing();
  serve(createConnection(process.stdin, process.stdout), overridesFrom(options));
}
