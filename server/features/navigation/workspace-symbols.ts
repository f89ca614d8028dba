import { forEachDeclaration, namePlace } from "../../../grammar/model/declarations";
import type { Place } from "../../../grammar/model/source";
import { type Scope, scopePath } from "../../../grammar/model/unit";
import type { FileView } from "../../layout/analysis";
import type { WorkspaceView } from "../../workspace/workspace";
import { keyOfPlace } from "./identity";
import { linesWith } from "./lines";
import { unlessUnreadable } from "./search";

export interface FoundSymbol {
  readonly name: string;
  /** A declaration's kind, or the keyword of a scope. */
  readonly kind: string;
  readonly container: string;
  readonly place: Place;
}

const MOST_SYMBOLS = 500;

/** The routines, classes and declarations whose names hold `query`. Those that equal it come first. */
export function* workspaceSymbols(query: string, workspace: WorkspaceView): Generator<void, FoundSymbol[]> {
  const key = query.trim().toLowerCase();
  const files = workspace.filesMentioning(key);
  const withWholeWord = files.filter((file) => {
    const source = unlessUnreadable(() => workspace.source(file));
    return source && !linesWith(key, source).next().done;
  });
  const searches: [readonly string[], (name: string) => boolean][] = [
    [withWholeWord, (name) => name === key],
    [files, (name) => name.includes(key)],
  ];
  const found = new Map<string, FoundSymbol>();
  for (const [paths, matches] of searches) {
    for (const path of paths) {
      if (found.size >= MOST_SYMBOLS) break;
      const view = unlessUnreadable(() => workspace.view(path));
      for (const symbol of view ? symbolsIn(view, matches) : []) found.set(keyOfPlace(symbol.place), symbol);
      yield;
    }
  }
  return [...found.values()].slice(0, MOST_SYMBOLS);
}

function symbolsIn({ source, analysis }: FileView, matches: (name: string) => boolean): FoundSymbol[] {
  const symbols: FoundSymbol[] = [];
  const visit = (scope: Scope): void => {
    const { name, keyword, nameAt, parent } = scope;
    if (parent && name && nameAt.source === source && matches(name.toLowerCase()))
      symbols.push({ name, kind: keyword, container: scopePath(parent), place: nameAt });
    const isLocal = scope.kind === "routine" || scope.kind === "block";
    const listed = scope.declarations.filter(
      ({ role, members }) => !isLocal || role === "layout" || members.length > 0,
    );
    forEachDeclaration(listed, (declaration) => {
      const { name, kind, listed } = declaration.header;
      if (name === undefined || listed || declaration.at.source !== source || !matches(name.toLowerCase())) return;
      const container = [scopePath(scope), declaration.parent?.header.name].filter(Boolean).join(".");
      symbols.push({ name, kind, container, place: namePlace(declaration) });
    });
    scope.children.forEach(visit);
  };
  visit(analysis.unit.root);
  return symbols;
}
