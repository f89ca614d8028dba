import { type DeclaredType, type Dimension, GLOBAL_NAMESPACE, NONE } from "../../model/declarations";
import type { Expression } from "../../model/expressions";
import { ExpressionParser } from "./expression-parser";
import * as T from "./tokens";

export interface Shape {
  readonly dimensions: readonly Dimension[];
  readonly pseudoArray: boolean;
}

type SizedType = Extract<DeclaredType, { kind: "sized" }>;

export const SCALAR: Shape = { dimensions: NONE, pseudoArray: false };

/** The rules for what follows a name's comma: dimensions, type and size. */
export abstract class TypeParser extends ExpressionParser {
  /** Whether dimensions come next. `ROWS a30` has a count; `a LEN` and `address` have none. */
  protected seesShape(): boolean {
    const next = this.peek().tokenType;
    if (next === T.TypeWord) return false;
    if (next === T.OpenBracket) return !this.sees(T.Hash, 2);
    if (next === T.Sigil) return this.sees(T.OpenParen, 3);
    if (next === T.OpenParen) return !this.seesTuple();
    if (next !== T.Word) return next === T.Digits;
    return this.sees(T.Word, 2) || (this.sees(T.Infix, 2) && !this.sees(T.Less, 2));
  }

  private seesTuple(): boolean {
    let distance = 2;
    for (let depth = 1; depth > 0 && this.sees(T.Anything, distance); distance++) {
      depth += Number(this.sees(T.OpenParen, distance)) - Number(this.sees(T.CloseParen, distance));
    }
    return !this.sees(T.Word, distance) && !this.sees(T.Infix, distance) && !this.sees(T.Star, 2);
  }

  protected readonly shape = this.RULE("shape", (): Shape => {
    const dimensions: Dimension[] = [];
    const pseudoArray = this.OR<boolean>([
      {
        ALT: () => {
          this.CONSUME(T.OpenBracket);
          this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: () => dimensions.push(this.SUBRULE(this.starOrExpression)) });
          this.CONSUME(T.CloseBracket);
          return false;
        },
      },
      {
        GATE: () => this.sees(T.Star, 2),
        ALT: () => {
          this.SUBRULE(this.skipParentheses);
          dimensions.push("*");
          return true;
        },
      },
      {
        ALT: () => {
          dimensions.push(this.SUBRULE(this.expression));
          return true;
        },
      },
    ]);
    return { dimensions, pseudoArray };
  });

  private readonly starOrExpression = this.RULE("starOrExpression", (): Expression | "*" =>
    this.OR<Expression | "*">([
      { ALT: () => this.CONSUME(T.Star) && "*" },
      { ALT: () => this.SUBRULE(this.expression) },
    ]),
  );

  protected readonly type = this.RULE(
    "type",
    (): DeclaredType =>
      this.OR<DeclaredType>([
        { GATE: () => !this.seesDottedName(), ALT: () => this.SUBRULE(this.sizedType) },
        { GATE: () => !this.sees(T.Sigil) || this.sees(T.Dot, 3), ALT: () => this.SUBRULE(this.namedType) },
        { ALT: () => this.SUBRULE(this.handleType) },
        { ALT: () => this.SUBRULE(this.otherType) },
      ]),
  );

  /** `a.b` is a type in namespace `a`, but `d7.PLACES` is a size. */
  private seesDottedName(): boolean {
    return this.sees(T.Dot, 2) && this.sees(T.Word, 3) && !/^[dp]\d/.test(this.peek().key);
  }

  private readonly sizedType = this.RULE("sizedType", (): DeclaredType => {
    const first = this.CONSUME(T.TypeWord) as T.Token;
    let size: Expression | "*" | undefined = this.ACTION(() => sizeWithin(first));
    let places: Expression | "*" | undefined;
    this.inSize = true;
    this.OPTION({
      GATE: () => size === undefined && !this.sees(T.Dot),
      DEF: () => {
        size = this.SUBRULE(this.starOrExpression);
      },
    });
    this.OPTION2({
      GATE: () => typeof size === "object" && !this.sees(T.Greater),
      DEF: () => {
        size = this.SUBRULE(this.operations, { ARGS: [size as Expression] });
      },
    });
    this.OPTION3(() => {
      this.CONSUME(T.Dot);
      places = this.OPTION4(() => this.SUBRULE2(this.starOrExpression));
    });
    this.inSize = false;
    return this.ACTION(() => ({
      kind: "sized",
      letter: first.key.charAt(0) as SizedType["letter"],
      size,
      places: places === "*" ? undefined : places,
      text: this.textFrom(first),
      start: first.startOffset,
      end: this.peek(0).end,
    }));
  });

  private readonly namedType = this.RULE("namedType", (): DeclaredType => {
    const first = this.peek();
    const path: string[] = [];
    const typeArguments: DeclaredType[] = [];
    this.OPTION4(
      () => this.CONSUME(T.Sigil) && this.CONSUME2(T.Word) && this.CONSUME(T.Dot) && path.push(GLOBAL_NAMESPACE),
    );
    this.AT_LEAST_ONE_SEP({
      SEP: T.Dot,
      DEF: () => {
        path.push(this.CONSUME(T.Word).image);
        this.OPTION(() => {
          this.CONSUME(T.Less);
          this.MANY_SEP({
            SEP: T.Comma,
            DEF: () => {
              this.OPTION2({
                GATE: () => this.sees(T.OpenBracket) && this.seesShape(),
                DEF: () => this.SUBRULE(this.shape),
              });
              typeArguments.push(this.SUBRULE(this.type));
            },
          });
          this.CONSUME(T.Greater);
        });
      },
    });
    const suffix = this.OPTION3(() =>
      this.OR<unknown>([{ ALT: () => this.CONSUME(T.Question) }, { ALT: () => this.SUBRULE(this.skipParentheses) }]),
    );
    return this.ACTION(() =>
      suffix
        ? this.unsizedType(first)
        : { kind: "named", path, typeArguments, text: this.textFrom(first), ...this.spanFrom(first) },
    );
  });

  private readonly handleType = this.RULE("handleType", (): DeclaredType => {
    const first = this.peek();
    this.AT_LEAST_ONE(() =>
      this.OR([
        { ALT: () => this.CONSUME(T.At) },
        {
          ALT: () => {
            this.CONSUME(T.OpenBracket);
            this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: () => this.CONSUME(T.Hash) });
            this.CONSUME(T.CloseBracket);
          },
        },
      ]),
    );
    const of = this.OR2<DeclaredType | undefined>([
      { ALT: () => this.CONSUME(T.Star) && undefined },
      { ALT: () => this.SUBRULE(this.type) },
    ]);
    return this.ACTION(() => ({
      kind: "handle",
      of,
      isArray: first.tokenType === T.OpenBracket,
      text: this.textFrom(first),
      ...this.spanFrom(first),
    }));
  });

  /** `^VAL`, a tuple, or a boxed type in parentheses. */
  private readonly otherType = this.RULE("otherType", (): DeclaredType => {
    const first = this.peek();
    this.OR<unknown>([
      { ALT: () => this.CONSUME(T.Sigil) && this.CONSUME(T.Word) },
      { ALT: () => this.SUBRULE(this.skipParentheses) },
    ]);
    return this.ACTION(() => this.unsizedType(first));
  });

  private unsizedType(first: T.Token): DeclaredType {
    const text = this.textFrom(first);
    const unknown = {
      reason: `The size of type \`${text}\` is not known.`,
      cure: "If it is a macro, make the file that defines it available.",
    };
    return { kind: "unknown", unknown, text, ...this.spanFrom(first) };
  }
}

/** The `30` of `a30`. */
function sizeWithin({ image, startOffset, end }: T.Token): Expression | undefined {
  return image.length > 1 ? { kind: "number", digits: image.slice(1), start: startOffset, end } : undefined;
}
