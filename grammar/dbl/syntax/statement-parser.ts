import type { DeclaredType, TypeParameter } from "../../model/declarations";
import type { Expression } from "../../model/expressions";
import * as T from "./tokens";
import { SCALAR, type Shape, TypeParser } from "./type-parser";

/** What a statement says after its modifiers and its keyword. */
export interface Parts {
  name?: T.Token | undefined;
  shape?: Shape | undefined;
  type?: DeclaredType | undefined;
  position?: Expression | undefined;
  /** Single words after commas: `x`, `init`, `nosuffix`. */
  options?: T.Token[];
  typeParameters?: TypeParameter[];
  /** Initial values may be any expression of the language, so they are read by themselves. */
  valueTokens?: T.Token[] | undefined;
}

/** Parses one logical line per call. Nesting is the block builder's job. */
export class StatementParser extends TypeParser {
  constructor() {
    super();
    this.performSelfAnalysis();
  }

  readonly field = this.RULE("field", (): Parts => {
    const name = this.OPTION(() =>
      this.OR([{ ALT: () => this.CONSUME(T.Word) }, { ALT: () => this.SUBRULE(this.passingMechanism) }]),
    ) as T.Token | undefined;
    this.CONSUME(T.Comma);
    const shape = this.OPTION2({ GATE: () => this.seesShape(), DEF: () => this.SUBRULE(this.shape) }) ?? SCALAR;
    const type = this.SUBRULE(this.type);
    const position = this.OPTION3(() => this.SUBRULE(this.position));
    const valueTokens = this.OPTION4(() => this.CONSUME2(T.Comma) && this.SUBRULE(this.rest));
    return { name, shape, type, position, valueTokens };
  });

  /** `^VAL(name)` */
  private readonly passingMechanism = this.RULE("passingMechanism", (): T.Token => {
    this.CONSUME(T.Sigil);
    this.CONSUME(T.Word);
    this.CONSUME(T.OpenParen);
    const name = this.CONSUME2(T.Word) as T.Token;
    this.CONSUME(T.CloseParen);
    return name;
  });

  private readonly position = this.RULE("position", (): Expression => {
    this.CONSUME(T.At);
    return this.SUBRULE(this.expression);
  });

  private readonly rest = this.RULE("rest", (): T.Token[] => {
    const tokens: T.Token[] = [];
    this.MANY(() => tokens.push(this.CONSUME(T.Anything) as T.Token));
    return tokens;
  });

  readonly values = this.RULE("values", (): Expression[] => {
    const values: Expression[] = [this.SUBRULE(this.expression)];
    this.MANY(() => {
      this.CONSUME(T.Comma);
      this.OPTION(() => values.push(this.SUBRULE2(this.expression)));
    });
    return values;
  });

  readonly group = this.RULE("group", (): Parts => {
    const parts: Parts = { name: this.CONSUME(T.Word) as T.Token };
    this.OPTION({
      GATE: () => this.peek(2).key !== "x" || this.sees(T.Anything, 3),
      DEF: () => {
        this.CONSUME(T.Comma);
        parts.shape = this.OPTION2({ GATE: () => this.seesShape(), DEF: () => this.SUBRULE(this.shape) });
        this.OPTION3({
          GATE: () => !this.sees(T.At) || parts.shape === undefined,
          DEF: () => {
            parts.type = this.OR([{ ALT: () => this.SUBRULE(this.type) }, { ALT: () => this.SUBRULE(this.bareSize) }]);
          },
        });
      },
    });
    parts.position = this.OPTION4(() => this.SUBRULE(this.position));
    parts.options = this.SUBRULE(this.options);
    return parts;
  });

  /** A group's type defaults to alpha: `[3]20`. */
  private readonly bareSize = this.RULE("bareSize", (): DeclaredType => {
    const { image, startOffset: start, end } = this.CONSUME(T.Digits) as T.Token;
    const size: Expression = { kind: "number", digits: image, start, end };
    return { kind: "sized", letter: "a", size, places: undefined, text: `a${image}`, start, end };
  });

  private readonly options = this.RULE("options", (): T.Token[] => {
    const options: T.Token[] = [];
    this.MANY(() => {
      this.CONSUME(T.Comma);
      this.OPTION(() => options.push(this.CONSUME(T.Word) as T.Token));
    });
    return options;
  });

  /** RECORD, COMMON and LITERAL. */
  readonly record = this.RULE("record", (): Parts => {
    const name = this.OPTION(() => this.CONSUME(T.Word)) as T.Token | undefined;
    return { name, options: this.SUBRULE(this.options) };
  });

  readonly global = this.RULE("global", (): Parts => {
    this.OPTION({ GATE: () => this.peek().key === "data" && this.sees(T.Word, 2), DEF: () => this.CONSUME(T.Word) });
    this.OPTION2({
      GATE: () => this.peek().key === "section" && this.sees(T.Word, 2),
      DEF: () => this.CONSUME2(T.Word),
    });
    return { name: this.CONSUME3(T.Word) as T.Token, options: this.SUBRULE(this.options) };
  });

  readonly structure = this.RULE("structure", (): Parts => {
    const name = this.CONSUME(T.Word) as T.Token;
    const typeParameters = this.OPTION(() => this.SUBRULE(this.typeParameters));
    this.OPTION2({ GATE: () => this.peek().key === "implements", DEF: () => this.SUBRULE(this.rest) });
    return { name, typeParameters, options: this.SUBRULE(this.options) };
  });

  readonly enumeration = this.RULE("enumeration", (): Parts => {
    const name = this.CONSUME(T.Word) as T.Token;
    // On .NET a base type may follow, and it sets the size.
    const type = this.OPTION(() => this.CONSUME(T.Comma) && this.OPTION2(() => this.SUBRULE(this.type)));
    return { name, type };
  });

  readonly enumMember = this.RULE("enumMember", (): Parts => {
    const name = this.CONSUME(T.Word) as T.Token;
    return { name, valueTokens: this.OPTION(() => this.CONSUME(T.Comma) && this.SUBRULE(this.rest)) };
  });

  /** What follows CLASS, METHOD and the like, as far as it matters here. */
  readonly scopeName = this.RULE("scopeName", () => {
    const path: T.Token[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: T.Dot, DEF: () => path.push(this.CONSUME(T.Word) as T.Token) });
    const typeParameters = this.OPTION(() => this.SUBRULE(this.typeParameters));
    return { path, typeParameters, rest: this.SUBRULE(this.rest) };
  });

  private readonly typeParameters = this.RULE("typeParameters", (): TypeParameter[] => {
    const parameters: TypeParameter[] = [];
    this.CONSUME(T.Less);
    this.AT_LEAST_ONE_SEP({
      SEP: T.Comma,
      DEF: () => {
        this.OPTION({ GATE: () => this.sees(T.Word, 2), DEF: () => this.CONSUME(T.Word) });
        const name = this.CONSUME2(T.Word) as T.Token;
        const constraints = this.OPTION2(() => this.SUBRULE(this.skipParentheses));
        this.ACTION(() =>
          parameters.push({
            name: name.image,
            constraints: splitConstraints(constraints ?? []),
            ...this.spanFrom(name),
          }),
        );
      },
    });
    this.CONSUME(T.Greater);
    return parameters;
  });
}

function splitConstraints(tokens: readonly T.Token[]): string[] {
  const constraints: T.Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += Number(token.tokenType === T.Less) - Number(token.tokenType === T.Greater);
    if (token.tokenType === T.Comma && depth === 0) constraints.push([]);
    else constraints.at(-1)?.push(token);
  }
  return constraints.map(T.spell).filter(Boolean);
}

let parser: StatementParser | undefined;

/** Why a line could not be parsed. `found` is undefined at the end of the line. */
export class Mismatch {
  constructor(
    readonly found: T.Token | undefined,
    /** The name of the token type that was due, if only one would do. */
    readonly expected: string,
    readonly rule: string,
  ) {}
}

/** Runs one rule over all of `tokens`. */
export function parseWith<Result>(tokens: T.Token[], rule: (parser: StatementParser) => Result): Result | Mismatch {
  parser ??= new StatementParser();
  parser.load(tokens);
  // Chevrotain throws to leave a rule, and the stack trace would cost more than all the rest of a bad line.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  const result = rule(parser);
  Error.stackTraceLimit = stackTraceLimit;
  const [error] = parser.errors;
  if (!error) return result;
  const found = tokens.find((token) => token === error.token);
  return new Mismatch(found, error.message, error.context.ruleStack.at(-1) ?? "");
}
