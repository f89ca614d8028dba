import { forEachDeclaration, namePlace } from "../../../grammar/model/declarations";
import type { Place } from "../../../grammar/model/source";
import { type Scope, scopePath } from "../../../grammar/model/unit";
import type { FileView } from "../../layout/analysis";
import type { WorkspaceView } from "../../workspace/workspace";
import { holdsInOrder, inOrderPattern } from "../fuzzy";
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

/** The routines, classes and declarations whose names have the letters of `query` in order, the closest matches first. */
export function* workspaceSymbols(query: string, workspace: WorkspaceView): Generator<void, FoundSymbol[]> {
  const key = query.trim().toLowerCase();
  const files = workspace.filesMentioning(key);
  const withWholeWord = files.filter((file) => {
    const source = unlessUnreadable(() => workspace.source(file));
    return source && !linesWith(key, source).next().done;
  });
  const searches: [Iterable<string | undefined>, (name: string) => boolean][] = [
    [withWholeWord, (name) => name === key],
    [files, (name) => name.includes(key)],
    [filesMatching(inOrderPattern(key), workspace), (name) => holdsInOrder(name, key)],
  ];
  const found = new Map<string, FoundSymbol>();
  for (const [paths, matches] of searches) {
    for (const path of paths) {
      if (found.size >= MOST_SYMBOLS) break;
      const view = path === undefined ? undefined : unlessUnreadable(() => workspace.view(path));
      for (const symbol of view ? symbolsIn(view, matches) : []) found.set(keyOfPlace(symbol.place), symbol);
      yield;
    }
  }
  const distance = ({ name }: FoundSymbol): number => (name.toLowerCase().includes(key) ? 0 : name.length);
  return [...found.values()].sort((a, b) => distance(a) - distance(b)).slice(0, MOST_SYMBOLS);
}

/** Gives undefined for each other file, so that the search can pause there. */
function* filesMatching(pattern: RegExp, workspace: WorkspaceView): Generator<string | undefined> {
  for (const path of workspace.filesMentioning(""))
    yield pattern.test(unlessUnreadable(() => workspace.source(path))?.text ?? "") ? path : undefined;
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
