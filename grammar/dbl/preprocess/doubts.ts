// Follows what the real build may decide otherwise: a macro that an unread include or project may set, each conditional
// that tests one, and the macros and members that those conditionals choose.
import type { Declaration } from "../../model/declarations";
import type { BuildDoubt, BuildDoubts } from "../../model/host";
import { type Place, textOf } from "../../model/source";
import type { Conditional, Macro, Omission } from "../../model/unit";
import type { ParseState } from "../build/parse-state";
import { dependsOnTarget, isVersionMacro } from "./built-in-macros";
import type { MacroTable } from "./macro-table";

/** How the names in Synergy's own include files begin. */
const VENDOR_MACRO = /^(?:d|dd|ddi|dui|ssql|syn|xml)_/;
const DEFINITION = /^[ \t]*\.(?:un)?define[ \t]+([\w$]+)/gim;
const INCLUDE = /^[ \t]*\.include\b(.*)/gim;
const HEADER = /^[ \t]*(?:\w+[ \t]+){0,4}?(?:record|structure|common|literal|section)[ \t]+([\w$]+)/gim;
/** The first line that may add to a record, or end it. */
const FIRST_STATEMENT = /^[ \t]*(?:[^\s;.]|\.(?:include|align|proc|end|main|subroutine|function)\b).*/im;
const ENDS_BLOCK =
  /^\s*\.?(?:\w+\s+){0,4}?(?:record|structure|common|literal|global|external|enum|proc|main|subroutine|function|method|property|class|namespace|import|end\w*)\b(?!\s*,\s*(?!x\b)[^\s;])|^\s*\.include\b.*\b(?:record|structure|common|literal)\s*=/i;

export class Doubts {
  /** Whether each name is defined, and as what: a sentence if that is in doubt, null if the source settled it. */
  private readonly byName = new Map<string, string | null>();
  /** Names that the real build may give another text than the next `.DEFINE` does. */
  private readonly rivalled = new Map<string, string>();
  private readonly reported = new Set<string>();
  /** The block that was open at each doubtful conditional, until a branch that is left out is seen to end it too. */
  private readonly openAt = new Map<Conditional, Declaration>();
  private unreadInclude: string | undefined;
  private unreadVendorInclude: string | undefined;

  constructor(
    private readonly build: BuildDoubts | undefined,
    private readonly state: ParseState,
    private readonly macros: MacroTable,
  ) {
    if (build?.wholeProject) this.report(build.wholeProject, state.at);
  }

  noteMissingInclude(name: string, isVendors: boolean): void {
    const cause = `\`${name}\`, which may define it, was not found`;
    if (isVendors) this.unreadVendorInclude ??= cause;
    else this.unreadInclude = cause;
  }

  /** Why the test of the current statement may end otherwise. `isAbsenceTest` is true of `.IFNDEF`. */
  ofTest(key: string, isDefined: boolean, isAbsenceTest = false): string | undefined {
    if (this.byName.has(key)) return this.byName.get(key) ?? undefined;
    const ofBuild = isDefined && !this.isGivenByBuild(key) ? undefined : this.ofBuild(key);
    const cause = ofBuild?.cause ?? (isDefined ? undefined : this.ofIncludes(key));
    if (cause === undefined) return undefined;
    const doubt = sentence(key, isDefined ? "defined" : "not defined", cause);
    // What follows a guard is declared once either way. Only the name's own text may differ, as that of a default does.
    if (isAbsenceTest && !isDefined && !this.isNamedByBuild(key) && this.isDefinedBelow(key)) {
      this.rivalled.set(key, doubt);
      return undefined;
    }
    if (ofBuild) this.report(ofBuild, this.state.at);
    return doubt;
  }

  /** `around` is the innermost doubtful conditional that is open. Call it before the macro is in the table. */
  noteDefinition(macro: Macro, around: Conditional | undefined): void {
    const key = macro.name.toLowerCase();
    if (!macro.nameAt) {
      const doubt = this.ofBuild(key);
      macro.doubt = doubt && sentence(key, `\`${macro.text}\``, doubt.cause);
      return;
    }
    const replaces = this.macros.get(key, this.state.order) !== undefined;
    macro.doubt = this.rivalled.get(key) ?? (replaces || around?.hidesInclude ? around?.doubt : undefined);
    if (around && this.byName.get(key) !== null) this.byName.set(key, around.doubt ?? null);
    else this.byName.set(key, null);
    this.rivalled.delete(key);
  }

  noteRemoval(key: string, around: Conditional | undefined): void {
    if (around?.doubt) this.rivalled.set(key, around.doubt);
    else this.rivalled.delete(key);
    this.byName.set(key, around?.doubt ?? null);
  }

  /** Takes in lines that a doubtful conditional left out. `block` is the one that members there would have joined. */
  crossSkipped(lines: Place, conditional: Conditional, block: Declaration | undefined): void {
    const { doubt } = conditional;
    if (doubt === undefined) return;
    const { unit, order } = this.state;
    const text = textOf(lines);
    for (const [, name = ""] of text.matchAll(DEFINITION)) {
      const key = name.toLowerCase();
      const macro = this.macros.get(key, order)?.macro;
      if (macro) macro.doubt ??= doubt;
      else this.rivalled.set(key, doubt);
      this.byName.set(key, doubt);
    }
    for (const [, name = ""] of text.matchAll(HEADER)) unit.rivalled.add(name.toLowerCase());
    for (const [, operands = ""] of text.matchAll(INCLUDE)) {
      conditional.hidesInclude = true;
      if (/["'][\s,]*(?:rep|dict)/i.test(operands)) continue;
      this.unreadInclude ??= "it may be defined by an include that a doubtful conditional leaves out";
      for (const macro of unit.macros) if (macro.order > conditional.order) macro.doubt ??= doubt;
    }
    const first = FIRST_STATEMENT.exec(text)?.[0];
    if (!block || first === undefined) return;
    if (!ENDS_BLOCK.test(first.slice(0, 200))) this.addOmission(block, { conditional });
    else {
      this.openAt.delete(conditional);
      if (block.order <= conditional.order) this.addOmission(block, { conditional, continued: block });
    }
  }

  noteOpening(conditional: Conditional | undefined, block: Declaration | undefined): void {
    if (conditional?.doubt && block && block.header.kind !== "group") this.openAt.set(conditional, block);
  }

  /** Without a header that the conditional chose, the members after it would join the block before. */
  noteClosing(conditional: Conditional | undefined, block: Declaration | undefined): void {
    const before = conditional && this.openAt.get(conditional);
    if (before && block && block !== before && block.parent === before.parent)
      this.addOmission(before, { conditional, continued: block });
  }

  noteAlignment(around: Conditional | undefined, block: Declaration | undefined): void {
    if (around && block) this.addOmission(block, { conditional: around, continued: block });
  }

  private addOmission(block: Declaration, omission: Omission): void {
    const { omissions } = this.state.unit;
    omissions.set(block, [...(omissions.get(block) ?? []), omission]);
  }

  /** A macro of the build may give a size with no conditional in sight. */
  finish(): void {
    const { source, macros } = this.state.unit;
    for (const { name, nameAt, doubt } of macros) {
      const ofBuild = nameAt || !doubt ? undefined : this.ofBuild(name.toLowerCase());
      if (!ofBuild?.isUnreadProject || this.reported.has(ofBuild.cause)) continue;
      const start = source.text.search(new RegExp(`(?<![\\w$])${name.replace(/\W/g, "\\$&")}(?![\\w$])`, "i"));
      if (start >= 0) this.report(ofBuild, { source, start, end: start + name.length });
    }
  }

  private isGivenByBuild(key: string): boolean {
    return isVersionMacro(key) || this.macros.get(key, this.state.order) !== undefined;
  }

  private isNamedByBuild(key: string): boolean {
    return this.build !== undefined && Object.hasOwn(this.build.macros, key);
  }

  private ofBuild(key: string): BuildDoubt | undefined {
    if (this.isNamedByBuild(key)) return this.build?.macros[key] ?? undefined;
    return isVersionMacro(key) ? this.build?.compiler : this.build?.otherMacros;
  }

  private ofIncludes(key: string): string | undefined {
    if (dependsOnTarget(key) || isVersionMacro(key)) return undefined;
    return this.unreadInclude ?? (VENDOR_MACRO.test(key) ? this.unreadVendorInclude : undefined);
  }

  private isDefinedBelow(key: string): boolean {
    const { source, end } = this.state.at;
    const definition = new RegExp(`^[ \\t]*\\.define[ \\t]+${key.replace(/\W/g, "\\$&")}(?![\\w$])`, "gim");
    definition.lastIndex = end;
    return definition.test(source.text);
  }

  private report({ cause, isUnreadProject }: BuildDoubt, place: Place): void {
    if (!isUnreadProject || this.reported.has(cause)) return;
    this.reported.add(cause);
    const message = `The project is not fully known: ${cause}. Figures that this could change are unconfirmed. Mend the project, or state \`defines\` and \`target\` in dbl-layout.json.`;
    this.state.report("unread-project", message, { place });
  }
}

function sentence(key: string, state: string, cause: string): string {
  return `\`${key.toUpperCase()}\` is taken to be ${state}, but ${cause}.`;
}
