// The Key, Tag and File statements. Their words are keywords nowhere else, so they have a vocabulary of their own.
import { createToken, EmbeddedActionsParser, type IToken, Lexer, type TokenType } from "chevrotain";
import * as schemaTokens from "./tokens";

const { wordOf } = schemaTokens;
const token = (name: string, ...categories: TokenType[]): TokenType =>
  createToken({ name, pattern: Lexer.NA, categories });

/** Any token of an attribute that is passed over. */
const Filler = token("Filler");
const Name = token("Name");
const Value = token("Value");
const Word = token("Word", Name, Value, Filler);
const Text = token("Text", Value, Filler);
const Digits = token("Digits", Value, Filler);
const Comma = token("Comma", Filler);
const Dot = token("Dot", Filler);
const Subscript = token("Subscript");
const Other = token("Other", Value, Filler);
const Unclosed = token("Unclosed");

const KEYWORDS = new Map<string, TokenType>();

function keyword(name: string, words: readonly string[], ...categories: TokenType[]): TokenType {
  const type = token(name, Name, ...categories);
  for (const word of words) KEYWORDS.set(word, type);
  return type;
}

const KeyOption = keyword("KeyOption", ["order", "dups", "modifiable"]);
const Krf = keyword("Krf", ["krf"]);
const Segment = keyword("Segment", ["segment"]);
const SegmentOption = keyword("SegmentOption", ["segtype", "segorder"]);
const Assign = keyword("Assign", ["assign"]);
const Field = keyword("Field", ["field"], Filler);
const OtherSource = keyword("OtherSource", ["record", "literal", "external"], Filler);
const OdbcName = keyword("OdbcName", ["odbc name"], Filler);
const Operator = keyword("Operator", ["eq", "ne", "lt", "le", "gt", "ge"], Filler);
const Connective = keyword("Connective", ["and", "or"], Filler);
const SIGNS = new Map([
  [",", Comma],
  [".", Dot],
  ["[", Subscript],
]);
const VOCABULARY = [Filler, Name, Value, Word, Text, Digits, Other, Unclosed, ...SIGNS.values(), ...KEYWORDS.values()];

function typeOf(lexed: IToken): TokenType {
  if (lexed.tokenType === schemaTokens.Text) return Text;
  if (lexed.tokenType === schemaTokens.Digits) return Digits;
  if (/^["']/.test(lexed.image)) return Unclosed;
  if (/^[a-z_$]/i.test(lexed.image)) return KEYWORDS.get(wordOf(lexed)) ?? Word;
  return SIGNS.get(lexed.image) ?? Other;
}

export interface SegmentSyntax {
  /** FIELD, RECORD, LITERAL or EXTERNAL. */
  readonly source: IToken;
  readonly path: readonly IToken[];
  /** Values by keyword, both in lower case. */
  readonly options: Map<string, string>;
}

export interface KeySyntax {
  readonly options: Map<string, string>;
  readonly segments: readonly SegmentSyntax[];
}

export interface ComparisonSyntax {
  readonly connective: IToken | undefined;
  readonly path: readonly IToken[];
  readonly operator: IToken;
  readonly value: IToken;
}

export interface FileSyntax {
  readonly type: readonly IToken[];
  readonly openName: IToken;
  readonly structures: readonly IToken[];
}

class StorageParser extends EmbeddedActionsParser {
  constructor() {
    super([...new Set(VOCABULARY)], { maxLookahead: 1 });
    this.performSelfAnalysis();
  }

  /** Undefined where the statement is at fault. */
  read<Result>(tokens: readonly IToken[], rule: () => Result): Result | undefined {
    this.input = tokens.map((lexed) => {
      const tokenType = typeOf(lexed);
      return { ...lexed, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx ?? 0 };
    });
    const result = rule.call(this);
    return this.errors.length > 0 ? undefined : result;
  }

  readonly key = this.RULE("key", (): KeySyntax => {
    const options = new Map<string, string>();
    const segments: SegmentSyntax[] = [];
    const keep = (into: Map<string, string> | undefined, word: IToken, value: IToken): void => {
      this.ACTION(() => into?.set(wordOf(word), wordOf(value)));
    };
    this.CONSUME(Name);
    this.CONSUME2(Name);
    this.MANY(() => {
      this.OR([
        { ALT: () => keep(options, this.CONSUME(KeyOption), this.CONSUME3(Name)) },
        { ALT: () => keep(options, this.CONSUME(Krf), this.CONSUME(Digits)) },
        { ALT: () => segments.push(this.SUBRULE(this.segment)) },
        { ALT: () => keep(segments.at(-1)?.options, this.CONSUME(SegmentOption), this.CONSUME4(Name)) },
        { ALT: () => this.CONSUME(Filler) },
      ]);
    });
    return { options, segments };
  });

  private readonly segment = this.RULE("segment", (): SegmentSyntax => {
    this.CONSUME(Segment);
    return this.OR<SegmentSyntax>([
      { ALT: () => ({ source: this.CONSUME(Field), path: this.SUBRULE(this.path), options: new Map() }) },
      { ALT: () => ({ source: this.CONSUME(OtherSource), path: [], options: new Map() }) },
    ]);
  });

  private readonly path = this.RULE("path", (): IToken[] => {
    const names: IToken[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: Dot, DEF: () => names.push(this.CONSUME(Name)) });
    return names;
  });

  readonly fieldTag = this.RULE("fieldTag", (): ComparisonSyntax[] => {
    this.CONSUME(Name);
    this.CONSUME(Field);
    const comparisons = [this.SUBRULE(this.comparison)];
    this.MANY(() => {
      const connective = this.CONSUME(Connective);
      comparisons.push({ ...this.SUBRULE2(this.comparison), connective });
    });
    return comparisons;
  });

  private readonly comparison = this.RULE(
    "comparison",
    (): ComparisonSyntax => ({
      connective: undefined,
      path: this.SUBRULE(this.path),
      operator: this.CONSUME(Operator),
      value: this.CONSUME(Value),
    }),
  );

  readonly file = this.RULE("file", (): FileSyntax => {
    const [type, structures]: [IToken[], IToken[]] = [[], []];
    this.CONSUME(Name);
    this.CONSUME2(Name);
    this.MANY(() => type.push(this.CONSUME3(Name)));
    const openName = this.CONSUME(Text);
    this.MANY2(() => {
      this.OR([
        {
          ALT: () => {
            this.CONSUME(Assign);
            this.AT_LEAST_ONE_SEP({ SEP: Comma, DEF: () => structures.push(this.SUBRULE(this.assigned)) });
          },
        },
        { ALT: () => this.CONSUME(Filler) },
      ]);
    });
    return { type, openName, structures };
  });

  private readonly assigned = this.RULE("assigned", (): IToken => {
    const structure = this.CONSUME(Name);
    this.OPTION(() => {
      this.CONSUME(OdbcName);
      this.CONSUME2(Name);
    });
    return structure;
  });
}

let parser: StorageParser | undefined;

function storageParser(): StorageParser {
  parser ??= new StorageParser();
  return parser;
}

export function parseKey(tokens: readonly IToken[]): KeySyntax | undefined {
  return storageParser().read(tokens, storageParser().key);
}

export function parseFieldTag(tokens: readonly IToken[]): ComparisonSyntax[] | undefined {
  return storageParser().read(tokens, storageParser().fieldTag);
}

export function parseFile(tokens: readonly IToken[]): FileSyntax | undefined {
  return storageParser().read(tokens, storageParser().file);
}
