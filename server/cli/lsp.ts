import { connect } from "../lsp/lifecycle";
import { serve } from "../lsp/server";
import { tuneForEditing } from "./engine";
import { overridesFrom, type SharedOptions } from "./options";

export function lsp(options: SharedOptions): void {
  tuneForEditing();
  serve(connect(process.stdin, process.stdout), overridesFrom(options));
}
