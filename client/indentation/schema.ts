import { codeOf, type Indenter } from "./indenter";

/** FORMAT and TEMPLATE are also attributes of a field, which have no TYPE or PARENT after the name. */
const STATEMENT =
  /^(?:(?:structure|field|group|endgroup|key|relation|alias|tag|file|enumeration)(?:\s|$)|(?:format|template)\s+\S+\s+(?:type|parent)\b)/;

/** Statements stand at the depth of their group, and their further lines one level in. */
export class SchemaIndenter implements Indenter {
  /** The indentation of each open group. */
  private groups: string[] = [];
  private statement = { code: "", indent: "" };
  /** Of the next line, unless that starts a statement. */
  private following = "";

  constructor(private readonly unit: string) {}

  indentFor(text: string): string {
    const code = codeOf(text);
    if (!STATEMENT.test(code)) return this.following;
    const group = this.groups.at(-1);
    if (code.startsWith("endgroup")) return group ?? "";
    if (!/^(?:field|group)/.test(code)) return "";
    if (this.statement.code.startsWith("group") && this.statement.indent === group) return group + this.unit;
    return this.statement.indent;
  }

  read(text: string, indent: string): void {
    const code = codeOf(text);
    if (code === "") return;
    this.following = indent;
    if (STATEMENT.test(code)) {
      this.statement = { code, indent };
      if (code.startsWith("endgroup")) this.groups.pop();
      else this.following += this.unit;
      if (code.startsWith("group")) this.groups.push(indent);
      if (code.startsWith("structure")) this.groups = [];
    }
    // A group that refers to a structure has no members, and no ENDGROUP.
    if (this.statement.code.startsWith("group") && /\breference\s/.test(code.replace(/^group\s+\S+/, ""))) {
      this.groups.pop();
      this.statement.code = "";
    }
  }
}
