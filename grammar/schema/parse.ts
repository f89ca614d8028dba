import type { IToken } from "chevrotain";
import type { Declaration, DeclaredType, Header, Unknown } from "../model/declarations";
import type { Expression } from "../model/expressions";
import type { ReadingCode } from "../model/faults";
import { LIMITS } from "../model/limits";
import { lineNumberOf, type Place, placeWithin, type Source, type Span } from "../model/source";
import { declare, extendTo, type Site, Unit } from "../model/unit";
import { type Adapt, Copier } from "./copier";
import { movedTo, plainHeader, positionOf, renamed, spanWithin, type Traits, trait, traitsOf, typeOf } from "./headers";
import { parseStatement, type Statement } from "./statement-parser";
import { splitStatements } from "./statements";
import { endOf, wordOf } from "./tokens";

/** A statement that has been parsed, and where it stands. */
interface Parsed extends Statement, Site {
  readonly nameSpan: Span;
  /** Set where it is at fault. */
  readonly unread: Unknown | undefined;
}

interface OpenBlock {
  readonly declaration: Declaration;
  /** What its members' names start with. */
  readonly prefix: string;
}

interface OpenAlias {
  readonly declaration: Declaration;
  readonly model: Declaration | undefined;
  /** By the real name of the field, in lower case. */
  readonly fields: Map<string, Parsed>;
}

/** Reads a Repository schema: its structures, their aliases and its enumerations. */
export function parseSchema(source: Source): Unit {
  const reader = new SchemaReader(new Unit("dbl-schema", source));
  for (const tokens of splitStatements(source.text)) {
    reader.read(tokens);
    if (reader.stopped) break;
  }
  reader.closeStructure();
  return reader.unit;
}

/** A repository may be spread over several schemas, so this is no fault. */
function notInSchema(kind: string, name: string): Unknown {
  return {
    reason: `The ${kind} \`${name}\` is not defined earlier in this schema.`,
    cure: "Export the whole repository into one schema file.",
  };
}

class SchemaReader {
  stopped = false;
  private order = 0;
  private readonly copier = new Copier(() => ++this.order);
  private readonly templates = new Map<string, Traits | Unknown>();
  /** Only finished ones, so none can hold itself. */
  private readonly structures = new Map<string, Declaration>();
  /** The open structure, then its open groups. */
  private blocks: OpenBlock[] = [];
  private alias: OpenAlias | undefined;

  constructor(readonly unit: Unit) {}

  read(tokens: IToken[]): void {
    const [first, last] = [tokens[0], tokens.at(-1)];
    if (!first || !last) return;
    const site = { at: this.placeOf(first, last), order: ++this.order, inclusion: undefined };
    const word = wordOf(first);
    if (word === "structure") this.openStructure(this.parse(tokens, site));
    else if (word === "field" || word === "group") this.addMember(word, this.parse(tokens, site));
    else if (word === "endgroup") this.endGroup(site, tokens[1]);
    else if (word === "template") this.addTemplate(this.parse(tokens, site));
    else if (word === "enumeration") this.addEnumeration(this.parse(tokens, site));
    else if (word === "alias") this.addAlias(this.parse(tokens, site));
    else if (!/^(?:key|relation|tag|file|format)$/.test(word)) {
      const message = `\`${first.image.slice(0, 40)}\` starts no schema statement. Expected Structure, Field, Group or another.`;
      this.markUnread(this.fault("syntax", message, this.placeOf(first)));
    }
  }

  closeStructure(): void {
    const [structure, ...groups] = this.blocks.map((block) => block.declaration);
    for (const group of this.stopped ? [] : groups) {
      const name = group.header.name ? `Group \`${group.header.name}\`` : "This group";
      const message = `${name} has no Endgroup. Add one after its last field.`;
      const unread = this.fault("unclosed-block", message, placeWithin(group.at, group.header.nameSpan));
      group.unreadAtEnd ??= unread;
      // Any member after the first may have been meant to follow the group.
      const second = group.members[1];
      if (second) second.unreadBefore ??= unread;
    }
    if (structure?.header.name) this.structures.set(structure.header.name.toLowerCase(), structure);
    this.blocks = [];
    if (this.alias) this.fillAlias(this.alias);
    this.alias = undefined;
  }

  private parse(tokens: IToken[], site: Site): Parsed {
    const statement = parseStatement(tokens);
    const { problem } = statement;
    const named = statement.name ?? tokens[0];
    return {
      nameSpan: named ? spanWithin(site.at, named) : { start: 0, end: 0 },
      unread: problem && this.fault("syntax", problem.message, this.placeOf(problem.token)),
      ...statement,
      ...site,
    };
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
    const stray = statement.attributes.get("type") ?? statement.attributes.get("template");
    if (stray && !statement.unread) {
      const message = `\`${stray.keyword.image}\` belongs to a field. Start its line with \`Field\` and a name.`;
      this.markUnread(this.fault("syntax", message, this.placeOf(stray.keyword)));
    }
  }

  private addTemplate(statement: Parsed): void {
    if (statement.name)
      this.templates.set(wordOf(statement.name), statement.unread ?? this.inherit(statement, "parent"));
  }

  private inherit({ attributes }: Parsed, keyword: "template" | "parent"): Traits | Unknown {
    const name = attributes.get(keyword)?.values[0];
    if (!name) return traitsOf(attributes);
    const inherited = this.templates.get(wordOf(name)) ?? notInSchema("template", name.image);
    return "reason" in inherited ? inherited : traitsOf(attributes, inherited);
  }

  private addEnumeration(statement: Parsed): void {
    if (this.alias) this.closeStructure();
    const enumeration = this.declareTop("enum", statement);
    for (const { name, negative, value } of statement.members) {
      const at = this.placeOf(name, value);
      const number: Expression | undefined = value && { ...spanWithin(at, value), kind: "number", digits: value.image };
      const signed: Expression | undefined =
        number && negative
          ? { start: number.start, end: number.end, kind: "unary", operator: "-", operand: number }
          : number;
      const header = {
        ...plainHeader("enum-member", name.image, spanWithin(at, name)),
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
      const unread = statement.unread ?? this.fault("syntax", message, placeWithin(statement.at, statement.nameSpan));
      this.closeStructure();
      const declaration = this.declareTop("structure", { ...statement, name: undefined, attributes: new Map() });
      declaration.headless = true;
      declaration.unreadAtEnd = unread;
      this.blocks = [{ declaration, prefix: "" }];
      this.addMember(kind, { ...statement, order: ++this.order });
      return;
    }
    const inherited = statement.unread ?? this.inherit(statement, "template");
    const traits = "reason" in inherited ? traitsOf(statement.attributes) : inherited;
    const header = this.memberHeader(kind, statement, traits, "reason" in inherited ? inherited : undefined);
    const prefixed = renamed(header, (name) => parent.prefix + name);
    const member = declare(prefixed, statement, this.unit.root, parent.declaration);
    // A broken statement may hide an Overlay, so not even its own offset is known.
    member.unreadBefore = parent.declaration.unreadAtEnd ?? statement.unread;
    parent.declaration.unreadAtEnd = undefined;
    if (kind === "group") this.openGroup(member, traits);
    this.extendBlocks({ ...statement, order: this.order });
  }

  private memberHeader(kind: "field" | "group", statement: Parsed, traits: Traits, unknown?: Unknown): Header {
    const spanOf = (word: string): Span => {
      const attribute = statement.attributes.get(word);
      return attribute ? spanWithin(statement.at, attribute.keyword, attribute.values.at(-1)) : statement.nameSpan;
    };
    const [overlaid, offset] = traits.get("overlay") ?? [];
    return {
      ...plainHeader(kind, statement.name?.image, statement.nameSpan, trait(traits, "description")),
      type: this.memberType(kind, statement, unknown ?? traits, spanOf("type")),
      dimensions: (traits.get("dimension") ?? []).map((digits) => ({ ...spanOf("dimension"), kind: "number", digits })),
      overlay: kind === "group" && traits.has("overlay") ? spanOf("overlay") : undefined,
      position: kind === "field" && overlaid ? positionOf(overlaid, offset, spanOf("overlay")) : undefined,
      hiddenFromDbl: trait(traits, "language")?.toLowerCase() === "noview",
    };
  }

  private memberType(kind: "field" | "group", statement: Parsed, traits: Traits | Unknown, at: Span): DeclaredType {
    const unknownType = (unknown: Unknown): DeclaredType => ({ ...at, kind: "unknown", text: "?", unknown });
    if ("reason" in traits) return unknownType(traits);
    const modelName = trait(traits, "struct");
    const model = this.structures.get(modelName?.toLowerCase() ?? "");
    if (modelName && !model && !traits.has("size")) return unknownType(notInSchema("structure", modelName));
    const type = typeOf(traits, kind === "group", model, at);
    return typeof type === "string" ? unknownType(this.fault("syntax", type, placeWithin(statement.at, at))) : type;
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
    const model = this.structures.get(reference.toLowerCase());
    if (model) this.copy(model, group, ({ header, at }) => ({ header: renamed(header, (name) => prefix + name), at }));
    else group.unreadAtEnd = notInSchema("structure", reference);
  }

  private endGroup(site: Site, extra: IToken | undefined): void {
    this.extendBlocks(site);
    const group = this.blocks.length > 1 ? this.blocks.pop() : undefined;
    if (group) group.declaration.ended = true;
    if (!group) {
      const message = "This Endgroup closes no group. Remove it: a group with a Reference has none.";
      this.markUnread(this.fault("stray-end", message, site.at));
    } else if (extra) {
      const message = "Nothing may follow Endgroup. Start the next statement on a new line, with its keyword.";
      this.markUnread(this.fault("syntax", message, this.placeOf(extra)));
    }
  }

  private addAlias(statement: Parsed): void {
    const structure = statement.attributes.get("structure")?.values[0];
    const field = wordOf(statement.attributes.get("field")?.values[0]);
    if (structure) {
      this.closeStructure();
      const model = this.structures.get(wordOf(structure));
      const declaration = this.declareTop("structure", statement);
      if (!model) declaration.unreadAtEnd = notInSchema("structure", structure.image);
      this.alias = { declaration, model, fields: new Map() };
    } else if (field && this.alias) {
      if (!this.alias.fields.has(field)) this.alias.fields.set(field, statement);
      extendTo(this.alias.declaration, statement);
    } else if (!statement.unread) {
      const message = "Expected `Alias name Structure name`, and after it any `Alias name Field name`.";
      this.fault("syntax", message, statement.at);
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
    this.fault("limit-exceeded", `${limit} ${cure}`, placeWithin(block.at, block.header.nameSpan));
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

  /** Returns the reason for the figures that the fault leaves unknown. */
  private fault(code: ReadingCode, message: string, place: Place): Unknown {
    this.unit.contents.faults.push({ code, message, place, inclusion: undefined });
    return { reason: `Line ${lineNumberOf(place)} of \`${place.source.fileName}\` has an error.`, cure: message };
  }

  private placeOf(first: IToken, last = first): Place {
    return { source: this.unit.source, start: first.startOffset, end: endOf(last) };
  }
}
