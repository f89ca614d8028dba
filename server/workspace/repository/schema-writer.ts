// Writes a binary Repository as the schema that it would export, so that one front end reads both.
import type { Unknown } from "../../../grammar/model/declarations";
import { LIMITS } from "../../../grammar/model/limits";
import { type Column, type Entries, type Entry, isName, quoted } from "./entries";
import { type Field, readField } from "./fields";
import { fileStatements, fileType, keysAndTags } from "./storage";

const STRUCTURES = "0004G";
const STRUCTURE = { id: [55, 4], fileType: [59, 15], descriptionText: [74, 2], size: [80, 5] } as const;
const ALIASES = "0004A";
const ALIAS = { id: [55, 4], structure: [59, 30] } as const;
const ALIASED_FIELD: Column = [74, 30];
/** For each enum, its members: 30 characters of name and 11 of value. */
const ENUMS = "000PG";

export const EXPORT_CURE = "Export the Repository to a schema file, and list that under `schemas` in dbl-layout.json.";

export interface Statement {
  readonly text: string;
  /** Set where what it declares cannot be relied on. */
  unknown?: Unknown | undefined;
}

export function schemaStatements(entries: Entries, fileName: string): Statement[] {
  return new SchemaWriter(entries, fileName).write();
}

class SchemaWriter {
  private readonly written: Statement[][] = [];
  private readonly started = new Set<string>();
  private readonly sizes = new Map<string, number>();
  private readonly ownersRead = new Set<string>();
  /** The structures whose keys and tags are all known. */
  private readonly described = new Set<string>();

  constructor(
    private readonly entries: Entries,
    private readonly fileName: string,
  ) {}

  write(): Statement[] {
    const named = (list: string): Entry[] => this.entries.all(list).filter(({ name }) => isName(name));
    this.written.push(named(ENUMS).map((each) => this.enumeration(each)));
    for (const structure of named(STRUCTURES)) this.addStructure(structure, 0);
    this.written.push(named(ALIASES).flatMap((each) => this.alias(each)));
    this.written.push(fileStatements(this.entries, this.described).map((text) => ({ text })));
    return this.written.flat();
  }

  private unknown(name: string, problem: string): Unknown {
    return { reason: `In \`${this.fileName}\`, \`${name}\` ${problem}.`, cure: EXPORT_CURE };
  }

  private enumeration(entry: Entry): Statement {
    const members = entry.items(41).map((item) => `${item.slice(0, 30).trim()} ${item.slice(30).trim()}`.trim());
    if (members.length > 0 && members.every((each) => /^[a-z_$][\w$]*(?: -?\d+)?$/i.test(each)))
      return { text: `Enumeration ${entry.name}   Members ${members.join(", ")}` };
    return { text: `Enumeration ${entry.name}`, unknown: this.unknown(entry.name, "has members that cannot be read") };
  }

  /** The structures that it refers to are written before it, as a schema needs. */
  private addStructure(entry: Entry, depth: number): void {
    const { name } = entry;
    if (this.started.has(name)) return;
    this.started.add(name);
    const [id, size] = [entry.text(STRUCTURE.id), entry.number(STRUCTURE.size)];
    const description = this.entries.textOf(entry, STRUCTURE.descriptionText);
    const type = fileType(entry.text(STRUCTURE.fileType)) ?? "USER DEFINED";
    const head: Statement = {
      text: `Structure ${name}   ${type}${description ? `   Description ${quoted(description)}` : ""}`,
    };
    const statements = [head];
    const problem = this.addMembers(id, { size, hasOwnSize: false }, statements, depth);
    head.unknown = problem === undefined ? undefined : this.unknown(name, problem);
    const keys = keysAndTags(id, this.entries);
    if (keys) this.described.add(name);
    this.written.push(statements, keys?.map((text) => ({ text })) ?? []);
    this.sizes.set(name, size);
  }

  /** Returns what is wrong with them as a whole, as a clause. */
  private addMembers(owner: string, whole: Extent, into: Statement[], depth: number): string | undefined {
    if (this.ownersRead.has(owner) || depth > LIMITS.nesting) return "holds itself, or is nested too deeply";
    this.ownersRead.add(owner);
    const fields = this.entries.inSequence(`${owner}F`).map((entry) => readField(entry, this.entries));
    let problem: string | undefined;
    for (const field of fields) {
      const own = field.problem ?? this.addModel(field, depth);
      into.push({ text: field.statement, unknown: own === undefined ? undefined : this.unknown(field.name, own) });
      if (field.groupId === undefined) continue;
      const inner = this.addMembers(field.groupId, field, into, depth + 1);
      problem ??= inner && `has a group \`${field.name}\` that ${inner}`;
      into.push({ text: "Endgroup" });
    }
    return problem ?? misfit(fields, whole);
  }

  private addModel(field: Field, depth: number): string | undefined {
    const { model } = field;
    if (model === undefined) return undefined;
    const entry = this.entries.named(STRUCTURES, model);
    if (entry && depth < LIMITS.nesting) this.addStructure(entry, depth + 1);
    const size = this.sizes.get(model);
    if (size === undefined) return `refers to \`${model}\`, which is missing, holds itself or is nested too deeply`;
    return fits(size, field)
      ? undefined
      : `is stored as ${field.size} bytes, but its structure \`${model}\` has ${size}`;
  }

  private alias(entry: Entry): Statement[] {
    const structure = entry.text(ALIAS.structure);
    if (!this.sizes.has(structure)) return [];
    const fields = this.entries
      .inSequence(`${entry.text(ALIAS.id)}A`)
      .filter((field) => isName(field.name) && isName(field.text(ALIASED_FIELD)))
      .map((field) => ({ text: `Alias ${field.name}   Field ${field.text(ALIASED_FIELD)}` }));
    return [{ text: `Alias ${entry.name}   Structure ${structure}` }, ...fields];
  }
}

type Extent = Pick<Field, "size" | "hasOwnSize">;

function fits(sum: number, { size, hasOwnSize }: Extent): boolean {
  return hasOwnSize ? sum <= size : sum === size;
}

/** The Repository stores each position and the total, which shows whether its fields were read rightly. */
function misfit(fields: readonly Field[], whole: Extent): string | undefined {
  const offsets = new Map<string | undefined, number>();
  let end = 0;
  let misplaced: Field | undefined;
  for (const field of fields) {
    const { name, overlay } = field;
    const offset = overlay ? (offsets.get(overlay.field) ?? Number.NaN) + overlay.offset : end;
    if (offset !== field.offset) misplaced ??= field;
    offsets.set(name, offset);
    if (overlay) continue;
    offsets.set(undefined, offset);
    end += field.size * field.count;
  }
  if (Number.isNaN(end + whole.size)) return "has a damaged entry";
  if (!fits(end, whole)) return `is stored as ${whole.size} bytes, but its fields add up to ${end}`;
  return misplaced && `stores a position for \`${misplaced.name}\` that does not follow from the fields before it`;
}
