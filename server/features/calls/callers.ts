// The calls of a routine in every file, and why there may be more.
import { frontEndOf } from "../../../grammar/front-ends";
import { findModifier } from "../../../grammar/model/declarations";
import { type Place, touches } from "../../../grammar/model/source";
import type { Scope } from "../../../grammar/model/unit";
import type { Analysis, FileView } from "../../layout/analysis";
import { calleesOf, looksLikeCall } from "../../names/callees";
import { classLevels } from "../../names/class-members";
import { type Mention, mentionsIn } from "../../names/mentions";
import type { WorkspaceView } from "../../workspace/workspace";
import { keyOfPlace } from "../navigation/identity";
import { linesWith, sourcesOf } from "../navigation/lines";
import { analysesReading } from "../navigation/search";
import { where } from "../rename/refusal";
import { unreadableFile } from "../rename/unseen-files";

export interface Callers {
  readonly calls: Mention[];
  /** Why there may be more, as a sentence. */
  readonly gap: string | undefined;
  /** Why some may be calls of another routine, as a sentence. */
  readonly doubt: string | undefined;
}

export function* callersOf(routines: readonly Scope[], workspace: WorkspaceView): Generator<void, Callers> {
  const [first] = routines;
  if (!first) return { calls: [], gap: undefined, doubt: undefined };
  const search = new CallSearch(first, routines);
  let dispatch = overrideGap(first);
  for (const analysis of analysesReading(new Set(workspace.filesMentioning(first.name)), workspace, false)) {
    if (analysis.unit.language !== first.unit.language) continue;
    if (analysis.unit.source.path === first.unit.source.path) dispatch ??= interfaceGap(first, analysis);
    for (const source of sourcesOf(analysis.unit)) yield* search.read({ source, analysis });
    yield;
  }
  const gap = unreadableFile(first, workspace) ?? search.gap ?? search.indirectGap ?? dispatch;
  return { calls: search.calls, gap, doubt: search.doubt };
}

/** The calls in one file. */
export function* callsIn(view: FileView, routines: readonly Scope[]): Generator<void, Mention[]> {
  if (!routines[0]) return [];
  const search = new CallSearch(routines[0], routines);
  yield* search.read(view);
  return search.calls;
}

function overrideGap(method: Scope): string | undefined {
  return findModifier(method, "override") && "A call of the method that it overrides may run it too.";
}

/** The interface may be a library's, so its members are not looked for. */
function interfaceGap(method: Scope, analysis: Analysis): string | undefined {
  const syntax = frontEndOf(method.unit.language).calls;
  if (!syntax || !method.parent || !mayImplement(method)) return undefined;
  const classes = [...classLevels(method.parent, analysis)].flat();
  return classes.some((each) => /\simplements\s/i.test(syntax.headerOf(each)))
    ? "Its class implements an interface, and calls through that are not followed."
    : undefined;
}

function mayImplement(method: Scope): boolean {
  const { keyword, name, parent } = method;
  const isConstructor = name.toLowerCase() === parent?.name.toLowerCase();
  const isHidden = ["static", "private", "protected"].some((word) => findModifier(method, word));
  return keyword === "method" && parent?.keyword === "class" && !isConstructor && !isHidden;
}

class CallSearch {
  readonly calls: Mention[] = [];
  doubt: string | undefined;
  /** How it may run without a call that names it. */
  indirectGap: string | undefined;
  private readonly sought: ReadonlySet<string>;
  /** By line, since one that is inactive for one includer may be read for another. */
  private readonly gaps = new Map<string, string>();
  private readonly linesWithCalls = new Set<string>();

  constructor(
    private readonly routine: Scope,
    namesakes: readonly Scope[],
  ) {
    this.sought = new Set(namesakes.map(({ nameAt }) => keyOfPlace(nameAt)));
  }

  get gap(): string | undefined {
    return [...this.gaps].find(([line]) => !this.linesWithCalls.has(line))?.[1];
  }

  *read(view: FileView): Generator<void> {
    const key = this.routine.name.toLowerCase();
    const isSought = ({ nameAt }: Scope): boolean => this.sought.has(keyOfPlace(nameAt));
    for (const line of linesWith(key, view.source)) {
      const mentions = mentionsIn(view, line).filter(
        ({ place: { source, start, end } }) => source.text.slice(start, end).toLowerCase() === key,
      );
      const unresolved: Mention[] = [];
      for (const mention of mentions) {
        const callees = calleesOf(mention, view.analysis);
        if (callees.length === 0) unresolved.push(mention);
        if (mayImplement(this.routine) && callees.some(({ parent }) => parent?.keyword === "interface"))
          this.indirectGap ??= `The call on ${where(mention.place)} goes through an interface, and may run it.`;
        if (this.mayBecomeDelegate(mention, callees.some(isSought)))
          this.indirectGap ??= `It may be made a delegate on ${where(mention.place)}, and calls through that are not followed.`;
        if (!callees.some(isSought)) continue;
        this.calls.push(mention);
        this.linesWithCalls.add(keyOfPlace(line));
        if (!callees.every(isSought))
          this.doubt ??= `The call on ${where(mention.place)} may mean another routine of the same name.`;
      }
      const gap = this.gapOn(line, unresolved, view.analysis);
      if (gap) this.gaps.set(keyOfPlace(line), gap);
      yield;
    }
  }

  /** Whether the name stands without arguments, and means the method or nothing that is known. */
  private mayBecomeDelegate({ role, use, targets }: Mention, isSought: boolean): boolean {
    if (this.routine.keyword !== "method" || !use || (role !== "data" && role !== "member")) return false;
    const { segments } = use.path;
    const isBare = use.segment === segments.length - 1 && segments[use.segment]?.suffixes.length === 0;
    return isBare && (isSought || targets.length === 0);
  }

  private gapOn(line: Place, unresolved: readonly Mention[], { unit }: Analysis): string | undefined {
    const { source, start, end } = line;
    const isMember = this.routine.parent?.kind === "class";
    if (unit.inactive.some((each) => each.source === source && touches(each, end)))
      return `An inactive branch mentions it on ${where(line)}.`;
    if (unresolved.some(({ role }) => role === "macro-text")) return `A macro mentions it on ${where(line)}.`;
    const isOnUnknownObject = (mention: Mention): boolean =>
      looksLikeCall(mention) && (mention.role === "member" || (mention.use?.segment ?? 0) > 0);
    if (isMember && unresolved.some(isOnUnknownObject))
      return `A method of this name is called on ${where(line)}, on an object whose class is not known.`;
    const text = source.text.slice(start, end).toLowerCase();
    const isQuoted = ['"', "'"].some((quote) => text.includes(quote + this.routine.name.toLowerCase() + quote));
    return isQuoted && !isMember ? `A string on ${where(line)} holds its name, and may be used to call it.` : undefined;
  }
}
