// Patterns of single lines cannot indent DBL: most end keywords are optional, and no keyword is reserved.
import { codeOf, type Indenter } from "./indenter";

interface Block {
  /** The keyword that opened it. */
  readonly kind: string;
  readonly indent: string;
  /** The indentation of its latest statement, and of its latest inner block. */
  body?: string;
  header?: string;
  isProcedure?: boolean;
}

/** What a line does: it leaves `depth` blocks open, stands at `indent`, and may open another. */
interface Step {
  readonly depth: number;
  readonly indent: string;
  readonly opens?: string;
  /** True where the lines after it do not line up with it. */
  readonly standsApart?: boolean;
}

const DATA = new Set(["record", "common", "literal", "structure", "externals", "group"]);
const ROUTINES = new Set(["main", "subroutine", "function", "method", "get", "set", "proc"]);
const CONTAINERS = new Set(["namespace", "class", "interface", "enum", "delegate", "property"]);
const NEEDS_NO_NAME = new Set(["record", "common", "literal", "main", "get", "set"]);
/** A statement whose body is the next one. Parentheses are reduced to `§` first. */
const AWAITS_BODY =
  /(?:^|\s)(?:then|do)$|^(?:(?:else\s+)?(?:if|while)\s*§|else|repeat|do\s+forever|try|finally|catch\s*§?|§\s*,|for\s.*\sthru\s+\S+(?:\s+by\s+\S+)?|foreach\s.*\sin\s+\S+(?:\s+as\s+\S+)?)$/;
const BODILESS_PROPERTY = /\b(?:readwrite|set(?:protected|private|internal)|initonly)\s/;
const LONGEST_STATEMENT = 2000;

function unabbreviated(word: string): string {
  return word
    .replace(/^subr?$/, "subroutine")
    .replace(/^func$/, "function")
    .replace(/^struct$/, "structure");
}

export class DblIndenter implements Indenter {
  private readonly file: Block = { kind: "file", indent: "", body: "", header: "" };
  private open: Block[] = [];
  /** Each branch of a conditional starts from the blocks that were open before it. */
  private readonly conditionals: { readonly indent: string; readonly open: readonly Block[] }[] = [];
  /** With its continuation lines. */
  private statement = { code: "", indent: "" };
  /** That of the comment on the line before, if it is one. */
  private comment: string | undefined;

  constructor(private readonly unit: string) {}

  indentFor(text: string): string {
    return (text.startsWith(";") ? this.comment : undefined) ?? this.stepOf(codeOf(text)).indent;
  }

  read(text: string, indent: string): void {
    const code = codeOf(text);
    this.comment = text.startsWith(";") ? indent : undefined;
    if (code === "") return;
    if (code.startsWith("&")) {
      this.statement.code = `${this.statement.code} ${code.slice(1)}`.slice(0, LONGEST_STATEMENT);
      return;
    }
    if (/^\.if/.test(code)) this.conditionals.push({ indent, open: [...this.open] });
    if (/^\.else\b/.test(code)) this.open = [...(this.conditionals.at(-1)?.open ?? this.open)];
    if (/^\.endc\b/.test(code)) this.conditionals.pop();
    const { depth, opens, standsApart } = this.stepOf(code);
    this.open.length = depth;
    const parent = this.open.at(-1) ?? this.file;
    if (!standsApart) parent.body = indent;
    if (opens && opens !== "group" && !standsApart) parent.header = indent;
    if (opens)
      this.open.push({
        kind: opens,
        indent,
        isProcedure: opens === "proc" || opens === "begin" || parent.isProcedure === true,
      });
    if (opens || !code.startsWith(".")) this.statement = { code: code.slice(0, LONGEST_STATEMENT), indent };
  }

  private stepOf(code: string): Step {
    const depth = this.open.length;
    const aside = (indent: string): Step => ({ depth, indent, standsApart: true });
    if (code.startsWith("&")) return aside(this.statement.indent);
    if (/^\.(?:else|endc)\b/.test(code)) return aside(this.conditionals.at(-1)?.indent ?? "");
    const statement = code.replace(/^\./, "");
    // An include file may hold code without a PROC.
    const isProcedure = this.open.at(-1)?.isProcedure || code === "begin";
    const step = this.closing(statement) ?? (isProcedure ? this.inProcedure(statement) : this.opening(statement));
    if (step) return step;
    const isInType = this.open.some(({ kind }) => CONTAINERS.has(kind));
    if (code.startsWith(".")) return aside(isInType ? this.bodyAt(depth) : "");
    if (isProcedure && this.awaitsBody()) return aside(this.statement.indent + this.unit);
    return { depth, indent: this.bodyAt(depth) };
  }

  private closing(code: string): Step | undefined {
    const word = /^end([a-z]*)$/.exec(code)?.[1];
    if (word === undefined) return undefined;
    const closes = word === "external" ? "externals" : unabbreviated(word);
    // PROC takes the place of its routine's header.
    const isClosed = ({ kind }: Block): boolean =>
      closes === ""
        ? kind === "begin" || ROUTINES.has(kind)
        : kind === closes || (kind === "proc" && ROUTINES.has(closes));
    const depth = this.open.findLastIndex(isClosed);
    const block = this.open[depth];
    return block && { depth, indent: block.indent, standsApart: true };
  }

  private inProcedure(code: string): Step | undefined {
    const depth = this.open.length;
    if (/^[\w$]+\s*,$/.test(code))
      return { depth, indent: this.open.findLast(({ kind }) => kind === "proc")?.indent ?? "", standsApart: true };
    const opens = code === "begin" ? code : code === "begincase" ? "case" : /^(using)\b.*\bselect$/.exec(code)?.[1];
    if (!opens) return undefined;
    if (!this.awaitsBody()) return { depth, opens, indent: this.bodyAt(depth) };
    return { depth, opens, indent: this.statement.indent + (opens === "using" ? this.unit : ""), standsApart: true };
  }

  private opening(code: string): Step | undefined {
    const depthOutside = (kinds: (kind: string) => boolean): number =>
      this.open.findLastIndex(({ kind }) => !kinds(kind)) + 1;
    if (/^proc(?:\s*\(.*)?$/.test(code)) {
      const depth = depthOutside((kind) => DATA.has(kind) || kind === "global");
      const routine = this.open[depth - 1];
      return routine && ROUTINES.has(routine.kind)
        ? { depth: depth - 1, indent: routine.indent, opens: "proc" }
        : { depth, indent: this.headerAt(depth), opens: "proc" };
    }
    const opens = keywordOf(code);
    if (!opens) return undefined;
    if (opens === "group") return { depth: this.open.length, indent: this.bodyAt(this.open.length), opens };
    const endsRoutine = ROUTINES.has(opens);
    const depth = depthOutside((kind) => DATA.has(kind) || (endsRoutine && ROUTINES.has(kind)));
    return { depth, indent: this.headerAt(depth), opens };
  }

  private bodyAt(depth: number): string {
    const { body, indent } = this.open[depth - 1] ?? this.file;
    return body ?? indent + this.unit;
  }

  /** By custom the records of a routine line up with it, and those of a method are indented. */
  private headerAt(depth: number): string {
    const { kind, header, indent } = this.open[depth - 1] ?? this.file;
    return header ?? (["main", "subroutine", "function"].includes(kind) ? indent : indent + this.unit);
  }

  private awaitsBody(): boolean {
    let { code } = this.statement;
    for (let before = ""; before !== code; ) [before, code] = [code, code.replace(/\([^()]*\)/g, "§")];
    return AWAITS_BODY.test(code);
  }
}

/** The kind of block that a declaration opens. A keyword that a comma follows is a field's name. */
function keywordOf(code: string): string | undefined {
  if (/^global\s+(?:data|section)\b/.test(code)) return "global";
  if (/^external\s+(?:function|subroutine)$/.test(code)) return "externals";
  const [head = "", type] = code.split(",", 2);
  const words = head.trim().split(/\s+/).map(unabbreviated);
  const at = words.findIndex((word) => DATA.has(word) || ROUTINES.has(word) || CONTAINERS.has(word));
  const keyword = words[at];
  if (!keyword || keyword === "proc" || !words.slice(0, at).every((word) => /^[a-z]+$/.test(word))) return undefined;
  if (keyword === "property" && BODILESS_PROPERTY.test(head)) return undefined;
  if (at < words.length - 1) return keyword;
  const isOverlay = DATA.has(keyword) && type?.trim() === "x";
  return NEEDS_NO_NAME.has(keyword) && (type === undefined || isOverlay) ? keyword : undefined;
}
