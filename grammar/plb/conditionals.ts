// Both families of conditionals: %IF and CIF, which nest, and the older IFEQ and its kin, which one XIF ends.
import type { Unknown } from "../model/declarations";
import { LIMITS } from "../model/limits";
import type { Conditional } from "../model/unit";
import { describeLine, type ParseState, type Statement } from "./parse-state";
import { Word } from "./tokens";
import { NESTING_CONDITIONAL_VERBS, OLDER_CONDITIONAL_VERBS } from "./verbs";

/** "waiting": no branch has held yet. "done": none can any more. "doubtful": it is not known which holds. */
type State = "active" | "waiting" | "done" | "doubtful";

interface OpenConditional {
  readonly opener: Statement;
  /** Undefined inside lines that are left out. */
  readonly record: Conditional | undefined;
  state: State;
}

const COMPARISONS = new Map<string, (left: number, right: number) => boolean>();
for (const [names, compare] of [
  ["= == ifeq ifz ifc", (left, right) => left === right],
  ["<> != ifne ifnz ifs", (left, right) => left !== right],
  ["< iflt", (left, right) => left < right],
  ["> ifgt", (left, right) => left > right],
  ["<= ifle ifng", (left, right) => left <= right],
  [">= ifge ifnl", (left, right) => left >= right],
] satisfies [string, (left: number, right: number) => boolean][]) {
  for (const name of names.split(" ")) COMPARISONS.set(name, compare);
}

function stateOf(holds: boolean | undefined): State {
  if (holds === undefined) return "doubtful";
  return holds ? "active" : "waiting";
}

export class Conditionals {
  private readonly nested: OpenConditional[] = [];
  private readonly older: OpenConditional[] = [];

  constructor(private readonly state: ParseState) {}

  private get blocker(): OpenConditional | undefined {
    const older = this.older.at(-1);
    const open = older && older.state !== "active" ? older : this.nested.at(-1);
    return open?.state === "active" ? undefined : open;
  }

  get active(): boolean {
    return this.blocker === undefined;
  }

  get isInDoubt(): boolean {
    return this.blocker?.state === "doubtful";
  }

  /** Why it is not known whether the current line is compiled. */
  get doubt(): Unknown | undefined {
    const { blocker } = this;
    if (blocker?.state !== "doubtful") return undefined;
    return {
      reason: `The condition on ${describeLine(blocker.opener.at)} cannot be worked out.`,
      cure: "Give its names a value under `defines` in dbl-layout.json, or make their include file available.",
    };
  }

  /** Returns whether the statement is a directive of a conditional that is itself being compiled. */
  follow(statement: Statement): boolean {
    const { verb } = statement;
    const isOlder = OLDER_CONDITIONAL_VERBS.has(verb);
    if (!isOlder && !NESTING_CONDITIONAL_VERBS.has(verb)) return false;
    const word = isOlder ? verb : verb.slice(1);
    // Lines that one family leaves out hide the directives of the other.
    const other = (isOlder ? this.nested : this.older).at(-1);
    if (other && other.state !== "active") return false;
    if (word === "xif") {
      for (const each of this.older.splice(0)) this.close(each, statement);
      return true;
    }
    if (!word.startsWith("if")) return this.branch(word, statement);
    if (isOlder && !this.active) return false;
    return this.begin(isOlder ? this.older : this.nested, word, statement);
  }

  finish(): void {
    for (const [open, end] of [
      [this.nested, "%ENDIF"],
      [this.older, "XIF"],
    ] as const) {
      for (const { opener, record } of open) {
        const message = `This conditional has no ${end}, so it runs to the end of the program. Add one.`;
        if (record) this.state.fault("unclosed-block", message, opener, opener.at, { severity: "warning" });
      }
    }
  }

  private begin(open: OpenConditional[], word: string, opener: Statement): boolean {
    if (open.length >= LIMITS.nesting && open === this.nested) {
      this.state.exceed(`Conditionals are nested more than ${LIMITS.nesting} deep.`, "Close some of them.", opener);
    }
    const { blocker } = this;
    if (blocker) {
      const isDoubtful = blocker.state === "doubtful";
      open.push({ opener: blocker.opener, record: undefined, state: isDoubtful ? "doubtful" : "done" });
      return false;
    }
    const holds = this.evaluate(word, opener);
    const { at, order } = opener;
    const record = { at, end: undefined, holds, testsTarget: false, order, lastOrder: Number.POSITIVE_INFINITY };
    this.state.unit.conditionals.push(record);
    open.push({ opener, record, state: stateOf(holds) });
    return true;
  }

  private branch(word: string, statement: Statement): boolean {
    const open = this.nested.at(-1);
    if (!open) {
      const message = `This ${statement.verb.toUpperCase()} belongs to no %IF. Remove it, or add the %IF.`;
      this.state.fault("stray-end", message, statement);
      return true;
    }
    if (word === "endif") {
      this.close(open, statement);
      this.nested.pop();
    } else if (open.state === "active") open.state = "done";
    else if (open.state === "waiting")
      open.state = word === "else" ? "active" : stateOf(this.evaluate("if", statement));
    return open.record !== undefined;
  }

  private close({ record }: OpenConditional, { at, order }: Statement): void {
    if (!record) return;
    record.end = at;
    record.lastOrder = order;
  }

  private evaluate(word: string, statement: Statement): boolean | undefined {
    const { symbols } = this.state;
    if (word === "ifdef" || word === "ifndef") {
      const [name, extra] = this.state.operandTokens(statement);
      if (name?.tokenType !== Word || extra) return undefined;
      const meaning = symbols.get(name.image);
      if (meaning?.kind === "doubtful") return undefined;
      return (meaning !== undefined || symbols.isLabel(name.image)) === (word === "ifdef");
    }
    const { values, comparison, problem } = this.state.parse(word === "if" ? "condition" : "values", statement);
    const operandCount = /^if(?:z|nz|c|s)$/.test(word) ? 1 : 2;
    if (problem || values.length !== operandCount) return undefined;
    const [left, right = 0] = values.map((value) => symbols.numberOf(value, "any"));
    if (typeof left !== "number" || typeof right !== "number") return undefined;
    return COMPARISONS.get(comparison?.image ?? word)?.(left, right);
  }
}
