// Nests namespaces, classes, routines and BEGIN-END blocks. Their headers are not ours to judge, so it reports only
// a limit and ends that do not match, and it finds its way back at the next header or end keyword.
import { type Declaration, findModifier, NONE } from "../../model/declarations";
import { LIMITS } from "../../model/limits";
import type { ScopeHeader } from "../../model/scope";
import { type Place, placeWithin } from "../../model/source";
import { type CodeRange, enclosing, placeSeenFrom, Scope, type Site } from "../../model/unit";
import { ACCESSORS, SIMPLE_PROPERTY_WORDS } from "../syntax/keywords";
import type { ScopeStatement } from "../syntax/statement";
import type { ParseState } from "./parse-state";

function hasParameterList({ kind, keyword }: Scope): boolean {
  return kind === "routine" && keyword !== "main";
}

export class ScopeBuilder {
  current: Scope;
  inProcedure = false;
  /** Whether a field here is a parameter. */
  takesParameters = false;
  /** The open BEGINs. One becomes a scope only when DATA is declared in it. */
  private begins: { readonly at: Place; scope?: Scope }[] = [];
  private code: (CodeRange & { end: number }) | undefined;
  /** How many scopes are open. */
  depth = 0;
  /** How many have ended, of those that were not within a deferred body. */
  ended = 0;

  constructor(private readonly state: ParseState) {
    this.current = state.unit.root;
  }

  get isOutsideRoutineAndClass(): boolean {
    return this.current.kind === "file" || this.current.kind === "namespace";
  }

  open({ keyword, name, nameSpan, modifiers, base, typeParameters }: ScopeStatement): void {
    const isAccessor = keyword === "method" && ACCESSORS.has(name.toLowerCase());
    this.closeRoutines(this.state.previous, isAccessor);
    const kind =
      keyword === "namespace" ? "namespace" : keyword === "class" || keyword === "interface" ? "class" : "routine";
    if (this.depth >= LIMITS.nesting) {
      this.state.report(
        "limit-exceeded",
        `Classes and namespaces nest more than ${LIMITS.nesting} deep, which is the limit. Add the missing ends.`,
      );
      while (this.current.parent) this.pop(this.state.previous);
    }
    // A method outside a class belongs to one that includes this file.
    if (keyword !== "method" && keyword !== "property") this.state.unit.fragment = false;
    this.push({ kind, keyword, name, nameAt: placeWithin(this.state.at, nameSpan), modifiers, base, typeParameters });
    this.takesParameters = hasParameterList(this.current);
    if (keyword === "event" || modifiers.some(({ word }) => SIMPLE_PROPERTY_WORDS.has(word))) this.pop(this.state);
  }

  /** A `readonly` property may or may not have a body. What follows it tells. */
  leaveBodilessProperty(): void {
    const { keyword, name } = this.current;
    if (keyword === "property" && findModifier(this.current, "readonly") && name.toLowerCase() !== "indexer") {
      this.pop(this.state.previous);
    }
  }

  /** A record or PROC outside any routine or class starts a main routine without MAIN. */
  enterImplicitMain(): void {
    if (!this.isOutsideRoutineAndClass) return;
    this.state.noteOutsideEffect();
    this.push({ kind: "routine", keyword: "main", name: "", nameAt: this.state.at, modifiers: NONE, implicit: true });
  }

  startProcedure(): void {
    this.enterImplicitMain();
    if (this.current.kind !== "routine") {
      // The method's header could not be read, but its code must still be crossed as code.
      this.push({ kind: "routine", keyword: "method", name: "", nameAt: this.state.at, modifiers: NONE });
    }
    if (this.current.implicit) this.state.unit.fragment = false;
    this.current.procedure = this.state.at;
    this.inProcedure = true;
    this.takesParameters = false;
  }

  /** `closes` is what follows "end" in the keyword. */
  close(closes: string): void {
    if (closes === "class" || closes === "interface" || closes === "namespace") {
      const scope = enclosing(this.current, closes === "namespace" ? "namespace" : "class");
      this.closeRoutines(this.state.previous);
      if (!scope) this.reportStray(closes);
      while (scope && this.current !== scope.parent) {
        if (this.current !== scope) this.reportUnclosed();
        this.pop(this.current === scope ? this.state : this.state.previous);
      }
    } else {
      this.closeRoutines(this.state, closes !== "property");
    }
  }

  /** Starts reading just after the header of a scope whose body was deferred. */
  resume(scope: Scope, depth: number): void {
    this.current = scope;
    this.depth = depth;
    this.takesParameters = hasParameterList(scope);
  }

  /** Ends the scope that has just been opened, at the last statement of its deferred body. */
  closeDeferred(): void {
    this.pop(this.state);
  }

  isOpen(scope: Scope): boolean {
    let each: Scope | undefined = this.current;
    while (each && each !== scope) each = each.parent;
    return each !== undefined;
  }

  begin(at: Place): void {
    this.begins.push({ at });
  }

  /** A plain END in procedure code closes a BEGIN or, without one, the routine. */
  end(): void {
    const begin = this.begins.pop();
    if (!begin) this.close("");
    else if (begin.scope) this.pop(this.state);
  }

  enterBlockForData(): void {
    const begin = this.begins.at(-1);
    if (!begin || begin.scope || this.depth >= LIMITS.nesting) return;
    const at = begin.at.source === this.state.at.source ? begin.at : this.state.at;
    begin.scope = this.push({ kind: "block", keyword: "begin", name: "", nameAt: at, modifiers: NONE }, at);
  }

  /** Adds the current line to the procedure code. */
  addCode(): void {
    const { at, order, inclusion, contents } = this.state;
    if (this.code?.scope === this.current) {
      this.code.end = at.end;
    } else {
      this.code = { source: at.source, start: at.start, end: at.end, scope: this.current, order, inclusion };
      contents.code.push(this.code);
    }
  }

  /** A directive may change the macros or the file, so the code after it is another range. */
  breakCode(): void {
    this.code = undefined;
  }

  finish(): void {
    // A source file that stops before its PROC is being written; only a fragment's records belong to no routine.
    const keepsMain = !this.state.unit.fragment;
    while (this.current.parent) {
      if (!this.state.isNamedAsInclude) this.reportUnclosed();
      this.pop(this.state, keepsMain);
    }
  }

  private reportUnclosed(): void {
    const { kind, keyword, name, nameAt, inclusion } = this.current;
    if (kind !== "class" && kind !== "namespace") return;
    const message = `No END${keyword.toUpperCase()} closes ${keyword} \`${name}\`. Add one after its last member.`;
    // Unread text seldom holds such an end, but it can.
    const severity = this.state.mayLackMacros ? ({ severity: "warning" } as const) : {};
    this.state.report("unclosed-block", message, { place: nameAt, inclusion, ...severity });
  }

  /** A warning, since the header may have a form that is not read here. */
  private reportStray(closes: string): void {
    this.state.noteOutsideEffect();
    if (this.state.mayLackMacros || this.state.isNamedAsInclude) return;
    const keyword = closes.toUpperCase();
    const message = `END${keyword} has no open ${keyword} to close. Remove it, or correct the header that it belongs to.`;
    this.state.report("stray-end", message, { severity: "warning" });
  }

  private closeRoutines(last: Omit<Site, "order">, keepProperty = false): void {
    while (this.current.kind === "block" || this.current.kind === "routine") {
      if (keepProperty && this.current.keyword === "property") break;
      this.pop(last, last === this.state);
    }
    this.inProcedure = false;
    this.takesParameters = false;
    this.begins = [];
  }

  private push(header: ScopeHeader, at = this.state.at): Scope {
    const scope = new Scope(header, at, this.current, this.state.inclusion, this.state.unit, this.state.order);
    this.current.children.push(scope);
    this.current = scope;
    this.depth++;
    return scope;
  }

  private pop(last: Omit<Site, "order">, keepsMain = true): void {
    const scope = this.current;
    const { source } = scope.at;
    const seen = placeSeenFrom(scope.inclusion, last);
    scope.last = seen?.source === source ? seen : { source, start: source.text.length, end: source.text.length };
    this.current = scope.parent ?? scope;
    this.depth--;
    if (scope.kind !== "block") this.ended++;
    this.takesParameters = false;
    if (scope.implicit && !scope.procedure && !keepsMain) this.dissolve(scope);
  }

  /** Records that no PROC followed were no main routine after all. They stay visible to what comes next. */
  private dissolve(scope: Scope): void {
    this.current.children.pop();
    const move = (declaration: Declaration): void => {
      declaration.scope = this.current;
      // Members that are built later take the scope of their parent.
      if (declaration.hasMembers) declaration.memberList.select(({ isBuilt }) => isBuilt).forEach(move);
    };
    for (const declaration of scope.declarations) {
      this.current.declarationList.push(declaration);
      move(declaration);
    }
  }
}
