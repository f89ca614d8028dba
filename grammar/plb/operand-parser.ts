import { EmbeddedActionsParser, EOF, type IParserErrorMessageProvider, type IToken, tokenLabel } from "chevrotain";
import type { Token } from "./tokens";
import * as t from "./tokens";

/** A number, a literal or a name. */
export interface Value {
  readonly token: Token;
  readonly negative: boolean;
}

/** `(5)` has no `from`; `(0..9)` has. */
export interface Extent {
  readonly from: Value | undefined;
  readonly to: Value;
}

export interface Listed {
  readonly path: readonly Token[];
  /** The last name of the path has a subscript. */
  readonly isElement: boolean;
  readonly end: number;
}

/** The parts of a statement's operands. Each form fills those that it has. */
export interface Parts {
  /** `%`, `%%` or `*`. */
  sharing?: Token;
  pointer?: Token;
  point?: Token;
  like?: Token;
  comparison?: Token;
  size?: Value;
  places?: Value;
  readonly extents: Extent[];
  readonly values: Value[];
  readonly path: Token[];
  /** The operands of a VARLIST, as far as they could be read. */
  readonly listed: Listed[];
  /** A separator follows the last of them, as when a directive interrupts the list. */
  isOpen?: boolean;
  subscripted?: boolean;
  problem?: { readonly message: string; readonly token: Token | undefined };
}

export type OperandForm = "variable" | "values" | "record" | "reference" | "condition" | "varlist";

function unexpected(token: IToken | undefined): string {
  if (!token || token.tokenType === EOF) return "The operands end too early. Complete them.";
  if (token.tokenType === t.UnclosedLiteral) {
    return "This literal has no closing quote. Add one; inside a literal, write `##` for one `#`.";
  }
  return `\`${token.image.slice(0, 40)}\` cannot stand here. Correct it, or put a blank before a comment.`;
}

const MESSAGES: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected, previous }) =>
    `Expected ${tokenLabel(expected)}${previous.image ? ` after \`${previous.image.slice(0, 40)}\`` : ""}.`,
  buildNotAllInputParsedMessage: ({ firstRedundant }) => unexpected(firstRedundant),
  buildNoViableAltMessage: ({ actual }) => unexpected(actual[0]),
  buildEarlyExitMessage: ({ actual }) => unexpected(actual[0]),
};

function noParts(): Parts {
  return { extents: [], values: [], path: [], listed: [] };
}

class OperandParser extends EmbeddedActionsParser {
  private parts = noParts();

  constructor() {
    super(t.VOCABULARY, { maxLookahead: 1, errorMessageProvider: MESSAGES });
    this.performSelfAnalysis();
  }

  read(form: OperandForm, tokens: Token[]): Parts {
    this.parts = noParts();
    this.input = tokens;
    this[form]();
    const [error] = this.errors;
    if (error) {
      this.parts.problem = {
        message: error.message,
        token: tokens.find((each) => each === error.token) ?? tokens.at(-1),
      };
    }
    return this.parts;
  }

  /** DIM, FORM and their kin: `%5.2(3,0..9),("1")`, `"1.50"`, `^`, `^10`. */
  private readonly variable = this.RULE("variable", () => {
    this.OPTION(() => this.keep("sharing", this.CONSUME(t.Sharing) as Token));
    this.OPTION2(() => this.keep("pointer", this.CONSUME(t.Pointer) as Token));
    this.OPTION3(() => this.keep("size", this.SUBRULE(this.value)));
    this.OPTION4(() => {
      this.keep("point", this.CONSUME(t.Dot) as Token);
      this.OPTION5(() => this.keep("places", this.SUBRULE2(this.value)));
    });
    this.OPTION6(() => this.SUBRULE(this.extents));
    this.OPTION7(() => this.SUBRULE(this.initialValues));
  });

  /** INIT, EQU, CONST and the older conditionals. */
  private readonly values = this.RULE("values", () => {
    this.OPTION(() => this.keep("sharing", this.CONSUME(t.Sharing) as Token));
    this.SUBRULE(this.listedValue);
    this.MANY(() => {
      // A line that is glued on by a colon in column 1 brings no separator.
      this.MANY2(() => this.CONSUME(t.Separator));
      this.SUBRULE2(this.listedValue);
    });
  });

  private readonly record = this.RULE("record", () => {
    this.OPTION(() => this.CONSUME(t.Sharing));
    this.OPTION2(() => this.keep("pointer", this.CONSUME(t.Pointer) as Token));
    this.OPTION3(() => this.SUBRULE(this.extents));
    this.OPTION4(() =>
      this.OR([
        { ALT: () => void this.CONSUME(t.Definition) },
        {
          ALT: () => {
            this.keep("like", this.CONSUME(t.Like) as Token);
            this.SUBRULE(this.path);
          },
        },
        { ALT: () => this.SUBRULE(this.initialValues) },
      ]),
    );
  });

  /** The LIKE verb and %RECORDLABELS. */
  private readonly reference = this.RULE("reference", () => {
    this.SUBRULE(this.path);
    this.OPTION(() => {
      this.CONSUME(t.Separator);
      this.SUBRULE(this.listedValue);
    });
  });

  private readonly varlist = this.RULE("varlist", () => {
    this.AT_LEAST_ONE(() => {
      this.SUBRULE(this.path);
      this.ACTION(() => {
        const last = this.LA(0) as Token;
        this.parts.listed.push({
          path: this.parts.path.splice(0),
          isElement: last.tokenType === t.Close,
          end: last.end,
        });
      });
      const isOpen = this.OPTION(() => this.CONSUME(t.Separator)) !== undefined;
      this.MANY(() => this.CONSUME2(t.Separator));
      this.keep("isOpen", isOpen);
    });
  });

  private readonly condition = this.RULE("condition", () => {
    this.OPTION(() => this.CONSUME(t.Open));
    this.SUBRULE(this.listedValue);
    this.keep("comparison", this.CONSUME(t.Comparison) as Token);
    this.SUBRULE2(this.listedValue);
    this.OPTION2(() => this.CONSUME(t.Close));
  });

  private readonly path = this.RULE("path", () => {
    this.AT_LEAST_ONE_SEP({
      SEP: t.Dot,
      DEF: () => {
        const name = this.CONSUME(t.Name) as Token;
        this.ACTION(() => this.parts.path.push(name));
        this.OPTION(() => {
          this.CONSUME(t.Open);
          this.MANY_SEP({ SEP: t.Comma, DEF: () => this.SUBRULE(this.value) });
          this.CONSUME(t.Close);
          this.keep("subscripted", true);
        });
      },
    });
  });

  private readonly extents = this.RULE("extents", () => {
    this.CONSUME(t.Open);
    this.MANY_SEP({
      SEP: t.Comma,
      DEF: () => {
        const first = this.SUBRULE(this.value);
        const second = this.OPTION(() => {
          this.CONSUME(t.Range);
          return this.SUBRULE2(this.value);
        });
        this.ACTION(() =>
          this.parts.extents.push(second ? { from: first, to: second } : { from: undefined, to: first }),
        );
      },
    });
    this.CONSUME(t.Close);
  });

  /** They take no bytes of their own. */
  private readonly initialValues = this.RULE("initialValues", () => {
    this.CONSUME(t.Separator);
    this.MANY(() => this.OR([{ ALT: () => this.CONSUME(t.Anything) }, { ALT: () => this.CONSUME(t.UnclosedLiteral) }]));
  });

  private readonly listedValue = this.RULE("listedValue", () => {
    const value = this.SUBRULE(this.value);
    this.ACTION(() => this.parts.values.push(value));
  });

  private readonly value = this.RULE("value", (): Value => {
    const negative = this.OPTION(() => this.CONSUME(t.Minus)) !== undefined;
    const token = this.OR([
      { ALT: () => this.CONSUME(t.Digits) },
      { ALT: () => this.CONSUME(t.Literal) },
      { ALT: () => this.CONSUME(t.Name) },
    ]) as Token;
    return { token, negative };
  });

  private keep<Key extends keyof Parts>(key: Key, part: Parts[Key]): void {
    this.ACTION(() => {
      this.parts[key] = part;
    });
  }
}

let parser: OperandParser | undefined;

export function parseOperands(form: OperandForm, tokens: Token[]): Parts {
  parser ??= new OperandParser();
  return parser.read(form, tokens);
}
