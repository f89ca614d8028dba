// Names that a schema repeats or lacks. No layout needs these checks, so they run only for diagnostics.
import type { Fault } from "../model/faults";
import type { WorkDone } from "../model/parse-cache";
import { lineNumberOf, type Place, type Source, textOf } from "../model/source";
import { type StatementText, statementsOf } from "./statements";
import { wordOf } from "./tokens";

const STATEMENTS_PER_STEP = 500;
const WITHOUT_MEMBERS = new Set(["relation", "tag", "file", "format", "template", "enumeration", "alias"]);

export function* nameFaults(source: Source, work: WorkDone): Generator<void, Fault[]> {
  const statements = [...statementsOf(source, work)];
  const templates = new Set(
    statements.filter(({ keyword }) => keyword === "template").map(({ name }) => name.toLowerCase()),
  );
  const faults: Fault[][] = [];
  let structure: StructureNames | undefined;
  for (const [index, text] of statements.entries()) {
    if (index % STATEMENTS_PER_STEP === 0) yield;
    faults.push(unknownTemplate(text, templates));
    if (text.keyword === "structure") {
      faults.push(structure?.faults() ?? []);
      structure = new StructureNames(text.name);
    } else structure?.read(text);
  }
  return [...faults.flat(), ...(structure?.faults() ?? [])];
}

function unknownTemplate(text: StatementText, templates: ReadonlySet<string>): Fault[] {
  if (text.keyword !== "field" && text.keyword !== "group" && text.keyword !== "template") return [];
  const { attributes, problem } = text.parse();
  const name = attributes.get(text.keyword === "template" ? "parent" : "template")?.values[0];
  if (problem || !name || templates.has(wordOf(name))) return [];
  const message = `The template \`${name.image}\` is not defined in this schema. Correct the name, or export the template with it.`;
  // A schema without any template is likely an export of structures alone.
  const severity = templates.size > 0 ? "warning" : "hint";
  return [{ code: "unknown-name", message, place: text.placeOf(name), inclusion: undefined, severity }];
}

/** The members and the key segments of one structure. */
class StructureNames {
  /** The members of the structure, then those of each open group, by name in lower case. */
  private readonly levels = [new Map<string, Place>()];
  private readonly allNames = new Set<string>();
  /** Each group's prefix, alone and after those of the groups around it. */
  private readonly prefixes = new Set([""]);
  private readonly openPrefixes: string[] = [];
  private readonly duplicates: Fault[] = [];
  private readonly segments: Place[] = [];
  /** A statement at fault may hide a field, or the start or end of a group. */
  private isDamaged = false;
  private borrowsMembers = false;

  constructor(private readonly name: string) {}

  read(text: StatementText): void {
    const { keyword } = text;
    if (keyword === "field" || keyword === "group") this.addMember(text);
    else if (keyword === "key") this.addKey(text);
    else if (keyword === "endgroup" && this.levels.length > 1 && !text.head.second) {
      this.levels.pop();
      this.openPrefixes.pop();
    } else if (!WITHOUT_MEMBERS.has(keyword)) this.isDamaged = true;
  }

  faults(): Fault[] {
    if (this.isDamaged || this.levels.length > 1) return [];
    const isMember = (name: string): boolean =>
      [...this.prefixes].some((prefix) => name.startsWith(prefix) && this.allNames.has(name.slice(prefix.length)));
    const knowsAll = !this.borrowsMembers && this.allNames.size > 0;
    const strays = knowsAll ? this.segments.filter((place) => !isMember(textOf(place).toLowerCase())) : [];
    return [
      ...this.duplicates,
      ...strays.map((place): Fault => {
        const message = `Structure \`${this.name}\` has no field \`${textOf(place)}\` for this key segment. Correct the name, or add the field.`;
        return { code: "unknown-name", message, place, inclusion: undefined };
      }),
    ];
  }

  private addMember(text: StatementText): void {
    const { name, attributes, problem } = text.parse();
    const siblings = this.levels.at(-1);
    if (problem || !name || !siblings) {
      this.isDamaged = true;
      return;
    }
    const [key, place] = [wordOf(name), text.placeOf(name)];
    const first = siblings.get(key);
    if (first) {
      const message = `\`${name.image}\` is already a member here, on line ${lineNumberOf(first)}. Rename or remove one of them.`;
      const related = [{ place: first, message: "The first of that name." }];
      this.duplicates.push({ code: "duplicate-name", message, place, inclusion: undefined, related });
    } else siblings.set(key, place);
    this.allNames.add(key);
    const written = attributes.get("prefix")?.values[0];
    const prefix = written ? wordOf(written).replace(/["']/g, "") : "";
    this.prefixes.add(prefix).add(this.openPrefixes.join("") + prefix);
    if (attributes.has("struct")) this.borrowsMembers = true;
    if (attributes.has("reference")) this.borrowsMembers = true;
    else if (text.keyword === "group") {
      this.levels.push(new Map());
      this.openPrefixes.push(prefix);
    }
  }

  private addKey(text: StatementText): void {
    const tokens = text.tokenize();
    const words = tokens.map(wordOf);
    for (const [index, token] of tokens.entries()) {
      const isSegment = words[index - 2] === "segment" && words[index - 1] === "field";
      // A path may lead into another structure.
      if (isSegment && words[index + 1] !== "." && words[index + 1] !== "[") this.segments.push(text.placeOf(token));
    }
  }
}
