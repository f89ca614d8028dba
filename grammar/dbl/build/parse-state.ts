import type { Unknown } from "../../model/declarations";
import { respell } from "../../model/edits";
import type { Fault, ReadingCode } from "../../model/faults";
import { type Place, placeWithin } from "../../model/source";
import type { Inclusion, Site, Unit } from "../../model/unit";
import type { Problem } from "../syntax/statement";
import { commaFix } from "./punctuation-slips";

/** Where the reader stands in a unit. The preprocessor and the builders share it. */
export class ParseState implements Site {
  at: Place;
  order = 0;
  inclusion: Inclusion | undefined;
  /** The statement before this one: the last of a block that ends without a keyword. */
  readonly previous: { at: Place; inclusion: Inclusion | undefined };

  /** Statements of included files that had to be read one by one. */
  includedStatements = 0;
  /** Counts what makes a routine or class more than its own text: a directive, a fault, a name that others look up. */
  outsideEffects = 0;

  /** For a deferred block, `contents` is its own, and `lackedMacros` is what `mayLackMacros` was at its start. */
  constructor(
    readonly unit: Unit,
    readonly contents = unit.contents,
    private readonly lackedMacros?: boolean,
  ) {
    this.at = unit.root.at;
    this.previous = { at: this.at, inclusion: undefined };
  }

  moveTo(at: Place, inclusion: Inclusion | undefined, statements = 1): void {
    this.previous.at = this.at;
    this.previous.inclusion = this.inclusion;
    this.at = at;
    this.inclusion = inclusion;
    this.order += statements;
  }

  get isNamedAsInclude(): boolean {
    return /\.(?!db[lc]$)[^./]*$/i.test(this.unit.source.path);
  }

  /** Whether something unread may have defined macros by now. */
  get mayLackMacros(): boolean {
    return this.lackedMacros ?? (this.unit.unreadFrom !== undefined || this.unit.fragment);
  }

  noteOutsideEffect(): void {
    this.outsideEffects++;
  }

  addFault(fault: Fault): void {
    this.noteOutsideEffect();
    this.contents.faults.push(fault);
  }

  report(code: ReadingCode, message: string, more: Partial<Fault> = {}): void {
    this.addFault({ code, message, place: this.at, inclusion: this.inclusion, ...more });
  }

  reportProblem(problem: Problem): void {
    if (isExcused(problem, this, this.mayLackMacros)) this.noteOutsideEffect();
    else this.addFault(problemFault(problem, this));
  }

  /** Why what follows the current statement is unknown. */
  unreadable(): Unknown {
    const { source, start } = this.at;
    return { reason: `Line ${source.lineAt(start) + 1} of \`${source.fileName}\` cannot be read.`, cure: CORRECT_IT };
  }
}

export function problemFault(problem: Problem, { at, inclusion }: Site): Fault {
  const { code, message, respelling, severity } = problem;
  const place = placeWithin(at, problem);
  const fix = respelling ? respell(place, respelling.typed, respelling.meant) : code === "syntax" && commaFix(at);
  return { code, message, place, inclusion, ...(severity && { severity }), ...(fix && { fixes: [fix] }) };
}

/** Whether text that is not part of the statement could make it right. */
export function isExcused(problem: Problem, { at }: Site, mayLackMacros: boolean): boolean {
  return (problem.macroMayExplain && mayLackMacros) || (problem.mayContinue === true && continuesLater(at));
}

/** Whether the next line, apart from comments and directives, starts with `&` or may be brought by an include. */
function continuesLater({ source, end }: Place): boolean {
  for (let line = source.lineAt(end); source.lineEnd(line) < source.text.length; ) {
    const text = source.text.slice(source.lineStart(++line), source.lineEnd(line)).trim();
    if (/^(?:&|\.include)/i.test(text)) return true;
    if (/^[^;.]/.test(text) || source.lineStart(line) >= source.text.length) break;
  }
  return false;
}

const CORRECT_IT = "Correct that line or, if it uses a macro, make the file that defines it available.";

export function pastLimit(message: string): Unknown {
  return { reason: message, cure: "Stay within the limit." };
}
