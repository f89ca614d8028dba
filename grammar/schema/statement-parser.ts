import { EmbeddedActionsParser, EOF, type IParserErrorMessageProvider, type IToken, tokenLabel } from "chevrotain";
import { isMisspelling } from "./split";
import * as t from "./tokens";

export interface Attribute {
  readonly keyword: IToken;
  readonly values: readonly IToken[];
}

export interface EnumMember {
  readonly name: IToken;
  readonly negative: boolean;
  readonly value: IToken | undefined;
}

export interface Problem {
  readonly message: string;
  readonly token: IToken;
}

/** As much of a statement as could be read. */
export interface Statement {
  name: IToken | undefined;
  /** By keyword, in lower case. */
  readonly attributes: Map<string, Attribute>;
  readonly members: EnumMember[];
  problem: Problem | undefined;
}

/** Passing over a slip in one of these would give a wrong figure. */
const LAYOUT_WORDS = ["dimension", "overlay", "precision", "reference", "template", "size", "stored"];
const SINGLE_ATTRIBUTES = new Set([...LAYOUT_WORDS, "type"]);

function unexpected(token: IToken | undefined): string {
  if (/^["']/.test(token?.image ?? "")) return "This text has no closing quote on its line. Add one.";
  return `\`${token?.image.slice(0, 40)}\` cannot stand here. Correct or remove it.`;
}

const MESSAGES: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected, previous }) =>
    `Expected ${tokenLabel(expected)} after \`${previous.image.slice(0, 40)}\`.`,
  buildNotAllInputParsedMessage: ({ firstRedundant }) => unexpected(firstRedundant),
  buildNoViableAltMessage: ({ actual }) => unexpected(actual[0]),
  buildEarlyExitMessage: ({ actual }) => unexpected(actual[0]),
};

function emptyStatement(): Statement {
  return { name: undefined, attributes: new Map(), members: [], problem: undefined };
}

class StatementParser extends EmbeddedActionsParser {
  private result = emptyStatement();
  private isGroup = false;

  constructor() {
    super(t.VOCABULARY, { maxLookahead: 1, errorMessageProvider: MESSAGES });
    this.performSelfAnalysis();
  }

  read(tokens: IToken[]): Statement {
    this.result = emptyStatement();
    this.isGroup = t.wordOf(tokens[0]) === "group";
    this.input = tokens;
    this.statement();
    const [error] = this.errors;
    const token = error?.token.tokenType === EOF ? tokens.at(-1) : error?.token;
    if (error && token) this.result.problem ??= { message: error.message, token };
    return this.result;
  }

  private readonly statement = this.RULE("statement", () => {
    this.CONSUME(t.Name);
    const name = this.CONSUME2(t.Name);
    this.ACTION(() => {
      this.result.name = name;
    });
    this.MANY(() => this.SUBRULE(this.attribute));
  });

  private readonly attribute = this.RULE("attribute", () => {
    this.OR([
      { ALT: () => this.keep(this.CONSUME(t.TakesWord), [this.CONSUME(t.Name)]) },
      { ALT: () => this.keep(this.CONSUME(t.TakesNumber), [this.CONSUME(t.Digits)]) },
      { ALT: () => this.keep(this.CONSUME(t.TakesText), [this.SUBRULE(this.textOrName)]) },
      { ALT: () => this.keep(this.CONSUME(t.Flag), []) },
      { ALT: () => this.SUBRULE(this.dimension) },
      { ALT: () => this.SUBRULE(this.overlay) },
      { ALT: () => this.SUBRULE(this.members) },
      { ALT: () => this.passOver(this.CONSUME(t.Filler)) },
    ]);
  });

  private readonly textOrName = this.RULE(
    "textOrName",
    (): IToken => this.OR([{ ALT: () => this.CONSUME(t.Text) }, { ALT: () => this.CONSUME(t.Name) }]),
  );

  private readonly dimension = this.RULE("dimension", () => {
    const keyword = this.CONSUME(t.Dimension);
    const counts = [this.CONSUME(t.Digits)];
    this.MANY(() => {
      this.CONSUME(t.Colon);
      counts.push(this.CONSUME2(t.Digits));
    });
    this.keep(keyword, counts);
  });

  private readonly overlay = this.RULE("overlay", () => {
    const keyword = this.CONSUME(t.Overlay);
    const values: IToken[] = [];
    if (this.RECORDING_PHASE || !this.isGroup) {
      values.push(this.CONSUME(t.Name));
      this.OPTION(() => {
        this.CONSUME(t.Colon);
        values.push(this.CONSUME(t.Digits));
      });
    }
    this.keep(keyword, values);
  });

  private readonly members = this.RULE("members", () => {
    this.CONSUME(t.Members);
    this.AT_LEAST_ONE_SEP({
      SEP: t.Comma,
      DEF: () => {
        const name = this.CONSUME(t.Name);
        const negative = this.OPTION(() => this.CONSUME(t.Minus)) !== undefined;
        const value = this.OPTION2(() => this.CONSUME(t.Digits));
        this.ACTION(() => this.result.members.push({ name, negative, value }));
      },
      ERR_MSG: "a member",
    });
  });

  private keep(keyword: IToken, values: IToken[]): void {
    this.ACTION(() => {
      const word = t.wordOf(keyword);
      if (SINGLE_ATTRIBUTES.has(word) && this.result.attributes.has(word)) {
        const message = `\`${keyword.image}\` stands twice in one statement. Remove one, or start a new Field here.`;
        this.result.problem ??= { message, token: keyword };
      }
      this.result.attributes.set(word, { keyword, values });
    });
  }

  private passOver(token: IToken): void {
    this.ACTION(() => {
      if (token.tokenType !== t.Word) return;
      const word = t.wordOf(token);
      const meant = LAYOUT_WORDS.find(
        (each) => isMisspelling(word, each) || (word.length > 2 && each.startsWith(word)),
      );
      if (meant) this.result.problem ??= { message: `\`${token.image}\` is no keyword. Write \`${meant}\`.`, token };
      if (word === "group" || word === "endgroup") {
        this.result.problem ??= { message: `Start \`${token.image}\` on a line of its own.`, token };
      }
    });
  }
}

let parser: StatementParser | undefined;

/** Reads a statement of the form: keyword, name, attributes in any order. */
export function parseStatement(tokens: IToken[]): Statement {
  parser ??= new StatementParser();
  return parser.read(tokens);
}
