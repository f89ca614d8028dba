import { applyEdits, type JSONPath, modify, type ParseError, parse } from "jsonc-parser";
import { lineNumberOf, type Source } from "../../../grammar/model/source";
import type { Target } from "../../../grammar/model/target";
import { folderOf, normalizePath, relativePath, resolvePath } from "../files/paths";
import { UserError } from "../user-error";
import { logicalKey } from "./configuration";

/** Folders are absolute. */
export type ConfigurationChange =
  | { readonly target: Target | "auto" }
  | { readonly logical: string; readonly folder: string }
  | { readonly quietLogical: string }
  | { readonly includePath: string };

/** The file's text after the change, with its comments, indentation and line ends. */
export function changedConfiguration(source: Source, change: ConfigurationChange): string {
  const errors: ParseError[] = [];
  const settings: unknown = parse(source.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors[0] || (settings !== undefined && !isObject(settings))) {
    const line = lineNumberOf({ source, start: errors[0]?.offset ?? 0, end: 0 });
    throw new UserError(
      `\`${source.fileName}\` has a mistake on line ${line}, so it was left as it is. Mend that, then try again.`,
    );
  }
  const eol = source.text.includes("\r\n") ? "\r\n" : "\n";
  const text = settings ? source.text : `${source.text.trimEnd()}${source.text.trim() ? eol : ""}{}${eol}`;
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = {
    eol,
    insertSpaces: !indent.includes("\t"),
    tabSize: indent.includes("\t") ? 4 : indent.length,
  };
  // A new key goes first: put last, it would take over the comment at the end of the line before.
  const write = (at: JSONPath, value: unknown): string =>
    applyEdits(text, modify(text, at, value, { formattingOptions, getInsertionIndex: () => 0 }));

  const base = folderOf(source.path);
  const addFolder = (at: JSONPath, listed: unknown, folder: string): string => {
    const absolute = normalizePath(folder);
    const relative = relativePath(base, absolute);
    if ([listed].flat().some((each) => typeof each === "string" && resolvePath(base, each) === absolute)) return text;
    if (Array.isArray(listed)) return write([...at, -1], relative);
    return write(at, typeof listed === "string" ? [listed, relative] : [relative]);
  };

  if ("target" in change) return write(["target"], change.target);
  if ("includePath" in change) return addFolder(["includePaths"], settings?.includePaths, change.includePath);
  if ("quietLogical" in change) {
    const [key, listed] = [logicalKey(change.quietLogical), settings?.quietLogicals];
    if ([listed].flat().some((each) => typeof each === "string" && logicalKey(each) === key)) return text;
    if (Array.isArray(listed)) return write(["quietLogicals", -1], key);
    return write(["quietLogicals"], typeof listed === "string" ? [listed, key] : [key]);
  }
  const logicals = settings?.logicals;
  const key = logicalKey(change.logical);
  if (!isObject(logicals)) return write(["logicals"], { [key]: [relativePath(base, normalizePath(change.folder))] });
  const [name, listed] = Object.entries(logicals).find(([each]) => logicalKey(each) === key) ?? [key, undefined];
  return addFolder(["logicals", name], listed, change.folder);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
