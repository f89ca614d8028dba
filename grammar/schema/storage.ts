// What the Key, Tag and File statements become. No layout needs them, so they are parsed when first asked for.
import type { IToken } from "chevrotain";
import type { Unknown } from "../model/declarations";
import type { Key, RepositoryFile, Segment, StructureKeys, Tag, TagComparison, TagOperator } from "../model/keys";
import { lineNumberOf } from "../model/source";
import type { StatementText } from "./statements";
import { parseFieldTag, parseFile, parseKey, type SegmentSyntax } from "./storage-parser";
import { wordOf } from "./tokens";

export class DeferredKeys implements StructureKeys {
  readonly statements: StatementText[] = [];
  private knownKeys: Key[] | undefined;
  private knownTags: Tag[] | undefined;

  get keys(): readonly Key[] {
    this.knownKeys ??= this.statements
      .filter(({ keyword }) => keyword === "key")
      .map((text) => ({ text, tokens: text.tokenize() }))
      .filter(({ tokens }) => wordOf(tokens[2]) !== "foreign")
      .map(({ text, tokens }, index) => keyOf(text, tokens, index))
      .sort((a, b) => a.number - b.number);
    return this.knownKeys;
  }

  get tags(): readonly Tag[] {
    this.knownTags ??= this.statements.flatMap((text) => (text.keyword === "tag" ? (tagOf(text) ?? []) : []));
    return this.knownTags;
  }
}

function notUnderstood({ at, keyword }: StatementText): Unknown {
  return {
    reason: `The ${keyword} on line ${lineNumberOf(at)} of \`${at.source.fileName}\` is not understood.`,
    cure: "Check that statement, or export the schema again.",
  };
}

const dotted = (path: readonly IToken[]): string => path.map(({ image }) => image).join(".");
const unquoted = ({ image }: IToken): string => (/^["']/.test(image) ? image.slice(1, -1) : image);

function keyOf(text: StatementText, tokens: readonly IToken[], index: number): Key {
  const syntax = wordOf(tokens[2]) === "access" ? parseKey(tokens) : undefined;
  const option = (word: string): string | undefined => syntax?.options.get(word);
  const name = tokens[1];
  return {
    number: Number(option("krf") ?? index),
    name: name?.image,
    duplicates: option("dups") === "yes",
    modifiable: option("modifiable") === "yes",
    segments: syntax?.segments.map((segment) => segmentOf(text, segment, option("order"))) ?? [],
    at: name ? text.placeOf(name) : text.at,
    unread: syntax?.segments.length ? undefined : notUnderstood(text),
  };
}

function segmentOf(text: StatementText, { source, path, options }: SegmentSyntax, keyOrder?: string): Segment {
  const common = {
    type: options.get("segtype") ?? "alpha",
    descending: (options.get("segorder") ?? keyOrder ?? "").startsWith("desc"),
    at: text.placeOf(path[0] ?? source, path.at(-1)),
  };
  const word = wordOf(source);
  if (word === "field") return { ...common, kind: "field", field: dotted(path) };
  return { ...common, kind: word === "literal" || word === "external" ? word : "record-number" };
}

function tagOf(text: StatementText): Tag | undefined {
  const [{ at }, tokens] = [text, text.tokenize()];
  const type = wordOf(tokens[1]);
  if (type === "none") return undefined;
  if (type === "size") return { at, kind: "size" };
  const comparisons = parseFieldTag(tokens)?.map(
    ({ connective, path, operator, value }): TagComparison => ({
      connective: connective && (wordOf(connective) === "or" ? "or" : "and"),
      field: dotted(path),
      operator: wordOf(operator) as TagOperator,
      value: unquoted(value),
    }),
  );
  return comparisons ? { at, kind: "field", comparisons } : { at, kind: "unread", unknown: notUnderstood(text) };
}

export function repositoryFileOf(text: StatementText): RepositoryFile | undefined {
  const syntax = parseFile(text.tokenize());
  return (
    syntax && {
      name: text.name,
      type: syntax.type.map(wordOf).join(" "),
      openName: unquoted(syntax.openName),
      structures: syntax.structures.map(({ image }) => image),
      at: text.placeOf(syntax.openName),
    }
  );
}
