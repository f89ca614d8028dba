import { EmbeddedActionsParser, EOF, type IToken } from "chevrotain";
import * as t from "./tokens";

/** As much as could be read of a keyword and its values, which colons divide. */
export interface Statement {
  keyword: IToken | undefined;
  readonly values: IToken[];
  /** Where reading stopped, if not at the end. */
  stray: IToken | undefined;
}

class StatementParser extends EmbeddedActionsParser {
  constructor() {
    super(t.VOCABULARY, { maxLookahead: 1 });
    this.performSelfAnalysis();
  }

  read(tokens: IToken[]): Statement {
    const result: Statement = { keyword: undefined, values: [], stray: undefined };
    this.input = tokens;
    this.statement(result);
    const token = this.errors[0]?.token;
    result.stray = token?.tokenType === EOF ? tokens.at(-1) : token;
    return result;
  }

  private readonly statement = this.RULE("statement", (result: Statement) => {
    const keyword = this.CONSUME(t.Word);
    this.ACTION(() => {
      result.keyword = keyword;
    });
    this.MANY_SEP({
      SEP: t.Colon,
      DEF: () => {
        const value = this.CONSUME(t.Value);
        this.ACTION(() => result.values.push(value));
      },
    });
  });
}

let parser: StatementParser | undefined;

export function parseStatement(tokens: IToken[]): Statement {
  parser ??= new StatementParser();
  return parser.read(tokens);
}
