import { EmbeddedActionsParser, type IParserErrorMessageProvider, type TokenType, tokenMatcher } from "chevrotain";
import type { Expression } from "../../model/expressions";
import { LIMITS } from "../../model/limits";
import type { Span } from "../../model/source";
import { foldByPrecedence, type OperatorStep, operatorName } from "./operators";
import { quoted } from "./syntax-problems";
import * as T from "./tokens";

/** Messages are written from the rule and the token that failed, so Chevrotain need not build its own. */
const NO_MESSAGES: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => expected.name,
  buildNotAllInputParsedMessage: () => "",
  buildNoViableAltMessage: () => "",
  buildEarlyExitMessage: () => "",
};

const RADIXES = new Map([
  ["x", 16],
  ["o", 8],
  ["b", 2],
]);

/** The rules for compile-time expressions. Those for types and statements build on them. */
export abstract class ExpressionParser extends EmbeddedActionsParser {
  protected line: readonly T.Token[] = [];
  /** In `d 7.2` the point belongs to the type, not to the number. */
  protected inSize = false;

  constructor() {
    super(T.VOCABULARY, { maxLookahead: 1, skipValidations: true, errorMessageProvider: NO_MESSAGES });
  }

  load(tokens: T.Token[]): void {
    this.input = tokens;
    this.line = tokens;
    this.inSize = false;
  }

  protected peek(distance = 1): T.Token {
    return this.LA(distance) as T.Token;
  }

  protected sees(type: TokenType, distance = 1): boolean {
    return tokenMatcher(this.LA(distance), type);
  }

  /** From `first` to the token that was consumed last. */
  protected spanFrom(first: T.Token): Span {
    return { start: first.startOffset, end: this.peek(0).end };
  }

  /** The text from `first` to the token that was consumed last. */
  protected textFrom(first: T.Token): string {
    const last = this.peek(0);
    if (last === first) return first.image;
    return T.spell(this.line.slice(this.line.indexOf(first), this.line.indexOf(last) + 1));
  }

  readonly expression = this.RULE("expression", (): Expression => {
    const first = this.SUBRULE(this.operand);
    return this.SUBRULE(this.operations, { ARGS: [first] });
  });

  protected readonly operations = this.RULE("operations", (first: Expression): Expression => {
    const steps: OperatorStep[] = [];
    this.MANY(() => {
      let { image } = this.CONSUME(T.Infix);
      // `>>` is two tokens, because it also closes two generic argument lists.
      this.OPTION(() => {
        image += this.CONSUME(T.Greater).image;
      });
      const right = this.SUBRULE(this.operand);
      steps.push({ operator: operatorName(image), right });
    });
    return this.ACTION(() => foldByPrecedence(first, steps));
  });

  private readonly operand = this.RULE("operand", (): Expression => {
    const prefixes: T.Token[] = [];
    this.MANY(() => prefixes.push(this.CONSUME(T.Prefix) as T.Token));
    const primary = this.OR<Expression>([
      { ALT: () => this.SUBRULE(this.number) },
      { ALT: () => this.SUBRULE(this.name) },
      { ALT: () => this.SUBRULE(this.literal) },
      { ALT: () => this.SUBRULE(this.call) },
      { ALT: () => this.SUBRULE(this.parenthesized) },
    ]);
    return this.ACTION(() => withPrefixes(prefixes, primary));
  });

  private readonly number = this.RULE("number", (): Expression => {
    const first = this.peek();
    const fraction = (): string => `.${this.OPTION(() => this.CONSUME2(T.Digits))?.image ?? ""}`;
    const digits = this.OR<string>([
      {
        ALT: () => {
          const whole = this.CONSUME(T.Digits).image;
          const point = this.OPTION2({ GATE: () => !this.inSize, DEF: () => this.CONSUME(T.Dot) && fraction() });
          return whole + (point ?? "");
        },
      },
      { ALT: () => this.CONSUME2(T.Dot) && `.${this.CONSUME3(T.Digits).image}` },
    ]);
    return this.ACTION(() => ({
      kind: "number",
      digits: /^0x[\da-f]+$/i.test(digits) ? String(Number(digits)) : digits,
      ...this.spanFrom(first),
    }));
  });

  /** Literals with only blanks between them are one. */
  private readonly literal = this.RULE("literal", (): Expression => {
    const parts: T.Token[] = [];
    const first = this.peek();
    this.AT_LEAST_ONE(() => parts.push(this.CONSUME(T.Literal) as T.Token));
    return this.ACTION(() => ({
      kind: "string",
      value: parts.map((part) => T.literalValue(part.image)).join(""),
      bytes: parts.reduce((sum, part) => sum + part.bytes, 0),
      ...this.spanFrom(first),
    }));
  });

  private readonly name = this.RULE("name", (): Expression => {
    const first = this.peek();
    const path: string[] = [];
    let wholeArray = false;
    let subscripted = false;
    const segment = (index: 1 | 2): void => {
      path.push(this.consume(index, T.Word).image);
      this.option(index, () => {
        const inside = this.subrule(index, this.bracketed);
        wholeArray = inside.length === 0;
        subscripted ||= !wholeArray;
      });
    };
    segment(1);
    this.MANY({ GATE: () => this.sees(T.Word, 2), DEF: () => this.CONSUME(T.Dot) && segment(2) });
    // A range, a method or a macro that nothing seen defines.
    const called = this.OPTION3(() => this.SUBRULE(this.skipParentheses));
    return this.ACTION(() =>
      called
        ? { kind: "opaque", ...this.spanFrom(first) }
        : { kind: "name", path, wholeArray, subscripted, ...this.spanFrom(first) },
    );
  });

  private readonly bracketed = this.RULE("bracketed", (): Expression[] => {
    const inside: Expression[] = [];
    this.CONSUME(T.OpenBracket);
    this.MANY_SEP({ SEP: T.Comma, DEF: () => inside.push(this.SUBRULE(this.expression)) });
    this.CONSUME(T.CloseBracket);
    return inside;
  });

  /** Crosses balanced parentheses and gives the tokens within. */
  protected readonly skipParentheses = this.RULE("skipParentheses", (): T.Token[] => {
    const inside: T.Token[] = [];
    let depth = 0;
    this.CONSUME(T.OpenParen);
    this.MANY({
      GATE: () => depth > 0 || !this.sees(T.CloseParen),
      DEF: () => {
        const token = this.CONSUME(T.Anything) as T.Token;
        depth += Number(token.tokenType === T.OpenParen) - Number(token.tokenType === T.CloseParen);
        inside.push(token);
      },
    });
    this.CONSUME(T.CloseParen);
    return inside;
  });

  private readonly call = this.RULE("call", (): Expression => {
    const first = this.CONSUME(T.Sigil) as T.Token;
    const callee = this.CONSUME(T.Word).image.toLowerCase();
    const operands: Expression[] = [];
    let radixDigits: T.Token[] | undefined;
    this.OPTION(() =>
      this.OR([
        {
          GATE: () => RADIXES.has(callee),
          ALT: () => {
            radixDigits = this.SUBRULE(this.skipParentheses);
          },
        },
        {
          ALT: () => {
            this.CONSUME(T.OpenParen);
            this.MANY_SEP({ SEP: T.Comma, DEF: () => operands.push(this.SUBRULE(this.expression)) });
            this.CONSUME(T.CloseParen);
          },
        },
      ]),
    );
    return this.ACTION(() =>
      radixDigits
        ? numberInRadix(radixDigits, RADIXES.get(callee) ?? 10, this.spanFrom(first))
        : { kind: "call", callee, operands, ...this.spanFrom(first) },
    );
  });

  private readonly parenthesized = this.RULE("parenthesized", (): Expression => {
    const first = this.CONSUME(T.OpenParen) as T.Token;
    const wasInSize = this.inSize;
    this.inSize = false;
    const inner = this.SUBRULE(this.expression);
    this.inSize = wasInSize;
    this.CONSUME(T.CloseParen);
    return this.ACTION(() => ({ ...inner, ...this.spanFrom(first) }));
  });
}

function withPrefixes(prefixes: readonly T.Token[], primary: Expression): Expression {
  if (prefixes.length > LIMITS.nesting) return { kind: "opaque", start: primary.start, end: primary.end };
  return prefixes.reduceRight<Expression>(
    (operand, { image, startOffset }) => ({
      kind: "unary",
      operator: operatorName(image),
      operand,
      start: startOffset,
      end: operand.end,
    }),
    primary,
  );
}

function numberInRadix(tokens: readonly T.Token[], radix: number, span: Span): Expression {
  const text = tokens.map((token) => token.image.replace(/["']/g, "")).join("");
  // `parseInt` would stop at the first wrong digit, and give the number before it.
  if (/^\d/.test(text) && [...text].some((digit) => Number.isNaN(Number.parseInt(digit, radix)))) {
    const unknown = { reason: `${quoted(text)} is no number in base ${radix}.`, cure: "Correct its digits." };
    return { kind: "opaque", unknown, ...span };
  }
  const value =
    /^[\da-f]+$/i.test(text) && (radix === 16 || /^\d/.test(text)) ? Number.parseInt(text, radix) : Number.NaN;
  return Number.isSafeInteger(value) ? { kind: "number", digits: String(value), ...span } : { kind: "opaque", ...span };
}
