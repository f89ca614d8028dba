import { removeStatement } from "../../model/edits";
import { LIMITS } from "../../model/limits";
import type { Conditional, Inclusion } from "../../model/unit";
import type { ParseState } from "../build/parse-state";

interface OpenConditional {
  readonly conditional: Conditional;
  readonly inclusion: Inclusion | undefined;
  hasElse?: boolean;
}

export const OPENING_DIRECTIVES = new Set(["if", "ifdef", "ifndef"]);

/** Follows `.IF` to `.ENDC`, and says whether the lines at hand are compiled. */
export class Conditionals {
  active = true;
  private readonly open: OpenConditional[] = [];
  /** Conditionals within an inactive branch are only counted. */
  private skipped = 0;

  constructor(private readonly state: ParseState) {}

  get isFull(): boolean {
    return this.open.length >= LIMITS.nesting;
  }

  get innermost(): Conditional | undefined {
    return this.open.at(-1)?.conditional;
  }

  get innermostDoubtful(): Conditional | undefined {
    return this.open.findLast(({ conditional }) => conditional.doubt)?.conditional;
  }

  /** Where `holds` is undefined, neither branch is read. */
  start(holds: boolean | undefined, testsTarget: boolean, doubt: string | undefined): void {
    const { at, order, inclusion, unit } = this.state;
    const conditional = { at, end: undefined, holds, testsTarget, doubt, order, lastOrder: Number.POSITIVE_INFINITY };
    unit.conditionals.push(conditional);
    if (doubt) unit.doubtful.push(conditional);
    this.open.push({ conditional, inclusion });
    this.active = holds === true;
  }

  /** Whether this directive only continues a stretch of inactive lines. */
  skips(word: string | undefined): boolean {
    if (this.active) return false;
    if (word !== undefined && OPENING_DIRECTIVES.has(word)) this.skipped++;
    else if (word === "endc" && this.skipped > 0) this.skipped--;
    else return this.skipped > 0 || !isBranchDirective(word);
    return true;
  }

  /** Notes an `.ELSE`, and says whether its conditional has had one before. */
  repeatsElse(): boolean {
    const open = this.open.at(-1);
    if (!open) return false;
    const { hasElse = false } = open;
    open.hasElse = true;
    return hasElse;
  }

  /** Takes `.ELSE`, `.IFT`, `.IFF`, `.IFTF` and `.ENDC`. */
  branch(word: string): void {
    const conditional = this.innermost;
    if (!conditional) {
      const directive = `.${word.toUpperCase()}`;
      const fixes = [{ title: `Remove ${directive}`, edits: [removeStatement(this.state.at)] }];
      const message = `\`${directive}\` has no open \`.IF\` or \`.IFDEF\`. Remove it, or add the conditional that it belongs to.`;
      if (!this.state.unit.fragment) this.state.report("stray-end", message, { fixes });
    } else if (word === "endc") {
      conditional.end = this.state.at;
      conditional.lastOrder = this.state.order;
      this.open.pop();
      this.active = true;
    } else {
      this.active = word === "iftf" || conditional.holds === (word === "ift");
    }
  }

  /** The conditionals that nothing closed. */
  get unclosed(): readonly OpenConditional[] {
    return this.open;
  }
}

export function isBranchDirective(word: string | undefined): word is string {
  return word === "else" || word === "endc" || word === "ift" || word === "iff" || word === "iftf";
}
