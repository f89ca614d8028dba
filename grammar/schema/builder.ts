// Makes headers and faults of statements. It changes no state of the reader, so it serves deferred fields too.
import type { DeclaredType, Header, Unknown } from "../model/declarations";
import type { Contents } from "../model/deferred";
import { unknownAt } from "../model/derived-source";
import type { ReadingCode } from "../model/faults";
import { lineNumberOf, type Place, placeWithin, type Span } from "../model/source";
import type { Site } from "../model/unit";
import { type Definitions, notInSchema } from "./definitions";
import { plainHeader, positionOf, renamed, spanOf, storageOf, type Traits, trait, traitsOf, typeOf } from "./headers";
import type { Statement } from "./statement-parser";
import type { StatementText } from "./statements";

/** A statement that has been parsed, and where it stands. */
export interface Parsed extends Statement, Site {
  readonly text: StatementText;
  readonly nameSpan: Span;
  /** Set where it is at fault. */
  readonly unread: Unknown | undefined;
}

export class Builder {
  constructor(
    private readonly definitions: Definitions,
    private readonly contents: Contents,
  ) {}

  parse(text: StatementText, order: number): Parsed {
    const { name, attributes, members, problem } = text.parse();
    const named = name ?? text.head.first;
    const nameSpan = named ? spanOf(named) : { start: 0, end: 0 };
    const unread =
      unknownAt(text.at) ?? (problem && this.fault("syntax", problem.message, text.placeOf(problem.token)));
    return { name, attributes, members, problem, text, nameSpan, unread, at: text.at, order, inclusion: undefined };
  }

  inherit({ attributes, unread, order }: Parsed, keyword: "template" | "parent"): Traits | Unknown {
    if (unread) return unread;
    const name = attributes.get(keyword)?.values[0]?.image;
    if (!name) return traitsOf(attributes);
    const inherited = this.definitions.templates.get(name, order) ?? notInSchema("template", name);
    return "reason" in inherited ? inherited : traitsOf(attributes, inherited);
  }

  /** `prefix` is what the names of its parent's members start with. */
  member(kind: "field" | "group", statement: Parsed, prefix: string): { header: Header; traits: Traits } {
    const inherited = this.inherit(statement, "template");
    const traits = "reason" in inherited ? traitsOf(statement.attributes) : inherited;
    const header = this.memberHeader(kind, statement, traits, "reason" in inherited ? inherited : undefined);
    return { header: prefix ? renamed(header, (name) => prefix + name) : header, traits };
  }

  /** Returns the reason for the figures that the fault leaves unknown. */
  fault(code: ReadingCode, message: string, place: Place): Unknown {
    this.contents.faults.push({ code, message, place, inclusion: undefined });
    return { reason: `Line ${lineNumberOf(place)} of \`${place.source.fileName}\` has an error.`, cure: message };
  }

  private memberHeader(kind: "field" | "group", statement: Parsed, traits: Traits, unknown?: Unknown): Header {
    const spanOfAttribute = (word: string): Span => {
      const attribute = statement.attributes.get(word);
      return attribute ? spanOf(attribute.keyword, attribute.values.at(-1)) : statement.nameSpan;
    };
    const [overlaid, offset] = traits.get("overlay") ?? [];
    return {
      ...plainHeader(kind, statement.name?.image, statement.nameSpan, trait(traits, "description")),
      type: this.memberType(kind, statement, unknown ?? traits, spanOfAttribute("type")),
      dimensions: (traits.get("dimension") ?? []).map((digits) => ({
        ...spanOfAttribute("dimension"),
        kind: "number",
        digits,
      })),
      overlay: kind === "group" && traits.has("overlay") ? spanOfAttribute("overlay") : undefined,
      position: kind === "field" && overlaid ? positionOf(overlaid, offset, spanOfAttribute("overlay")) : undefined,
      storedAs: storageOf(traits)?.toUpperCase(),
      hiddenFromDbl: trait(traits, "language")?.toLowerCase() === "noview",
    };
  }

  private memberType(kind: "field" | "group", statement: Parsed, traits: Traits | Unknown, at: Span): DeclaredType {
    const unknownType = (unknown: Unknown): DeclaredType => ({ ...at, kind: "unknown", text: "?", unknown });
    if ("reason" in traits) return unknownType(traits);
    const modelName = trait(traits, "struct");
    const model = this.definitions.structures.get(modelName ?? "", statement.order);
    if (modelName && !model && !traits.has("size")) return unknownType(notInSchema("structure", modelName));
    const type = typeOf(traits, kind === "group", model, at);
    return typeof type === "string" ? unknownType(this.fault("syntax", type, placeWithin(statement.at, at))) : type;
  }
}
