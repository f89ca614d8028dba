// Decides what a logical line is. Keywords are not reserved: a word that a comma follows is normally a name.
import { type DeclarationKind, type Modifier, NONE } from "../../model/declarations";
import { BLOCK_KEYWORDS, closedBy, MODIFIER_WORDS, ROUTINE_OPTIONS, SCOPE_KEYWORDS, unabbreviated } from "./keywords";
import { modifierFrom, readDeclaration, readInferredData } from "./read-declaration";
import type { Division, ScopeStatement, Statement } from "./statement";
import { Mismatch, parseWith, type StatementParser } from "./statement-parser";
import { misspeltKeyword, nestingProblem, notADeclaration, spanOf } from "./syntax-problems";
import * as T from "./tokens";

export function readStatement(line: T.Token[], comment: string | undefined, division: Division): Statement {
  const tooDeep = nestingProblem(line);
  if (tooDeep) return { kind: "unreadable", problem: tooDeep };
  if (line.length === 0) return { kind: "empty" };
  const tokens = withoutPreamble(line);
  if (tokens.length === 0) return { kind: "attribute" };

  let count = 0;
  while (isModifier(tokens, count)) count++;
  const modifiers = count > 0 ? tokens.slice(0, count).map(modifierFrom) : NONE;
  const first = tokens[count];
  const second = tokens[count + 1];
  const word = T.isWord(first) ? unabbreviated(first.key) : "";
  const declare = (kind: DeclarationKind, keyword?: T.Token): Statement => {
    const skipped = count + Number(keyword !== undefined);
    return readDeclaration({ kind, modifiers, keyword, tokens: skipped ? tokens.slice(skipped) : tokens, comment });
  };

  if (division === "enum" && word && count === 0 && word !== "endenum" && !T.isWord(second)) {
    if (!["endclass", "endnamespace"].includes(word)) return declare("enum-member");
  }
  if (second?.tokenType === T.Comma && isUnnamedOverlay(word, tokens[count + 2], tokens[count + 3])) {
    return declare(word as DeclarationKind, first);
  }
  if (second?.tokenType === T.Comma && word === "main" && ROUTINE_OPTIONS.has(tokens[count + 2]?.key ?? "")) {
    return readScope(word, first as T.Token, modifiers, tokens.slice(count + 1)) ?? declare("field");
  }
  if (first?.tokenType === T.Comma || first?.tokenType === T.Sigil || (word && second?.tokenType === T.Comma)) {
    return declare("field");
  }
  if (word === "data" && division === "procedure" && T.isWord(second)) {
    const data = { kind: "field", modifiers, keyword: first, tokens: tokens.slice(count + 1), comment } as const;
    return tokens[count + 2]?.tokenType === T.Comma ? readDeclaration(data) : readInferredData(data);
  }
  if ((word === "parent" || word === "this") && second?.tokenType === T.OpenParen) return { kind: "initializer" };
  if (word === "method" && second?.image === "~") {
    const destructor = readScope(word, second, modifiers, tokens.slice(count + 2));
    if (destructor) return { ...destructor, name: `~${destructor.name}` };
  }
  if (BLOCK_KEYWORDS.has(word) && second?.tokenType === T.Digits) return declare(word as DeclarationKind, first);
  if (first && (!second || T.isWord(second) || word === "proc")) {
    if (BLOCK_KEYWORDS.has(word)) return declare(word as DeclarationKind, first);
    const other = readOther(word, first, modifiers, tokens.slice(count + 1));
    if (other) return other;
  }
  return { kind: "unreadable", problem: notADeclaration(tokens.slice(count), comment) };
}

/** Leaves out the dot of `.PROC` and its like, and attributes in braces. */
function withoutPreamble(line: T.Token[]): T.Token[] {
  if (line[0]?.tokenType === T.Dot) return line.slice(1);
  let index = 0;
  for (let depth = 0; index < line.length && (depth > 0 || line[index]?.tokenType === T.OpenBrace); index++) {
    depth += Number(line[index]?.tokenType === T.OpenBrace) - Number(line[index]?.tokenType === T.CloseBrace);
  }
  return index > 0 ? line.slice(index) : line;
}

function isModifier(tokens: readonly T.Token[], index: number): boolean {
  const token = tokens[index];
  const next = tokens[index + 1];
  if (!token || !(T.isWord(next) || next?.tokenType === T.Sigil) || !MODIFIER_WORDS.has(token.key)) return false;
  return token.key !== "global" || next.key === "common" || next.key === "literal";
}

function isUnnamedOverlay(word: string, option: T.Token | undefined, after: T.Token | undefined): boolean {
  if (word !== "record" && word !== "common" && word !== "literal") return false;
  return !option || ((option.key === "x" || option.key === "nosuffix") && (!after || after.tokenType === T.Comma));
}

function readOther(
  word: string,
  keyword: T.Token,
  modifiers: readonly Modifier[],
  rest: T.Token[],
): Statement | undefined {
  if (word === "proc") return { kind: "proc" };
  // DIBOL began a new page of the listing with START, without a dot.
  if (word === "start" && rest.every(({ key }) => /^(?:no)?(?:list|page)$|^,$/.test(key))) return { kind: "empty" };
  if (word === "import" && rest.length > 0)
    return {
      kind: "import",
      namespace: T.spell(rest)
        .toLowerCase()
        .replace(/(\.\*)?( .*)?$/, ""),
    };
  if (word === "function" && modifiers.some((modifier) => modifier.word === "external")) return { kind: "external" };
  if (SCOPE_KEYWORDS.has(word)) return readScope(word, keyword, modifiers, rest);
  const [next] = rest;
  if (word === "end" && next && BLOCK_KEYWORDS.has(next.key))
    return { kind: "unreadable", problem: misspeltKeyword([keyword, next], `end${next.key}`) };
  const closes = closedBy(word);
  return closes === undefined ? undefined : { kind: "end", closes };
}

function readScopeName(tokens: T.Token[]): ReturnType<StatementParser["scopeName"]> {
  const [first, second] = tokens;
  const isCompound = T.isWord(first) && (second?.tokenType === T.Dot || second?.tokenType === T.Less);
  const parsed = isCompound ? parseWith(tokens, (parser) => parser.scopeName()) : undefined;
  if (parsed && !(parsed instanceof Mismatch)) return parsed;
  // Whatever else such a line holds is not ours to judge, so a name is enough.
  const path = T.isWord(first) ? [first] : [];
  return { path, rest: tokens.slice(path.length), typeParameters: undefined };
}

function readScope(
  word: string,
  keyword: T.Token,
  before: readonly Modifier[],
  tokens: T.Token[],
): ScopeStatement | undefined {
  if (!T.isWord(tokens[0]) && word !== "main") return undefined;
  const { path, rest, typeParameters } = readScopeName(tokens);
  const options = rest.filter(
    (token, index) => ROUTINE_OPTIONS.has(token.key) && rest[index - 1]?.tokenType === T.Comma,
  );
  const extendsAt = rest.findIndex((token) => token.key === "extends");
  return {
    kind: "scope",
    keyword: word,
    name: path.map((segment) => segment.image).join("."),
    nameSpan: spanOf(path.length > 0 ? path : [keyword]),
    modifiers: [...before, ...options.map(modifierFrom)],
    base: extendsAt < 0 ? undefined : /^[^\s<,]*/.exec(T.spell(rest.slice(extendsAt + 1)).replace(/^@/, ""))?.[0],
    typeParameters,
  };
}
