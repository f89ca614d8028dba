import type { Declaration, Unknown } from "../model/declarations";
import type { Expression } from "../model/expressions";
import { LIMITS } from "../model/limits";
import { ParseCache, type WorkDone } from "../model/parse-cache";
import { placeWithin, type Source } from "../model/source";
import { declare, extendTo, type Site, Unit } from "../model/unit";
import { Builder, type Parsed } from "./builder";
import { type Adapt, Copier } from "./copier";
import { Definitions, notInSchema } from "./definitions";
import { FieldRun, type OpenBlock } from "./field-run";
import { movedTo, plainHeader, renamed, spanOf, type Traits, trait, traitsOf } from "./headers";
import { type StatementText, statementsOf } from "./statements";
import { DeferredKeys } from "./storage";
import { wordOf } from "./tokens";

/** They do not bear on a layout, so they are never lexed. */
const PASSED_OVER = new Set(["relation", "file", "format"]);
/** A run is built in one step, behind which a request may have to wait. */
const LONGEST_RUN = 500;

interface OpenAlias {
  readonly declaration: Declaration;
  readonly model: Declaration | undefined;
  /** By the real name of the field, in lower case. */
  readonly fields: Map<string, Parsed>;
}

/** Reads a Repository schema: its structures, their aliases and its enumerations. */
export function parseSchema(source: Source, { work } = new ParseCache()): Unit {
  const reader = new SchemaReader(new Unit("dbl-schema", source), work);
  for (const statement of statementsOf(source, work)) {
    reader.read(statement);
    if (reader.stopped) break;
  }
  reader.closeStructure();
  return reader.unit;
}

class SchemaReader {
  stopped = false;
  private order = 0;
  private readonly copier = new Copier(() => ++this.order);
  private readonly definitions = new Definitions();
  private readonly builder: Builder;
  /** The open structure, then its open groups. */
  private blocks: OpenBlock[] = [];
  /** Those met since the last other statement. */
  private fields: StatementText[] = [];
  private alias: OpenAlias | undefined;
  /** The last structure. Its keys may follow its aliases. */
  private keyOwner: { readonly structure: Declaration; readonly keys: DeferredKeys } | undefined;

  constructor(
    readonly unit: Unit,
    private readonly work: WorkDone,
  ) {
    this.builder = new Builder(this.definitions, unit.contents);
  }

  read(text: StatementText): void {
    const word = text.keyword;
    if (word === "field" && this.blocks.length > 0) {
      if (this.fields.push(text) === LONGEST_RUN) this.deferFields();
      return;
    }
    this.deferFields();
    const order = ++this.order;
    if (PASSED_OVER.has(word)) return;
    if (word === "key" || word === "tag") {
      this.deferKey(text);
      return;
    }
    this.work.statementsRead++;
    const parse = (): Parsed => this.builder.parse(text, order);
    if (word === "structure") this.openStructure(parse());
    else if (word === "field" || word === "group") this.addMember(word, parse());
    else if (word === "endgroup") this.endGroup(text);
    else if (word === "template") this.addTemplate(parse());
    else if (word === "enumeration") this.addEnumeration(parse());
    else if (word === "alias") this.addAlias(parse());
    else if (text.head.first) {
      const { first } = text.head;
      const message = `\`${first.image.slice(0, 40)}\` starts no schema statement. Expected Structure, Field, Group or another.`;
      this.markUnread(this.builder.fault("syntax", message, text.placeOf(first)));
    }
  }

  closeStructure(): void {
    this.deferFields();
    const [structure, ...groups] = this.blocks.map((block) => block.declaration);
    for (const group of this.stopped ? [] : groups) {
      const name = group.header.name ? `Group \`${group.header.name}\`` : "This group";
      const message = `${name} has no Endgroup. Add one after its last field.`;
      const unread = this.builder.fault("unclosed-block", message, placeWithin(group.at, group.header.nameSpan));
      group.unreadAtEnd ??= unread;
      // Any member after the first may have been meant to follow the group.
      const second = group.members[1];
      if (second) second.unreadBefore ??= unread;
    }
    if (structure?.header.name)
      this.definitions.structures.define(structure.header.name, structure.lastOrder, structure);
    this.blocks = [];
    if (this.alias) this.fillAlias(this.alias);
    this.alias = undefined;
  }

  private deferFields(): void {
    const [parent, lastField] = [this.blocks.at(-1), this.fields.at(-1)];
    if (!parent || !lastField) return;
    this.order += this.fields.length;
    const last = { at: lastField.at, order: this.order, inclusion: undefined };
    const run = new FieldRun(this.fields, last, parent, this.definitions, this.work);
    parent.declaration.memberList.defer(run);
    parent.declaration.unreadAtEnd = undefined;
    this.unit.contents.faults.defer(run);
    this.extendBlocks(last);
    this.fields = [];
  }

  private deferKey(text: StatementText): void {
    if (!this.keyOwner) return;
    const { structure, keys } = this.keyOwner;
    keys.statements.push(text);
    structure.keyed = keys;
  }

  private declareTop(kind: "structure" | "enum", statement: Parsed): Declaration {
    const description = trait(traitsOf(statement.attributes), "description");
    const header = plainHeader(kind, statement.name?.image, statement.nameSpan, description);
    // Filling in the alias before it has used up orders since the statement was met.
    const site = { ...statement, order: ++this.order };
    const declaration = declare(header, site, this.unit.root, kind === "enum" ? "enum" : "layout");
    declaration.ended = true;
    declaration.unreadAtEnd = statement.unread;
    return declaration;
  }

  private openStructure(statement: Parsed): void {
    this.closeStructure();
    const declaration = this.declareTop("structure", statement);
    this.blocks = [{ declaration, prefix: "" }];
    this.keyOwner = { structure: declaration, keys: new DeferredKeys() };
    const stray = statement.attributes.get("type") ?? statement.attributes.get("template");
    if (stray && !statement.unread) {
      const message = `\`${stray.keyword.image}\` belongs to a field. Start its line with \`Field\` and a name.`;
      this.markUnread(this.builder.fault("syntax", message, statement.text.placeOf(stray.keyword)));
    }
  }

  private addTemplate(statement: Parsed): void {
    const { name, order } = statement;
    if (name) this.definitions.templates.define(name.image, order, this.builder.inherit(statement, "parent"));
  }

  private addEnumeration(statement: Parsed): void {
    if (this.alias) this.closeStructure();
    const enumeration = this.declareTop("enum", statement);
    for (const { name, negative, value } of statement.members) {
      const at = statement.text.placeOf(name, value);
      const number: Expression | undefined = value && {
        ...spanOf(value, value, name.startOffset),
        kind: "number",
        digits: value.image,
      };
      const signed: Expression | undefined =
        number && negative
          ? { start: number.start, end: number.end, kind: "unary", operator: "-", operand: number }
          : number;
      const header = {
        ...plainHeader("enum-member", name.image, spanOf(name, name, name.startOffset)),
        values: signed ? [signed] : [],
      };
      declare(header, { at, order: ++this.order, inclusion: undefined }, this.unit.root, enumeration);
    }
    enumeration.lastOrder = this.order;
  }

  private addMember(kind: "field" | "group", statement: Parsed): void {
    const parent = this.blocks.at(-1);
    if (!parent) {
      const message = `This ${kind} belongs to no structure. Put a Structure statement before it.`;
      const unread =
        statement.unread ?? this.builder.fault("syntax", message, placeWithin(statement.at, statement.nameSpan));
      this.closeStructure();
      const declaration = this.declareTop("structure", { ...statement, name: undefined, attributes: new Map() });
      declaration.headless = true;
      declaration.unreadAtEnd = unread;
      this.blocks = [{ declaration, prefix: "" }];
      this.addMember(kind, { ...statement, order: ++this.order });
      return;
    }
    const { header, traits } = this.builder.member(kind, statement, parent.prefix);
    const member = declare(header, statement, this.unit.root, parent.declaration);
    // A broken statement may hide an Overlay, so not even its own offset is known.
    member.unreadBefore = parent.declaration.unreadAtEnd ?? statement.unread;
    parent.declaration.unreadAtEnd = undefined;
    if (kind === "group") this.openGroup(member, traits);
    this.extendBlocks({ ...statement, order: this.order });
  }

  private openGroup(group: Declaration, traits: Traits): void {
    const prefix = traits.has("compile prefix") ? (trait(traits, "prefix") ?? "") : "";
    const reference = trait(traits, "reference");
    if (reference === undefined) {
      this.blocks.push({ declaration: group, prefix });
      if (this.blocks.length > LIMITS.nesting + 1)
        this.stop(group, `Groups are nested more than ${LIMITS.nesting} deep.`);
      return;
    }
    group.ended = true;
    const model = this.definitions.structures.get(reference, group.order);
    if (model) this.copy(model, group, ({ header, at }) => ({ header: renamed(header, (name) => prefix + name), at }));
    else group.unreadAtEnd = notInSchema("structure", reference);
  }

  private endGroup(text: StatementText): void {
    const site = { at: text.at, order: this.order, inclusion: undefined };
    const extra = text.head.second;
    this.extendBlocks(site);
    const group = this.blocks.length > 1 ? this.blocks.pop() : undefined;
    if (group) group.declaration.ended = true;
    if (!group) {
      const message = "This Endgroup closes no group. Remove it: a group with a Reference has none.";
      this.markUnread(this.builder.fault("stray-end", message, site.at));
    } else if (extra) {
      const message = "Nothing may follow Endgroup. Start the next statement on a new line, with its keyword.";
      this.markUnread(this.builder.fault("syntax", message, text.placeOf(extra)));
    }
  }

  private addAlias(statement: Parsed): void {
    const structure = statement.attributes.get("structure")?.values[0];
    const field = wordOf(statement.attributes.get("field")?.values[0]);
    if (structure) {
      this.closeStructure();
      const model = this.definitions.structures.get(structure.image, statement.order);
      const declaration = this.declareTop("structure", statement);
      if (!model) declaration.unreadAtEnd = notInSchema("structure", structure.image);
      this.alias = { declaration, model, fields: new Map() };
    } else if (field && this.alias) {
      if (!this.alias.fields.has(field)) this.alias.fields.set(field, statement);
      extendTo(this.alias.declaration, statement);
    } else if (!statement.unread) {
      const message = "Expected `Alias name Structure name`, and after it any `Alias name Field name`.";
      this.builder.fault("syntax", message, statement.at);
    }
  }

  private fillAlias({ declaration, model, fields }: OpenAlias): void {
    if (!model) return;
    this.copy(model, declaration, (member) => {
      const header = renamed(member.header, (name) => fields.get(name.toLowerCase())?.name?.image ?? name);
      const alias = fields.get(member.header.name?.toLowerCase() ?? "");
      return alias ? { header: movedTo(header, alias.nameSpan), at: alias.at } : { header, at: member.at };
    });
  }

  private copy(model: Declaration, into: Declaration, adapt: Adapt): void {
    const limit = this.copier.copy(model, into, this.blocks.length, adapt);
    if (limit) this.stop(into, limit);
  }

  private stop(block: Declaration, limit: string): void {
    const cure = "Split the schema, or use fewer groups.";
    this.builder.fault("limit-exceeded", `${limit} ${cure}`, placeWithin(block.at, block.header.nameSpan));
    for (let each: Declaration | undefined = block; each; each = each.parent)
      each.unreadAtEnd = { reason: limit, cure };
    this.stopped = true;
  }

  private extendBlocks(site: Site): void {
    for (const { declaration } of this.blocks) extendTo(declaration, site);
  }

  /** The next member takes it over as its `unreadBefore`. */
  private markUnread(unknown: Unknown): void {
    const block = this.blocks.at(-1);
    if (block) block.declaration.unreadAtEnd ??= unknown;
  }
}
