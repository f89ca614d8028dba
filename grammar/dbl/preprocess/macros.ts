import { LIMITS } from "../../model/limits";
import type { Source } from "../../model/source";
import { tokenize } from "../syntax/lexer";
import type { Problem } from "../syntax/statement";
import { quoted, syntaxProblem } from "../syntax/syntax-problems";
import * as T from "../syntax/tokens";

/** A definition apart from where it is in force. */
export interface MacroBody {
  readonly parameters: readonly string[] | undefined;
  readonly text: string;
  readonly tokens: readonly T.Token[];
}

/** Gives the macro of a name in lower case. */
export type MacroLookup = (key: string) => MacroBody | undefined;

/** Thrown out of an expansion that grows too far. `message` names the limit. */
export class ExpansionLimit extends Error {}

/** Expands the macros of one statement, and notes every word that the result depends on. */
export class Expansion {
  readonly words = new Set<string>();
  /** Tokens that macros have given so far. */
  cost = 0;
  /** The first call in the statement's own text that does not fit its macro. */
  problem: Problem | undefined;
  private readonly expanding = new Set<string>();

  constructor(
    private readonly lookUp: MacroLookup,
    private readonly source: Source,
  ) {}

  expand(tokens: readonly T.Token[], depth = 0): T.Token[] {
    if (depth > LIMITS.macroDepth) {
      throw new ExpansionLimit(`Macros nest more than ${LIMITS.macroDepth} deep, which is the limit. Simplify them.`);
    }
    const result: T.Token[] = [];
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index] as T.Token;
      const body = this.bodyFor(token, tokens[index - 1]);
      const call = body?.parameters && readArguments(tokens, index + 1);
      if (!body || (body.parameters && !call)) {
        result.push(token);
        continue;
      }
      if (call) this.spend(call.last - index);
      if (call && this.expanding.size === 0) this.problem ??= callProblem(token, body, call, tokens[call.last]);
      index = call?.last ?? index;
      const values = call?.values.map((value) => this.expand(value, depth + 1)) ?? [];
      const replacement = this.substitute(body, values, token.startOffset, (tokens[index] as T.Token).end);
      this.expanding.add(token.key);
      for (const expanded of this.expand(replacement, depth + 1)) result.push(expanded);
      this.expanding.delete(token.key);
    }
    return result;
  }

  private bodyFor(token: T.Token, before: T.Token | undefined): MacroBody | undefined {
    if (!T.isWord(token) || this.expanding.has(token.key)) return undefined;
    if (before?.tokenType === T.Sigil && before.image === "^") return undefined;
    this.words.add(token.key);
    return this.lookUp(token.key);
  }

  private substitute(body: MacroBody, values: readonly T.Token[][], startOffset: number, end: number): T.Token[] {
    const argumentFor = (name: string): T.Token[] | undefined => {
      const index = body.parameters?.findIndex((parameter) => parameter.toLowerCase() === name.toLowerCase()) ?? -1;
      return index < 0 ? undefined : (values[index] ?? []);
    };
    const pasted = body.parameters && body.text.includes("`") ? this.paste(body.text, argumentFor) : body.tokens;
    const result: T.Token[] = [];
    for (const token of pasted) {
      const value = T.isWord(token) ? argumentFor(token.key) : undefined;
      this.spend(value?.length || 1);
      // An argument keeps its own span, so that a name passed to a macro can be hovered.
      for (const each of value ?? [{ ...token, startOffset, end }]) result.push({ ...each });
    }
    return result;
  }

  /** A parameter in back-ticks joins its neighbours, so that is done on the text. */
  private paste(text: string, argumentFor: (name: string) => T.Token[] | undefined): T.Token[] {
    const pasted = text.replace(/`([\w$]+)`?/g, (whole, name: string) => {
      const value = argumentFor(name);
      const replacement = value ? T.spell(value) : whole;
      this.spend(replacement.length);
      return replacement;
    });
    return tokenize(pasted, this.source).tokens;
  }

  private spend(tokens: number): void {
    this.cost += tokens;
    if (this.cost <= LIMITS.macroTokens) return;
    const limit = LIMITS.macroTokens.toLocaleString("en-US");
    throw new ExpansionLimit(
      `The macros of this statement give more than ${limit} tokens, which is the limit. Simplify them.`,
    );
  }
}

interface Call {
  readonly values: T.Token[][];
  readonly last: number;
  readonly isClosed: boolean;
}

function callProblem(name: T.Token, { parameters = [] }: MacroBody, call: Call, last = name): Problem | undefined {
  const span = { start: name.startOffset, end: last.end };
  if (!call.isClosed)
    return syntaxProblem(span, `The call of macro ${quoted(name.image)} has no closing \`)\`. Add it.`);
  const given = call.values.length;
  // How the compiler counts the commas between braces is not known.
  if (given === parameters.length || call.values.flat().some(({ tokenType }) => tokenType === T.OpenBrace))
    return undefined;
  const due = `${parameters.length} argument${parameters.length === 1 ? "" : "s"}`;
  const form = quoted(`${name.image}(${parameters.join(", ")})`);
  return syntaxProblem(span, `Macro ${quoted(name.image)} takes ${due}, but is given ${given}. Call it as ${form}.`);
}

function readArguments(tokens: readonly T.Token[], open: number): Call | undefined {
  if (tokens[open]?.tokenType !== T.OpenParen) return undefined;
  const values: T.Token[][] = [[]];
  let depth = 0;
  for (let index = open + 1; index < tokens.length; index++) {
    const token = tokens[index] as T.Token;
    const type = token.tokenType;
    if (type === T.CloseParen && depth === 0) return { values, last: index, isClosed: true };
    if (type === T.OpenParen || type === T.OpenBracket) depth++;
    if (type === T.CloseParen || type === T.CloseBracket) depth--;
    if (type === T.Comma && depth === 0) values.push([]);
    else values.at(-1)?.push(token);
  }
  // Without its `)` the call takes the rest of the line, which keeps a line of open calls linear.
  return { values, last: tokens.length - 1, isClosed: false };
}
